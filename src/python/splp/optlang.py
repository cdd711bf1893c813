"""An interface for optlang, and so for COBRApy: model.solver = splp.optlang.

A Model keeps its numbers in `problem`, a splp.Problem, and makes an expression only when it is
read. optlang wants all classes of an interface in one module.
"""
from __future__ import annotations

import math
import operator
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from optlang import interface, symbolics
from optlang.container import Container
from optlang.expression_parsing import parse_optimization_expression

from ._convert import Floats
from ._library import Array, Number, Part, Status
from ._lines import Columns, Rows
from ._problem import Problem, read

Expression = Any  # of SymPy or SymEngine
Coefficients = Mapping["Variable", Any]

STATUSES: dict[Status, str] = {
    Status.OPTIMAL: interface.OPTIMAL, Status.INFEASIBLE: interface.INFEASIBLE,
    Status.UNBOUNDED: interface.UNBOUNDED, Status.TIME_LIMIT: interface.TIME_LIMIT,
    Status.ITERATION_LIMIT: interface.ITERATION_LIMIT,
    Status.INTERRUPTED: interface.INTERRUPTED, Status.IMPRECISE: interface.NUMERIC}
# Plain numbers pass into the library faster than members of an enumeration.
COLUMN, LOWER, UPPER, COST, OBJECTIVE = map(
    int, (Part.COLUMN, Array.LOWER, Array.UPPER, Array.COST, Number.OBJECTIVE))


def lower_of(bound: Any) -> float:
    return -math.inf if bound is None else float(bound)


def upper_of(bound: Any) -> float:
    return math.inf if bound is None else float(bound)


def optional(bounds: Floats) -> list[float | None]:
    return [None if math.isinf(bound) else bound for bound in bounds.tolist()]


class Register:
    """The columns or the rows of a model: their indices by name, and their last solution. Callers
    read that after later edits, so it is copied before the Problem gives it up."""

    def __init__(self, lines: Columns | Rows) -> None:
        self.lines = lines
        self.index = {name: k for k, name in enumerate(lines.names)}
        self.copies: dict[str, Floats] | None = {}  # None while only the Problem has the solution

    def solution(self) -> dict[str, Floats]:
        if self.copies is None:
            self.copies = {"value": self.lines.value, "dual": self.lines.dual}
        return self.copies

    def add(self, items: list[Any]) -> None:
        names = [item.name for item in items]
        added = self.lines.add(lower=[lower_of(item.lb) for item in items],
                               upper=[upper_of(item.ub) for item in items], names=names)
        self.index.update(zip(names, added))

    def remove(self, names: set[str]) -> None:
        gone = [self.index[name] for name in names]
        self.copies = {kind: np.delete(self.all_of(kind), gone) for kind in self.solution()}
        self.lines.delete(gone)
        kept = sorted(self.index.keys() - names, key=self.index.__getitem__)
        self.index = {name: k for k, name in enumerate(kept)}

    def rename(self, old: str, new: str) -> None:
        self.lines.rename(self.index[old], new)
        self.index[new] = self.index.pop(old)

    def one_of(self, kind: str, name: str) -> float | None:
        """What was added since the last solve has zeros."""
        numbers = self.solution().get(kind)
        if numbers is None:
            return None
        return float(numbers[self.index[name]]) if self.index[name] < len(numbers) else 0.0

    def all_of(self, kind: str) -> list[Any]:
        numbers = self.solution().get(kind)
        found: list[Any] = [] if numbers is None else numbers.tolist()
        return found + [None if numbers is None else 0.0] * (len(self.index) - len(found))


