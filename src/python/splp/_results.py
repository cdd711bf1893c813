"""What can be read of the rows or the columns of a problem. Every array is a read-only copy."""
from __future__ import annotations

import ctypes
import os
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._convert import Floats, Indices, copy_out, encode, fraction
from ._errors import ArgumentError, Error
from ._handle import Handle
from ._library import Array, Part

NO_SOLUTION = "there is no solution: the problem has not been solved since it last changed"
NO_BASIS = "there is no basis: it needs a solve, with crossover and at most one level of objectives"
NO_RAY = "there is no ray: it needs an infeasible or unbounded solve"
NO_RANGES = "there are no ranges: they need the option ranges=True and an optimal basis"
NO_IIS = "there is no infeasible set: it needs the option iis=True and an infeasible solve"
NO_FRACTIONS = "there are no such fractions: they need the option exact=True and a final status"


class Ranges(NamedTuple):
    """How far a column's cost or a row's bound can move while the basis stays optimal. At each end
    there is the objective, and the variable that enters or leaves the basis: column j as j, row i
    as len(columns) + i, and -1 at an infinite end."""
    low: Floats
    high: Floats
    low_objective: Floats
    high_objective: Floats
    low_limit: Indices
    high_limit: Indices


class LineResults:
    __slots__ = ("_handle",)
    _part: Part

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __len__(self) -> int:
        return int(self._handle.call("get_count", self._part))

    def _array(self, which: Array, absence: str = NO_SOLUTION) -> Floats:
        with self._handle.held():
            address = self._handle.call("get_array", self._part, which)
            if not address:
                raise Error(absence)
            return copy_out(address, len(self), np.float64)

    def _fractions(self, which: Array) -> list[Fraction]:
        with self._handle.held():
            texts = self._handle.call_each("get_exact", len(self), self._part, which)
        if None in texts:
            raise Error(NO_FRACTIONS)
        return [fraction(text) for text in texts]

    def _line(self, index: int) -> tuple[Indices, Floats]:
        indices, values = ctypes.c_void_p(), ctypes.c_void_p()
        with self._handle.held():
            count = self._handle.call(f"get_{self._part.name.lower()}", index,
                                      ctypes.byref(indices), ctypes.byref(values))
            if count < 0:
                raise MemoryError("out of memory")
            return (copy_out(indices.value, count, np.int32),
                    copy_out(values.value, count, np.float64))

    @property
    def names(self) -> list[str]:
        with self._handle.held():
            names = self._handle.call_each("get_name", len(self), self._part)
        return [os.fsdecode(name) for name in names]

    def index(self, name: str) -> int:
        found = int(self._handle.call("find", self._part, encode(name)))
        if found < 0:
            raise ArgumentError(f"there is no {self._part.name.lower()} named {name!r}")
        return found

    @property
    def lower(self) -> Floats:
        return self._array(Array.LOWER)

    @property
    def upper(self) -> Floats:
        return self._array(Array.UPPER)

    @property
    def value(self) -> Floats:
        """x for the columns, and Ax for the rows."""
        return self._array(Array.VALUE)

    @property
    def dual(self) -> Floats:
        """The change of the objective for a unit change of the active bound."""
        return self._array(Array.DUAL)

    @property
    def ray(self) -> Floats:
        """The proof that the model is infeasible or unbounded, as in splp-report(5)."""
        return self._array(Array.RAY, NO_RAY)

    @property
    def basis(self) -> NDArray[np.int8]:
        """A BasisStatus for each."""
        with self._handle.held():
            statuses = self._handle.call_each("get_basis", len(self), self._part)
        if -1 in statuses:
            raise Error(NO_BASIS)
        return np.frombuffer(bytes(statuses), np.int8)

    @property
    def ranges(self) -> Ranges:
        with self._handle.held():
            low, high, low_objective, high_objective, low_limit, high_limit = (
                self._array(Array[f"RANGE_{end.upper()}"], NO_RANGES) for end in Ranges._fields)
        return Ranges(low, high, low_objective, high_objective, integers(low_limit),
                      integers(high_limit))

    @property
    def iis(self) -> Indices:
        """For each, 0 or the IisBound flags of its bounds in an irreducible infeasible set."""
        return integers(self._array(Array.IIS, NO_IIS))

    @property
    def exact_value(self) -> list[Fraction]:
        return self._fractions(Array.VALUE)

    @property
    def exact_dual(self) -> list[Fraction]:
        return self._fractions(Array.DUAL)

    @property
    def exact_ray(self) -> list[Fraction]:
        return self._fractions(Array.RAY)


def integers(array: Floats) -> Indices:
    converted = array.astype(np.int32)
    converted.flags.writeable = False
    return converted
