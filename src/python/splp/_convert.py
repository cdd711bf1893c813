"""Between Python's values and those of the library."""
from __future__ import annotations

import ctypes
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar, Union

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, NotNumbersError
from ._library import INFINITE_BOUND, LARGEST_ENTRY, Array

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
FilePath = Union[str, "os.PathLike[str]"]
Matrix = Any  # anything that NumPy takes as an array, or one of SciPy's sparse matrices
Scalar = TypeVar("Scalar", bound=np.generic)

SHORT_INTEGER = 10**15  # up to here a double keeps every digit


def encode(text: FilePath) -> bytes:
    """Names are treated as paths are, so any bytes of a file survive the round trip."""
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ArgumentError(f"{text!r} holds a null character")
    return encoded


def option_text(value: object) -> bytes | None:
    if value is None:
        return None
    if isinstance(value, (bool, np.bool_)):
        return b"on" if value else b"off"
    if isinstance(value, (tuple, list)):
        return encode(",".join(map(str, value)))
    return encode(value if isinstance(value, os.PathLike) else str(value))


def fraction(text: bytes) -> Fraction:
    """Goes through Decimal, since int refuses a text of more than 4300 digits."""
    numerator, _, denominator = text.decode().partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def copy_out(address: int | None, count: int, kind: type[Scalar]) -> NDArray[Scalar]:
    """A copy, so that it outlives the library's memory. It is read-only, because writing to it
    would leave the problem unchanged."""
    array = np.empty(count, kind)
    if address:
        ctypes.memmove(array.ctypes.data, address, array.nbytes)
    array.flags.writeable = False
    return array


def floats(values: ArrayLike, what: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as cause:
        raise NotNumbersError(f"{what} must be real numbers: {cause}") from None


def vector(values: ArrayLike, count: int, what: str) -> Floats:
    """A single number is repeated."""
    array = floats(values, what)
    if array.ndim > 0 and array.shape != (count,):
        raise ArgumentError(f"{what} must be one number or {count}, not of shape {array.shape}")
    return array if array.ndim > 0 else np.full(count, array)


def is_rounded(number: Any) -> bool:
    """Whether splp would take another number: the decimal of 15, 16 or 17 digits that first reads
    back as the nearest double. A float stands for that decimal by definition."""
    if number is None or isinstance(number, float):
        return False
    if isinstance(number, (int, np.integer)) and abs(int(number)) <= SHORT_INTEGER:
        return False
    nearest = float(number)
    if isinstance(number, np.floating) or not np.isfinite(nearest):
        return bool(np.isfinite(nearest) and number != nearest)
    texts = (f"{nearest:.{digits}g}" for digits in (15, 16, 17))
    taken = Fraction(next(text for text in texts if float(text) == nearest))
    return bool(taken != (Decimal(number) if isinstance(number, str) else number))


def suspects(values: Matrix) -> list[object]:
    """Those of the numbers that their type alone does not show to fit a double."""
    if values is None or isinstance(values, (int, float)):
        return [values]
    if scipy.sparse.issparse(values):
        values = [] if values.dtype == np.float64 else values.tocoo().data
    elif isinstance(values, Mapping):
        values = list(values.values())
    array = np.asarray(values, dtype=object if isinstance(values, (list, tuple)) else None)
    if array.dtype.kind in "bf" and array.itemsize <= 8:
        return []
    if array.dtype.kind in "iu":
        array = array[np.abs(array.astype(np.float64)) > SHORT_INTEGER]
    return list(array.ravel().tolist())


def first_rounded(*arguments: Matrix) -> object:
    """None if there is none. The arguments have passed `floats` or `by_rows`, or are mappings to
    such numbers, or None."""
    return next((x for values in arguments for x in suspects(values) if is_rounded(x)), None)


def require(is_valid: NDArray[np.bool_], values: Floats, what: str) -> None:
    if not is_valid.all():
        raise ArgumentError(f"{what} cannot hold {values[~is_valid][0]}")


# An edit may take several calls of the library, so all of its numbers are checked before the first.

def bounds_or_costs(which: Array, values: ArrayLike, count: int) -> Floats:
    what = "the costs" if which == Array.COST else f"the {which.name.lower()} bounds"
    array = vector(values, count, what)
    if which == Array.COST:
        require(np.isfinite(array), array, what)
    else:
        require((array if which == Array.LOWER else -array) < INFINITE_BOUND, array, what)
    return array


def entries(values: ArrayLike, count: int, what: str = "the entries") -> Floats:
    array = vector(values, count, what)
    require(np.abs(array) < LARGEST_ENTRY, array, what)
    return array


def two_dimensional(matrix: Matrix, what: str) -> Matrix:
    source = matrix if scipy.sparse.issparse(matrix) else floats(matrix, what)
    if source.ndim != 2:
        raise ArgumentError(f"{what} must have two dimensions, not {source.ndim}")
    return source


def by_rows(matrix: Matrix, what: str) -> Matrix:
    """A CSR matrix of doubles without repeated entries, which shares nothing with the argument."""
    source = two_dimensional(matrix, what)
    if source.dtype != np.float64:  # SciPy's astype would sum repeated entries in the narrower type
        source = source.tocoo(copy=True)
        source.data = floats(source.data, what)
    rows = scipy.sparse.csr_matrix(source, copy=True)
    rows.sum_duplicates()
    if max(rows.nnz, *rows.shape) > np.iinfo(np.int32).max:
        raise ArgumentError(f"{what} must have fewer than 2**31 rows, columns and entries")
    rows.data = entries(rows.data, rows.nnz, what)
    return rows
