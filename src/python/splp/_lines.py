"""The rows and the columns of a problem, and the edits to them."""
from __future__ import annotations

import ctypes
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Union

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from . import _convert as convert
from ._convert import Floats, Indices, Matrix
from ._errors import ArgumentError
from ._library import INFINITE_BOUND, Array, Part
from ._line import Line
from ._results import LineResults

Key = Union[int, "np.integer[Any]", str]  # an index, which may count from the end, or a name
Selection = Union[Key, slice, Sequence[Key], NDArray[Any]]  # the array may be a mask


class Block(NamedTuple):
    """Compressed lines: line k has value[start[k]:start[k + 1]] at the same run of `place`."""
    start: Indices
    place: Indices
    value: Floats


class Lines(LineResults):
    __slots__ = ()

    def _across(self) -> Lines:
        return Columns(self._handle) if self._part == Part.ROW else Rows(self._handle)

    def __getitem__(self, key: Key) -> Line:
        return Line(self._handle, self._part, self._select_one(key))

    def __iter__(self) -> Iterator[Line]:
        return (Line(self._handle, self._part, index) for index in range(len(self)))

    def _select_one(self, key: Key) -> int:
        if type(key) is int and 0 <= key < len(self):
            return key
        return self.index(key) if isinstance(key, str) else int(self._select([key])[0])

    def _select(self, where: Selection) -> Indices:
        count, kind = len(self), self._part.name.lower()
        if isinstance(where, slice):
            return np.arange(*where.indices(count), dtype=np.int32)
        keys: Any = where if isinstance(where, (list, tuple)) else np.array(where, ndmin=1)
        if not isinstance(keys, np.ndarray) or keys.dtype.kind in "UO":
            keys = [self.index(key) if isinstance(key, str) else key for key in keys]
        chosen = np.asarray(keys)
        if chosen.dtype == bool and chosen.shape == (count,):
            return np.flatnonzero(chosen).astype(np.int32)
        if chosen.ndim > 1 or (chosen.size > 0 and chosen.dtype.kind not in "iu"):
            raise ArgumentError(f"{kind}s are chosen by index, name, slice or a mask of {count}")
        outside = chosen[(chosen < -count) | (chosen >= count)]
        if outside.size > 0:
            raise ArgumentError(f"there is no {kind} {outside[0]} among {count}")
        indices = chosen.astype(np.int32)
        indices[indices < 0] += count
        return indices

    def _block(self, entries: Matrix) -> Block:
        across = self._across()
        if isinstance(entries, Mapping):
            place = across._select(list(entries))
            return Block(np.array([0, len(place)], np.int32), place,
                         convert.entries(list(entries.values()), len(place)))
        if not scipy.sparse.issparse(entries):
            entries = convert.floats(entries, "the entries")
        if entries.ndim == 1:
            entries = entries.reshape(1, -1)
        elif self._part == Part.COLUMN:
            entries = entries.T
        lines = convert.by_rows(entries, "the entries")
        if lines.shape[1] != len(across):
            raise ArgumentError(f"the entries span {lines.shape[1]} {across._part.name.lower()}s, "
                                f"and the problem has {len(across)}")
        return Block(lines.indptr.astype(np.int32), lines.indices.astype(np.int32), lines.data)

    def _add(self, entries: Matrix, data: dict[Array, ArrayLike],
             names: str | Sequence[str] | None, count: int | None) -> range:
        handle = self._handle
        texts = None if names is None else encode_names(names)
        with handle.held():
            block = None if entries is None else self._block(entries)
            count = count_of(count, block, texts, data)
            arrays = {which: convert.bounds_or_costs(which, values, count)
                      for which, values in data.items()}
            first = len(self)
            with handle.taking(entries, *data.values()):
                handle.edit("add", self._part, count, arrays[Array.LOWER].ctypes,
                            arrays[Array.UPPER].ctypes,
                            (ctypes.c_char_p * count)(*texts) if texts else None)
                self._fill(first, arrays.get(Array.COST), block)
            return range(first, first + count)

    def _fill(self, first: int, cost: Floats | None, block: Block | None) -> None:
        """Completes the lines that were just added, or else takes them back."""
        try:
            if cost is not None:
                self._set_run(Array.COST, first, cost)
            if block is not None:
                self._handle.edit("set_lines", self._part, first, len(self) - first,
                                  block.start.ctypes, block.place.ctypes, block.value.ctypes)
        except BaseException:
            self.delete(slice(first, None))
            raise

    def _set_run(self, which: Array, first: int, values: Floats) -> None:
        self._handle.edit("set_array", self._part, which, first, len(values), values.ctypes)

    def _set(self, where: Selection, data: dict[Array, Any]) -> None:
        with self._handle.held():
            if type(where) in (int, str) and all(map(is_plain, data.items())):
                k = self._select_one(where)  # type: ignore[arg-type]
                self._handle.set_each(self._part, {
                    (which, k): value for which, value in data.items() if value is not None})
                return
            indices = self._select(where)
            arrays = {which: convert.bounds_or_costs(which, values, len(indices))
                      for which, values in data.items() if values is not None}
            # One call sets a run of consecutive indices.
            starts = np.flatnonzero(np.diff(indices, prepend=-2) != 1).tolist()
            with self._handle.taking(*data.values()):
                for which, values in arrays.items():
                    for start, end in zip(starts, [*starts[1:], len(indices)]):
                        self._set_run(which, int(indices[start]), values[start:end])

    def delete(self, where: Selection) -> None:
        """The others close up in their order. A call costs a pass over the model."""
        with self._handle.held():
            indices = self._select(where)
            self._handle.edit("delete", self._part, len(indices), indices.ctypes)

    def rename(self, where: Selection, names: str | Sequence[str]) -> None:
        """The solution stays. A call costs a pass over the names."""
        texts = encode_names(names)
        with self._handle.held():
            indices = self._select(where)
            if len(texts) != len(indices):
                raise ArgumentError(f"there are {len(texts)} names for {len(indices)} "
                                    f"{self._part.name.lower()}s")
            self._handle.edit("rename", self._part, len(texts), indices.ctypes,
                              (ctypes.c_char_p * len(texts))(*texts))

    def entries(self, key: Key) -> tuple[Indices, Floats]:
        """The indices and the values of one row's or column's entries, in any order."""
        with self._handle.held():
            return self._line(self._select_one(key))