class Variable(interface.Variable):  # type: ignore[misc]
    def _set_name(self, name: str) -> None:
        model, old = getattr(self, "problem", None), getattr(self, "_name", None)
        if model is not None:
            model.update()
            if name != old and name in model._columns.index:
                raise ValueError(f"there is already a variable named {name}")
        interface.Variable.name.fset(self, name)
        if model is not None and name != old:
            model._columns.rename(old, name)

    def _set_type(self, kind: str) -> None:
        if kind != "continuous":
            raise ValueError(f"splp takes only continuous variables, and {self.name} is {kind!r}")
        self._type = kind

    name = property(interface.Variable.name.fget, _set_name)
    type = property(interface.Variable.type.fget, _set_type)

    def _get_primal(self) -> float | None:
        columns: Register = self.problem._columns
        return columns.one_of("value", self._name)

    @property
    def dual(self) -> float | None:
        columns: Register | None = self.problem and self.problem._columns
        return columns.one_of("dual", self._name) if columns else None


class Linear:
    """What constraints and objectives share. While one is in a model, `_expression` is None if the
    model's numbers have changed since it was made."""
    problem: Any
    _expression: Expression

    def _require_linear(self, sloppy: bool) -> None:
        if not sloppy and not self.is_Linear:  # type: ignore[attr-defined]
            raise ValueError(f"splp takes only linear expressions, not {self._expression}")

    def _model(self) -> Model:
        if self.problem is None:
            raise ValueError("the coefficients can be reached only within a model")
        model: Model = self.problem
        model.update()
        return model

    def _terms(self) -> tuple[float, dict[int, float]]:
        """The constant, and the coefficients by column, as the model has them."""
        raise NotImplementedError

    def _load(self) -> None:
        """Gives the model the numbers of `_expression`."""
        raise NotImplementedError

    def _get_expression(self) -> Expression:
        if self._expression is None:
            constant, terms = self._terms()
            variables = self.problem._variables
            self._expression = symbolics.add([symbolics.mul((symbolics.Real(value), variables[j]))
                                              for j, value in terms.items()])
            if constant != 0:
                self._expression += constant
        return self._expression

    def _parse(self) -> tuple[float, Coefficients]:
        """Adds to the model the variables that it lacks. optlang's parser expands the expression,
        which is slow, so it gets only one that is not yet a plain sum."""
        terms = dict(self._get_expression().as_coefficients_dict())
        constant = terms.pop(1, 0)
        if not all(isinstance(term, interface.Variable) for term in terms):
            constant, terms, _ = parse_optimization_expression(self, linear=True)
        missing = [variable for variable in terms if variable.problem is not self.problem]
        if missing:
            self.problem._add_variables(sorted(missing, key=operator.attrgetter("name")))
        return float(constant), terms

    def _leave_model(self) -> None:
        self._get_expression()
        self.problem = None

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        index = self._model()._columns.index
        terms = self._terms()[1]
        return {variable: terms.get(index[variable.name], 0.0) for variable in variables}

    def _apply(self, operation: Callable[[Any, Any], Any], other: Expression) -> Any:
        if self.problem is not None:
            self.problem.update()
        self._expression = operation(self._get_expression(), other).expand()
        if self.problem is not None:
            self._load()
        return self

    def __iadd__(self, other: Expression) -> Any:
        return self._apply(operator.add, other)

    def __isub__(self, other: Expression) -> Any:
        return self._apply(operator.sub, other)

    def __imul__(self, other: Expression) -> Any:
        return self._apply(operator.mul, other)

    def __itruediv__(self, other: Expression) -> Any:
        return self._apply(operator.truediv, other)


