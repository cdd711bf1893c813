"""A model with its options and its latest solution."""
from __future__ import annotations

import math
import os
import tempfile
from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from . import _convert as convert
from ._convert import FilePath, Floats, Matrix
from ._errors import ArgumentError, Error
from ._handle import Handle, Progress
from ._library import Array, BasisStatus, Number, ObjectiveRecord, Part, Status, Text, library
from ._lines import Columns, Rows, Selection
from ._records import Change, Objective, Stage
from ._results import NO_FRACTIONS, NO_IIS, NO_SOLUTION

STATUSES = [Status(library.splp_status_name(code).decode()) for code in range(len(Status))]
SAVE_FAILED = int(Number.SAVE_FAILED)  # a plain number passes into the library faster
FINAL = Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED


class Repair(NamedTuple):
    """The status is that of the repaired problem, or "infeasible" if the protected bounds conflict,
    or what has ended the search early."""
    status: Status
    violation: float  # the least weighted sum of the changes; NaN if none were found
    changes: list[Change]  # the largest first
    problem: Problem | None


class Problem:
    """Minimise or maximise cost @ x + constant, with row_lower <= matrix @ x <= row_upper and
    lower <= x <= upper. Without `cost` and `matrix` the problem starts empty. Other keywords are
    options, as for `set_options`."""

    __slots__ = ("_handle", "__weakref__")  # so that assigning to a misspelt name is an error

    def __init__(self, cost: ArrayLike | None = None, matrix: Matrix = None, *,
                 row_lower: ArrayLike = -np.inf, row_upper: ArrayLike = np.inf,
                 lower: ArrayLike = 0, upper: ArrayLike = np.inf, maximise: bool = False,
                 maximize: bool = False, **options: object) -> None:
        self._handle = Handle(library.splp_new())
        self.maximise = maximise or maximize
        self.set_options(**options)
        rows, columns = 0, 0 if cost is None else np.size(cost)
        if matrix is not None:
            rows, columns = convert.two_dimensional(matrix, "the matrix").shape
        self.columns.add(cost=0 if cost is None else cost, lower=lower, upper=upper, count=columns)
        self.rows.add(matrix, lower=row_lower, upper=row_upper, count=rows)

    def __repr__(self) -> str:
        return f"<splp.Problem: {len(self.rows)} rows, {len(self.columns)} columns, {self.status}>"

    def copy(self) -> Problem:
        """The same model, options and start, without the solution and the callbacks."""
        return self._with_handle(self._handle.call("copy"))

    def _with_handle(self, address: int | None) -> Problem:
        twin = object.__new__(type(self))
        twin._handle = Handle(address)
        twin._handle.rounded = self._handle.rounded
        return twin

    def __copy__(self) -> Problem:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Problem:
        return self.copy()

    def __getstate__(self) -> dict[str, Any]:
        """A checkpoint holds the model, the start and any answer."""
        with self._handle.held(), tempfile.TemporaryDirectory() as folder:
            self.write_checkpoint(Path(folder, "problem"))
            defaults = Problem()
            options = {name: value for name in option_names()
                       if (value := self.get_option(name)) != defaults.get_option(name)}
            return {"checkpoint": Path(folder, "problem").read_bytes(), "options": options,
                    "rounded": self._handle.rounded, "is_solved": self.status in FINAL}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An answer is proved again, as any that is read. That saves no checkpoint, and does
        without what needs a file that has gone."""
        self._handle = Handle(library.splp_new())
        options = dict(state["options"])
        later = {"checkpoint", "time-limit"}
        for path, users in ("column-scales", ()), ("repair-weights", ("repair",)):
            if not os.path.exists(options.get(path, ".")):
                later |= {path, *users}
        last = {name: options.pop(name) for name in later & options.keys()}
        self.set_options(**options)
        self.on_log(lambda line: None)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "problem").write_bytes(state["checkpoint"])
            self._use_file("read_checkpoint", Path(folder, "problem"))
        if state["is_solved"]:
            self.solve()
        self.set_options(**last)
        self.on_log(None)
        self._handle.rounded = state["rounded"]

    # The model

    @property
    def rows(self) -> Rows:
        return Rows(self._handle)

    @property
    def columns(self) -> Columns:
        return Columns(self._handle)

    @property
    def maximise(self) -> bool:
        return self._number(Number.SENSE) < 0

    @maximise.setter
    def maximise(self, value: bool) -> None:
        self._handle.edit("set_number", Number.SENSE, -1 if value else 1)

    maximize: Any = maximise

    @property
    def constant(self) -> float:
        return self._number(Number.CONSTANT)

    @constant.setter
    def constant(self, value: float) -> None:
        nearest = float(value)
        with self._handle.taking(value):
            self._handle.edit("set_number", Number.CONSTANT, nearest)

    @property
    def matrix(self) -> Matrix:
        """A copy, as one of SciPy's CSC matrices."""
        with self._handle.held():
            shape = len(self.rows), len(self.columns)
            columns = [self.columns._line(j) for j in range(shape[1])]
        if not columns:
            return scipy.sparse.csc_matrix(shape)
        rows, values = map(np.concatenate, zip(*columns))
        start = np.cumsum([0, *(len(column[0]) for column in columns)])
        return scipy.sparse.csc_matrix((values, rows, start), shape)

    def set_entries(self, rows: Selection, columns: Selection, values: ArrayLike, *,
                    add: bool = False) -> None:
        """Sets the entries at pairs of a row and a column, or adds to them. Zero removes one."""
        with self._handle.held():
            i, j = self.rows._select(rows), self.columns._select(columns)
            if len(i) != len(j):
                raise ArgumentError(f"{len(i)} rows do not pair with {len(j)} columns")
            entries = convert.entries(values, len(i))
            with self._handle.taking(values):
                self._handle.edit("set_entries", len(i), i.ctypes, j.ctypes, entries.ctypes,
                                  bool(add))

    # Options and callbacks

    def set_options(self, **options: object) -> None:
        """Sets options of splp(1) in their order, with _ for - and with True for "on". They
        are tried on an empty problem first, so that none is set if one is refused."""
        trial = [Handle(library.splp_new())] if len(options) > 1 else []
        for handle in *trial, self._handle:
            for name, value in options.items():
                handle.edit("set_option", option_name(name), convert.option_text(value))

    def get_option(self, name: str) -> str | None:
        """The value as text, or None if it is unset."""
        with self._handle.held():
            value = self._handle.call("get_option", option_name(name))
            self._handle.check(self._handle.call("get_result"))
        return None if value is None else os.fsdecode(value)

    def on_log(self, callback: Callable[[str], object] | None) -> None:
        """Hands each line of the log to `callback`, such as print, in place of any warnings."""
        self._handle.listener.on_log = callback

    def on_progress(self, callback: Callable[[Progress], object] | None) -> None:
        """`callback` is called about ten times a second during a solve."""
        self._handle.listener.on_progress = callback

    def interrupt(self) -> None:
        """Stops the call that is running, from another thread, a callback or a signal handler."""
        self._handle.listener.stop.value = 1

    @property
    def objectives(self) -> list[Objective]:
        """While there are any, each solve makes their first level the costs and the constant."""
        found: list[Objective] = []
        with self._handle.held():
            while record := self._handle.call("get_objective", len(found)):
                found.append(Objective(*(getattr(record[0], name) for name in Objective._fields)))
        return found

    @objectives.setter
    def objectives(self, objectives: Iterable[Objective]) -> None:
        with self._handle.held():
            records = [ObjectiveRecord(self.rows[o.row].index, as_priority(o.priority), *o[2:])
                       for o in objectives]
            self._handle.edit("set_objectives", len(records),
                              (ObjectiveRecord * len(records))(*records))

    def add_objective(self, cost: Any, *, name: str | None = None, **attributes: Any) -> None:
        """Adds a free row with these entries, as an Objective with these attributes."""
        with self._handle.held():
            objective = Objective(len(self.rows), **attributes)
            self.rows.add(cost, names=name, count=1)
            try:
                self.objectives += [objective]
            except Exception:
                self.rows.delete(-1)
                raise

    # Solving

    def solve(self) -> Status:
        """Goes on from where the last solve ended, also after edits and after Ctrl-C."""
        handle = self._handle
        with handle.held():
            if handle.rounded is not None:
                handle.refuse_if_exact(handle.rounded)
            status = STATUSES[handle.run("solve")]
            if status is Status.ERROR:
                handle.check(handle.call("get_result"))
            if handle.call("get_number", SAVE_FAILED):
                raise Error(handle.message())
        return status

    def set_basis(self, rows: ArrayLike, columns: ArrayLike) -> None:
        """Starts the next solve from a BasisStatus for each row and each column."""
        with self._handle.held():
            parts = [convert.vector(rows, len(self.rows), "the rows' statuses"),
                     convert.vector(columns, len(self.columns), "the columns' statuses")]
            for part in parts:
                convert.require(np.isin(part, list(BasisStatus)), part, "the statuses")
            self._handle.edit("set_basis", *(part.astype(np.int8).ctypes for part in parts))

    def set_point(self, values: ArrayLike, duals: ArrayLike | None = None) -> None:
        """Starts the next solve from a basis near the columns' values, and perhaps the rows'
        duals. They need be neither feasible nor optimal, and NaN stands for an unknown one."""
        with self._handle.held():
            x = convert.vector(values, len(self.columns), "the values")
            y = None if duals is None else convert.vector(duals, len(self.rows), "the duals").ctypes
            self._handle.check(self._handle.run("set_point", x.ctypes, y))

    def clear_basis(self) -> None:
        """Makes the next solve start cold."""
        self._handle.edit("set_basis", None, None)

    def basis_solve(self, vector: ArrayLike, *, transposed: bool = False) -> Floats:
        """The variables z are the columns and then the rows, with [matrix -I] @ z = 0. Takes a
        side for each row, and gives the z that meets them and is zero in the nonbasic variables.
        Transposed, it takes a cost for each variable, and gives the duals of the rows."""
        with self._handle.held():
            sizes = len(self.rows), len(self.rows) + len(self.columns)
            given = convert.vector(vector, sizes[bool(transposed)], "the vector")
            found = np.empty(sizes[not transposed])
            self._handle.edit("basis_solve_transposed" if transposed else "basis_solve",
                              given.ctypes, found.ctypes)
        return found

    def _number(self, which: Number) -> float:
        return float(self._handle.call("get_number", which))

    @property
    def status(self) -> Status:
        return STATUSES[int(self._handle.call("get_status"))]

    @property
    def objective(self) -> float:
        """At the point where the solve ended, which is an optimum only if the status says so."""
        value = self._number(Number.OBJECTIVE)
        if math.isnan(value):
            raise Error(NO_SOLUTION)
        return value

    @property
    def objective_values(self) -> list[float]:
        with self._handle.held():
            return [self.rows[o.row].value + o.constant for o in self.objectives]

    @property
    def condition(self) -> float:
        """An estimate for the scaled basis."""
        with self._handle.held():
            estimate = float(self._handle.call("get_condition"))
            self._handle.check(self._handle.call("get_result"))
        return estimate

    @property
    def iis_is_irreducible(self) -> bool:
        """False if a limit has cut the search for the infeasible set short."""
        if math.isnan(answer := self._number(Number.IIS_IS_IRREDUCIBLE)):
            raise Error(NO_IIS)
        return bool(answer)

    @property
    def repair(self) -> Repair:
        """Its problem is a new one each time."""
        with self._handle.held():
            if not (pointer := self._handle.call("get_repair")):
                raise Error("there is no repair: it needs repair=True and an infeasible solve")
            record, parts = pointer[0], (self.rows, self.columns)
            changes = [Change(parts[c.part][c.index].name, Part(c.part).name.lower(),
                              Array(c.bound).name.lower(), c.old, c.new)
                       for c in record.changes[:record.count]]
            repaired = record.repaired and self._with_handle(library.splp_copy(record.repaired))
            repair = Repair(STATUSES[record.status], record.violation, changes, repaired)
        if repair.problem and repair.status in FINAL:
            repair.problem.on_log(lambda line: None)  # it is only just feasible, as is known
            repair.problem.solve()
            repair.problem.on_log(None)
        return repair

    @property
    def exact_objective(self) -> Fraction:
        text = self._handle.call("get_text", Text.EXACT_OBJECTIVE)
        if text is None:
            raise Error(NO_FRACTIONS)
        return convert.fraction(text)

    @property
    def imprecision(self) -> str | None:
        """Why the status is IMPRECISE."""
        text = self._handle.call("get_text", Text.IMPRECISION)
        return None if text is None else os.fsdecode(text)

    @property
    def iterations(self) -> int:
        return int(self._number(Number.ITERATIONS))

    @property
    def seconds(self) -> float:
        return self._number(Number.SECONDS)

    @property
    def stages(self) -> list[Stage]:
        found: list[Stage] = []
        while record := self._handle.call("get_stage", len(found)):
            found.append(Stage(record[0].name.decode(), record[0].iterations, record[0].seconds))
        return found

    # Files

    def _use_file(self, action: str, path: FilePath) -> None:
        with self._handle.held():
            self._handle.check(self._handle.run(action, convert.encode(path)))

    def write(self, path: FilePath) -> None:
        """Writes the model. The path ends in .mps or .lp, and then perhaps in .gz."""
        self._use_file("write_model", path)

    def write_iis(self, path: FilePath) -> None:
        """Writes the infeasible set as a model."""
        self._use_file("write_iis", path)

    def write_html(self, path: FilePath) -> None:
        self._use_file("write_html", path)

    def write_checkpoint(self, path: FilePath) -> None:
        self._use_file("write_checkpoint", path)

    def write_basis(self, path: FilePath) -> None:
        self._use_file("write_basis", path)

    def read_start(self, path: FilePath) -> None:
        """Starts the next solve from a checkpoint, matched by name if its model differs."""
        self._use_file("read_start", path)

    def read_basis(self, path: FilePath) -> None:
        self._use_file("read_basis", path)

    def read_point(self, path: FilePath) -> None:
        self._use_file("read_point", path)


def as_priority(number: float) -> int:
    if not abs(number) < 2 ** 31 or number != int(number):
        raise ArgumentError(f"a priority is a whole number of magnitude below 2**31, not {number}")
    return int(number)


def option_name(name: str) -> bytes:
    return convert.encode(name.replace("_", "-"))


def option_names() -> list[str]:
    names: list[str] = []
    while record := library.splp_option_at(len(names)):
        names.append(record[0].name.decode())
    return names


def from_file(action: str, path: FilePath, options: dict[str, object]) -> Problem:
    problem = Problem()
    problem.set_options(**options)
    problem._use_file(action, path)
    return problem


def read(path: FilePath, **options: object) -> Problem:
    """The model in any file that splp(1) reads. The options are set before reading."""
    return from_file("read_model", path, options)


def read_checkpoint(path: FilePath, **options: object) -> Problem:
    """The model in a checkpoint, ready to go on where that was."""
    return from_file("read_checkpoint", path, options)