def encode_names(names: str | Sequence[str]) -> list[bytes]:
    return [convert.encode(name) for name in ([names] if isinstance(names, str) else names)]


def is_plain(datum: tuple[Array, object]) -> bool:
    """Whether it is absent, or a number that needs no conversion and cannot be refused."""
    which, value = datum
    if not isinstance(value, float):
        return value is None or (type(value) is int and abs(value) <= convert.SHORT_INTEGER)
    return ((value < INFINITE_BOUND or which == Array.UPPER) and
            (value > -INFINITE_BOUND or which == Array.LOWER) and value == value)


def count_of(count: int | None, block: Block | None, names: list[bytes] | None,
             data: dict[Array, ArrayLike]) -> int:
    """The number of new lines, on which all arguments must agree; 1 if none tells."""
    counts = {len(np.asarray(values)) for values in data.values() if np.ndim(values) > 0}
    counts |= set() if count is None else {count}
    counts |= set() if names is None else {len(names)}
    counts |= set() if block is None else {len(block.start) - 1}
    if len(counts) > 1:
        raise ArgumentError(f"the arguments disagree on how many to add: {sorted(counts)}")
    count = counts.pop() if counts else 1
    if not 0 <= count <= np.iinfo(np.int32).max:
        raise ArgumentError(f"cannot add {count} rows or columns")
    return count


class Rows(Lines):
    """The constraints lower <= Ax <= upper."""
    __slots__ = ()
    _part = Part.ROW

    def add(self, entries: Matrix = None, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf,
            names: str | Sequence[str] | None = None, count: int | None = None) -> range:
        """Appends rows and returns their indices. The entries are a dense or sparse matrix, or for
        one row a vector or a mapping from columns to values."""
        return self._add(entries, {Array.LOWER: lower, Array.UPPER: upper}, names, count)

    def set(self, where: Selection = slice(None), *, lower: ArrayLike | None = None,
            upper: ArrayLike | None = None) -> None:
        self._set(where, {Array.LOWER: lower, Array.UPPER: upper})


class Columns(Lines):
    """The variables x, with lower <= x <= upper."""
    __slots__ = ()
    _part = Part.COLUMN

    @property
    def cost(self) -> Floats:
        return self._array(Array.COST)

    def add(self, entries: Matrix = None, *, cost: ArrayLike = 0, lower: ArrayLike = 0,
            upper: ArrayLike = np.inf, names: str | Sequence[str] | None = None,
            count: int | None = None) -> range:
        """Appends columns and returns their indices. The entries are a dense or sparse matrix, or
        for one column a vector or a mapping from rows to values."""
        return self._add(entries, {Array.LOWER: lower, Array.UPPER: upper, Array.COST: cost},
                         names, count)

    def set(self, where: Selection = slice(None), *, cost: ArrayLike | None = None,
            lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> None:
        self._set(where, {Array.LOWER: lower, Array.UPPER: upper, Array.COST: cost})