class Constraint(Linear, interface.Constraint):  # type: ignore[misc]
    _INDICATOR_CONSTRAINT_SUPPORT = False

    def __init__(self, expression: Expression, *arguments: Any, sloppy: bool = False,
                 **keywords: Any) -> None:
        super().__init__(expression, *arguments, sloppy=sloppy, **keywords)
        self._require_linear(sloppy)

    def _row(self) -> int:
        return int(self.problem._rows.index[self._name])

    def _set_bounds(self) -> None:
        if self.problem is not None:
            self.problem.problem.rows.set(self._row(), lower=lower_of(self._lb),
                                          upper=upper_of(self._ub))

    def _set_lb(self, bound: float | None) -> None:
        interface.Constraint.lb.fset(self, bound)
        self._set_bounds()

    def _set_ub(self, bound: float | None) -> None:
        interface.Constraint.ub.fset(self, bound)
        self._set_bounds()

    def _set_name(self, name: str) -> None:
        self._validate_optimization_expression_name(name)
        if self.problem is not None and name != self._name:
            self._model()._rows.rename(self._name, name)
        interface.Constraint.name.fset(self, name)

    lb = property(interface.Constraint.lb.fget, _set_lb)
    ub = property(interface.Constraint.ub.fget, _set_ub)
    name = property(interface.Constraint.name.fget, _set_name)

    @property
    def primal(self) -> float | None:
        rows: Register | None = self.problem and self.problem._rows
        return rows.one_of("value", self._name) if rows else None

    @property
    def dual(self) -> float | None:
        rows: Register | None = self.problem and self.problem._rows
        return rows.one_of("dual", self._name) if rows else None

    def _terms(self) -> tuple[float, dict[int, float]]:
        columns, values = self.problem.problem.rows.entries(self._row())
        return 0, dict(zip(columns.tolist(), values.tolist()))

    def _set_entries(self, terms: Mapping[int, float]) -> None:
        self.problem.problem.set_entries([self._row()] * len(terms), list(terms),
                                         list(terms.values()))

    def _load(self, is_new: bool = False) -> None:
        """A constant moves into the bounds."""
        constant, terms = self._parse()
        old = {} if is_new else dict.fromkeys(self._terms()[1], 0.0)
        self._set_entries({**old, **self.problem._by_column(terms)})
        if constant != 0:
            self._lb, self._ub = (b if b is None else b - constant for b in (self.lb, self.ub))
            self._expression = None
            self._set_bounds()

    def set_linear_coefficients(self, coefficients: Coefficients) -> None:
        self._set_entries(self._model()._by_column(coefficients))
        self._expression = None


class Objective(Linear, interface.Objective):  # type: ignore[misc]
    def __init__(self, expression: Expression, *arguments: Any, sloppy: bool = False,
                 **keywords: Any) -> None:
        super().__init__(expression, *arguments, sloppy=sloppy, **keywords)
        self._require_linear(sloppy)

    def _set_direction(self, direction: str) -> None:
        interface.Objective.direction.fset(self, direction)
        if self.problem is not None:
            self.problem.problem.maximise = direction == "max"

    direction = property(interface.Objective.direction.fget, _set_direction)

    @property
    def value(self) -> float | None:
        return None if self.problem is None else self.problem._value

    def _terms(self) -> tuple[float, dict[int, float]]:
        problem: Problem = self.problem.problem
        cost = problem.columns.cost
        columns = np.flatnonzero(cost)
        return problem.constant, dict(zip(columns.tolist(), cost[columns].tolist()))

    def _load(self) -> None:
        constant, terms = self._parse()
        problem: Problem = self.problem.problem
        problem.columns.set(cost=0.0)
        problem.constant, problem.maximise = constant, self._direction == "max"
        self.problem._set_costs(terms)

    def set_linear_coefficients(self, coefficients: Coefficients) -> None:
        (self._model() if self.problem is None else self.problem)._set_costs(coefficients)
        self._expression = None


