"""One row or column, whose numbers are read without copying an array."""
from __future__ import annotations

import ctypes
import os

import numpy as np

from ._convert import Floats
from ._errors import ArgumentError, Error
from ._handle import Handle
from ._library import Array, BasisStatus, Part
from ._results import NO_BASIS, NO_SOLUTION


class Line:
    """It stands for whatever row or column has its index when it is asked."""
    __slots__ = ("_handle", "_part", "index")

    def __init__(self, handle: Handle, part: Part, index: int) -> None:
        self._handle, self._part, self.index = handle, part, index

    def __repr__(self) -> str:
        return f"<splp.Line: {self._part.name.lower()} {self.index}>"

    def _place(self) -> int:
        if not 0 <= self.index < self._handle.call("get_count", self._part):
            raise ArgumentError(f"there is no {self._part.name.lower()} {self.index}")
        return self.index

    def _number(self, which: Array, absence: str = NO_SOLUTION) -> float:
        with self._handle.held():
            offset = self._place() * ctypes.sizeof(ctypes.c_double)
            address = self._handle.call("get_array", self._part, which)
            if not address:
                raise Error(absence)
            return ctypes.c_double.from_address(address + offset).value

    @property
    def name(self) -> str:
        with self._handle.held():
            return os.fsdecode(self._handle.call("get_name", self._part, self._place()))

    @property
    def lower(self) -> float:
        return self._number(Array.LOWER)

    @property
    def upper(self) -> float:
        return self._number(Array.UPPER)

    @property
    def cost(self) -> float:
        return self._number(Array.COST, "a row has no cost")

    @property
    def value(self) -> float:
        return self._number(Array.VALUE)

    @property
    def dual(self) -> float:
        return self._number(Array.DUAL)

    @property
    def basis(self) -> BasisStatus:
        with self._handle.held():
            status = self._handle.call("get_basis", self._part, self._place())
        if status < 0:
            raise Error(NO_BASIS)
        return BasisStatus(status)

    @property
    def tableau_row(self) -> Floats:
        """Of a basic variable: the equation that ties it to the nonbasic ones. Its product with the
        columns' values, followed by the rows', is zero."""
        with self._handle.held():
            rows, columns = (self._handle.call("get_count", part) for part in Part)
            row = np.empty(columns + rows)
            first = columns if self._part == Part.ROW else 0
            self._handle.edit("get_tableau_row", first + self._place(), row.ctypes)
        return row
