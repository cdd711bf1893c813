"""The shared library, with the enumerations and the prototypes of splp.h."""
from __future__ import annotations

import ctypes
import os
from ctypes import POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_void_p
from enum import Enum, IntEnum, IntFlag
from pathlib import Path
from typing import Any

INFINITE_BOUND = 1e20  # a bound of this magnitude is infinite
LARGEST_ENTRY = 1e300  # entries must be smaller
LOG_WARNING = 0


class Status(str, Enum):
    """The outcome of a solve. It compares equal to its word, such as "optimal"."""
    UNSOLVED = "unsolved"
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    ITERATION_LIMIT = "iteration_limit"
    TIME_LIMIT = "time_limit"
    INTERRUPTED = "interrupted"
    IMPRECISE = "imprecise"
    ERROR = "error"

    def __str__(self) -> str:
        return str(self.value)


class BasisStatus(IntEnum):
    BASIC, AT_LOWER, AT_UPPER, FIXED, FREE = range(5)


class IisBound(IntFlag):
    """The bounds of a row or a column that are in the infeasible set."""
    LOWER = 1
    UPPER = 2


class Result(IntEnum):
    OK, BAD_ARGUMENT, FAILED, NO_MEMORY, STOPPED = range(5)


class Part(IntEnum):
    ROW, COLUMN = range(2)


class Array(IntEnum):
    (LOWER, UPPER, COST, VALUE, DUAL, RAY, RANGE_LOW, RANGE_HIGH, IIS, RANGE_LOW_OBJECTIVE,
     RANGE_HIGH_OBJECTIVE, RANGE_LOW_LIMIT, RANGE_HIGH_LIMIT) = range(13)


class Number(IntEnum):
    (SENSE, CONSTANT, ENTRIES, RELAXED_INTEGERS, OBJECTIVE, PRIMAL_RESIDUAL, DUAL_RESIDUAL, GAP,
     INFEASIBILITY_SUM, ITERATIONS, FACTORIZATIONS, SECONDS, TOTAL_ITERATIONS, SAVE_FAILED,
     TOLERANCE, IS_EXACT, PRIMAL_LEFT, DUAL_LEFT, IIS_IS_IRREDUCIBLE) = range(19)


class Text(IntEnum):
    MODEL_NAME, METHOD, START, WORST_VIOLATION, IMPRECISION, EXACT_OBJECTIVE = range(6)


class ProgressRecord(ctypes.Structure):
    _fields_ = [("stage", c_char_p), ("iterations", c_int64), ("objective", c_double),
                ("infeasibility", c_double), ("seconds", c_double)]


class StageRecord(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("iterations", c_int64), ("seconds", c_double)]


class ObjectiveRecord(ctypes.Structure):
    _fields_ = [("row", c_int32), ("priority", c_int32), ("weight", c_double),
                ("absolute_tolerance", c_double), ("relative_tolerance", c_double),
                ("constant", c_double)]


class ChangeRecord(ctypes.Structure):
    _fields_ = [("part", c_int), ("index", c_int32), ("bound", c_int), ("old", c_double),
                ("new", c_double)]


class RepairRecord(ctypes.Structure):
    _fields_ = [("status", c_int), ("violation", c_double), ("count", c_int32),
                ("changes", POINTER(ChangeRecord)), ("repaired", c_void_p)]


class OptionRecord(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("argument", c_char_p), ("help", c_char_p), ("topic", c_char_p)]


TickCallback = ctypes.CFUNCTYPE(None, c_void_p)
LogCallback = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)
ProgressCallback = ctypes.CFUNCTYPE(None, c_void_p, POINTER(ProgressRecord))

# For each function that takes a problem: its result, and then its other arguments.
PROTOTYPES: dict[str, list[Any]] = {
    "free": [None],
    "copy": [c_void_p],
    "message": [c_char_p],
    "get_result": [c_int],
    "set_option": [c_int, c_char_p, c_char_p],
    "get_option": [c_char_p, c_char_p],
    "on_log": [None, c_void_p, c_void_p],
    "on_progress": [None, c_void_p, c_void_p],
    "on_interrupt": [None, c_void_p, c_void_p],
    "on_tick": [None, c_void_p, c_void_p],
    "read_model": [c_int, c_char_p],
    "read_checkpoint": [c_int, c_char_p],
    "read_start": [c_int, c_char_p],
    "read_basis": [c_int, c_char_p],
    "write_model": [c_int, c_char_p],
    "write_checkpoint": [c_int, c_char_p],
    "write_basis": [c_int, c_char_p],
    "set_basis": [c_int, c_void_p, c_void_p],
    "set_point": [c_int, c_void_p, c_void_p],
    "read_point": [c_int, c_char_p],
    "solve": [c_int],
    "get_status": [c_int],
    "get_count": [c_int32, c_int],
    "get_name": [c_char_p, c_int, c_int32],
    "get_array": [c_void_p, c_int, c_int],
    "get_number": [c_double, c_int],
    "get_text": [c_char_p, c_int],
    "get_stage": [POINTER(StageRecord), c_int],
    "get_exact": [c_char_p, c_int, c_int, c_int32],
    "get_basis": [c_int, c_int, c_int32],
    "get_column": [c_int32, c_int32, c_void_p, c_void_p],
    "get_row": [c_int32, c_int32, c_void_p, c_void_p],
    "get_objective": [POINTER(ObjectiveRecord), c_int32],
    "set_objectives": [c_int, c_int32, c_void_p],
    "get_repair": [POINTER(RepairRecord)],
    "get_condition": [c_double],
    "write_iis": [c_int, c_char_p],
    "write_html": [c_int, c_char_p],
    "basis_solve": [c_int, c_void_p, c_void_p],
    "basis_solve_transposed": [c_int, c_void_p, c_void_p],
    "get_tableau_row": [c_int, c_int32, c_void_p],
    "find": [c_int32, c_int, c_char_p],
    "add": [c_int, c_int, c_int32, c_void_p, c_void_p, c_void_p],
    "delete": [c_int, c_int, c_int32, c_void_p],
    "rename": [c_int, c_int, c_int32, c_void_p, c_void_p],
    "set_array": [c_int, c_int, c_int, c_int32, c_int32, c_void_p],
    "set_number": [c_int, c_int, c_double],
    "set_entries": [c_int, c_int32, c_void_p, c_void_p, c_void_p, c_int],
    "set_lines": [c_int, c_int, c_int32, c_int32, c_void_p, c_void_p, c_void_p],
}


def load() -> ctypes.CDLL:
    """ctypes releases the interpreter's lock for the length of each call."""
    path = os.environ.get("SPLP_LIBRARY") or str(Path(__file__).with_name("libsplp.so"))
    try:
        loaded = ctypes.CDLL(path)
        for name, (result, *arguments) in PROTOTYPES.items():
            function = getattr(loaded, f"splp_{name}")
            function.restype, function.argtypes = result, [c_void_p, *arguments]
    except (OSError, AttributeError) as cause:
        raise ImportError(f"cannot load splp's library: {cause}. Install the package with pip, or "
                          "name a libsplp.so of the same version in SPLP_LIBRARY") from None
    loaded.splp_new.restype = c_void_p
    loaded.splp_option_at.restype = POINTER(OptionRecord)
    loaded.splp_version.restype = loaded.splp_status_name.restype = c_char_p
    return loaded


library = load()
FUNCTIONS = {name: getattr(library, f"splp_{name}") for name in PROTOTYPES}