class Configuration(interface.MathematicalProgrammingConfiguration):  # type: ignore[misc]
    """splp has one tolerance, which stands for both feasibility and optimality."""

    def __init__(self, problem: Model | None = None, presolve: bool | str = True,
                 verbosity: int = 0, timeout: float | None = None,
                 tolerances: Mapping[str, float] | None = None, **others: object) -> None:
        super().__init__(problem=problem)
        self._tolerance = 1e-7
        self.presolve, self.verbosity, self.timeout = presolve, verbosity, timeout
        for name in self._tolerance_functions().keys() & (tolerances or {}).keys():
            self._set_tolerance((tolerances or {})[name])

    def __reduce__(self) -> tuple[Any, ...]:
        return Configuration, (None, self.presolve, self.verbosity, self.timeout,
                               {"feasibility": self._tolerance})

    def _set_options(self, **options: object) -> None:
        if self.problem is not None:
            self.problem.problem.set_options(**options)

    def _set_tolerance(self, tolerance: float) -> None:
        self._set_options(tolerance=tolerance)
        self._tolerance = tolerance

    def _tolerance_functions(self) -> dict[str, tuple[Any, Any]]:
        return dict.fromkeys(("feasibility", "optimality"),
                             (lambda: self._tolerance, self._set_tolerance))

    @property
    def presolve(self) -> bool | str:
        return self._presolve

    @presolve.setter
    def presolve(self, choice: bool | str) -> None:
        if choice not in (True, False, "auto"):
            raise ValueError(f"presolve must be True, False or 'auto', not {choice!r}")
        self._set_options(presolve=bool(choice))
        self._presolve = choice

    @property
    def verbosity(self) -> int:
        return self._verbosity

    @verbosity.setter
    def verbosity(self, level: int) -> None:
        """0 prints nothing, 1 the warnings, and 2 or 3 the summary too."""
        if level not in range(4):
            raise ValueError(f"the verbosity must be 0, 1, 2 or 3, not {level!r}")
        self._set_options(log_level=int(level > 1))
        if self.problem is not None:
            self.problem.problem.on_log(print if level else lambda line: None)
        self._verbosity = level

    @property
    def timeout(self) -> float | None:
        return self._timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        self._set_options(time_limit=math.inf if seconds is None else seconds)
        self._timeout = seconds


class Model(interface.Model):  # type: ignore[misc]
    def _initialize_problem(self, problem: Problem | None = None) -> None:
        self._problem = Problem(maximise=True) if problem is None else problem
        self._columns, self._rows = Register(self._problem.columns), Register(self._problem.rows)
        self._value: float | None = None
        # The columns' bounds and costs wait here, so that a sweep need copy no solution.
        self._edits: dict[tuple[int, int], float] = {}

    def _settle(self) -> Problem:
        """Comes before any other edit."""
        self._columns.solution(), self._rows.solution()
        self._problem._handle.set_each(COLUMN, self._edits)
        return self._problem

    problem = property(_settle)

    def _initialize_model_from_problem(self, problem: Problem) -> None:
        if not isinstance(problem, Problem):
            raise TypeError(f"the problem must be a splp.Problem, not {type(problem).__name__}")
        self._initialize_problem(problem)
        columns, rows = problem.columns, problem.rows
        super()._add_variables([Variable(name, lb=lower, ub=upper) for name, lower, upper in zip(
            self._columns.index, optional(columns.lower), optional(columns.upper))])
        for name, lower, upper in zip(self._rows.index, optional(rows.lower), optional(rows.upper)):
            constraint = Constraint(None, lb=lower, ub=upper, name=name, sloppy=True)
            super()._add_constraints([constraint], sloppy=True)
        self._objective._expression = None
        self._objective._direction = "max" if problem.maximise else "min"

    def __getstate__(self) -> dict[str, Any]:
        self.update()
        return {"problem": self.problem.copy(), "name": self.name,
                "configuration": self.configuration, "objective": self._objective.name,
                "solution": (self._status, self._value, self._columns.copies, self._rows.copies)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        interface.Model.__init__(self, name=state["name"], problem=state["problem"])
        self.configuration: Any = Configuration.clone(state["configuration"], problem=self)
        self._objective.name = state["objective"]
        self._status, self._value, self._columns.copies, self._rows.copies = state["solution"]

    def to_lp(self) -> str:
        self.update()
        with tempfile.TemporaryDirectory() as folder:
            self.problem.write(Path(folder, "model.lp"))
            return Path(folder, "model.lp").read_text()

    @classmethod
    def from_lp(cls, text: str) -> Model:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "model.lp").write_text(text)
            return cls(problem=read(Path(folder, "model.lp")))

    # Edits

    def _by_column(self, coefficients: Coefficients) -> dict[int, float]:
        index = self._columns.index
        return {index[variable.name]: float(value) for variable, value in coefficients.items()}

    def _set_costs(self, coefficients: Coefficients) -> None:
        for variable, value in coefficients.items():
            if variable.problem is not self:  # it may be waiting to be added
                self.update()
            self._edits[COST, self._columns.index[variable._name]] = float(value)

    def _set_objective(self, objective: Objective) -> None:
        self.update()
        objective._get_expression()
        self._objective._leave_model()
        self._objective: Any = objective
        objective.problem = self
        objective._load()

    objective = property(interface.Model.objective.fget, _set_objective)

    def _set_variable_bounds_on_problem(self, lowers: list[Any], uppers: list[Any]) -> None:
        for variable, _ in lowers + uppers:
            j = self._columns.index[variable._name]
            self._edits[LOWER, j] = lower_of(variable._lb)
            self._edits[UPPER, j] = upper_of(variable._ub)

    def _add_variables(self, variables: list[Variable]) -> None:
        self._settle()
        super()._add_variables(variables)
        self._columns.add(variables)

    def _remove_variables(self, variables: list[Variable]) -> None:
        self._settle()
        names = require_all(variables, self._columns, "variable")
        for linear in *self._constraints, self._objective:
            linear._expression = None
        for name in names:
            self._variables[name].problem = None
            del self._variables_to_constraints_mapping[name]
        self._variables: Any = without(self._variables, names)
        self._columns.remove(names)

    def _add_constraints(self, constraints: list[Constraint], sloppy: bool = False) -> None:
        self._settle()
        for constraint in constraints:
            constraint._get_expression()
        super()._add_constraints(constraints, sloppy=True)
        self._rows.add(constraints)
        for constraint in constraints:
            constraint._load(is_new=True)

    def _remove_constraints(self, constraints: list[Constraint]) -> None:
        self._settle()
        names = require_all(constraints, self._rows, "constraint")
        for name in names:
            self._constraints[name]._leave_model()
        self._constraints: Any = without(self._constraints, names)
        self._rows.remove(names)

    # Solving

    def _optimize(self) -> str:
        problem = self._problem
        self._columns.copies = self._rows.copies = {}
        problem._handle.set_each(COLUMN, self._edits)
        status = problem.solve()
        self._value = problem._handle.call("get_number", OBJECTIVE)
        self._columns.copies = self._rows.copies = None
        return STATUSES[status]

    @property
    def is_integer(self) -> bool:
        return False

    def _get_variables_names(self) -> list[str]:
        return [variable._name for variable in self.variables]

    def _get_primal_values(self) -> list[float | None]:
        return self._columns.all_of("value")

    def _get_reduced_costs(self) -> list[float | None]:
        return self._columns.all_of("dual")

    def _get_constraint_values(self) -> list[float | None]:
        return self._rows.all_of("value")

    def _get_shadow_prices(self) -> list[float | None]:
        return self._rows.all_of("dual")


def without(items: Any, names: set[str]) -> Any:
    """A deletion takes a quick pass over a Container, and building one a slow pass."""
    if len(names) > 1:
        return Container(item for item in items if item.name not in names)
    del items[next(iter(names))]
    return items


def require_all(items: list[Any], part: Register, kind: str) -> set[str]:
    """The names of what is to be removed. A failure empties the list, which optlang would otherwise
    try again at each update."""
    names = {item.name for item in items}
    if missing := names - part.index.keys():
        items.clear()
        raise LookupError(f"there is no {kind} named {min(missing)} in the model")
    return names
