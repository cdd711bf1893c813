"""scipy.optimize.linprog, solved by splp."""
from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from . import _convert as convert
from ._convert import Floats, Matrix
from ._errors import ArgumentError, StoppedError
from ._library import INFINITE_BOUND, Status
from ._problem import Problem

# SciPy's words, and splp's for them. splp's own are taken too.
METHODS = {"highs": "auto", "highs-ds": "dual", "highs-ipm": "barrier",
           "interior-point": "barrier", "revised simplex": "primal"}
TOLERANCES = ("tol", "primal_feasibility_tolerance", "dual_feasibility_tolerance",
              "ipm_optimality_tolerance")
OPTIONS = {"maxiter": "max_iterations", "simplex_dual_edge_weight_strategy": "pricing",
           **dict.fromkeys(TOLERANCES, "tolerance")}

OUTCOMES = {Status.OPTIMAL: (0, "Optimization terminated successfully."),
            Status.ITERATION_LIMIT: (1, "Iteration limit reached."),
            Status.TIME_LIMIT: (1, "Time limit reached."),
            Status.INFEASIBLE: (2, "The problem is infeasible."),
            Status.UNBOUNDED: (3, "The problem is unbounded.")}


def linprog(c: ArrayLike, A_ub: Matrix = None, b_ub: ArrayLike | None = None, A_eq: Matrix = None,
            b_eq: ArrayLike | None = None, bounds: Any = (0, None), method: str = "highs",
            callback: object = None, options: Mapping[str, object] | None = None,
            x0: ArrayLike | None = None, integrality: ArrayLike | None = None) -> Any:
    """Minimises c @ x with A_ub @ x <= b_ub, A_eq @ x == b_eq and bounds on x.

    The arguments and the OptimizeResult are those of scipy.optimize.linprog with its HiGHS
    methods. `method` and `options` also take splp's own names. Integer variables are refused.
    """
    if callback is not None:
        raise NotImplementedError("linprog takes no callback; see splp.Problem.on_progress")
    if integrality is not None and np.any(integrality):
        raise ArgumentError("splp solves linear programs only, so integrality must be all zero")
    cost = finite_vector(c, "c")
    if cost.size == 0:
        raise ArgumentError("c must not be empty")
    inequalities, limits = constraints(A_ub, b_ub, cost.size, "ub")
    equations, sides = constraints(A_eq, b_eq, cost.size, "eq")
    if hasattr(bounds, "lb"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    lower, upper = lower_and_upper(bounds, cost.size)
    problem = Problem(method=METHODS.get(method.lower(), method.lower()))
    set_options(problem, options or {})
    problem._handle.refuse_if_exact(convert.first_rounded(c, A_ub, b_ub, A_eq, b_eq, bounds))
    if np.any(np.concatenate([lower, -upper, -limits, np.abs(sides)]) >= INFINITE_BOUND):
        return result_of(problem, Status.INFEASIBLE, limits, sides)
    problem.columns.add(cost=cost, lower=lower, upper=upper)
    problem.rows.add(inequalities, upper=limits)
    problem.rows.add(equations, lower=sides, upper=sides)
    if x0 is not None:
        start_from(problem, x0)
    return result_of(problem, problem.solve(), limits, sides)


def warn(message: str, depth: int) -> None:
    """`depth` counts the calls from linprog's caller to that of this function."""
    from scipy.optimize import OptimizeWarning  # slow to import, and only linprog needs it
    warnings.warn(message, OptimizeWarning, stacklevel=depth + 2)


def finite_vector(values: ArrayLike, name: str) -> Floats:
    array: Floats = np.atleast_1d(convert.floats(values, name).squeeze())
    if array.ndim != 1:
        raise ArgumentError(f"{name} must be a vector, not of shape {array.shape}")
    convert.require(np.isfinite(array), array, name)
    return array


def constraints(matrix: Matrix, sides: ArrayLike | None, columns: int,
                kind: str) -> tuple[Matrix, Floats]:
    a = convert.by_rows(scipy.sparse.csr_matrix((0, columns)) if matrix is None else matrix,
                        f"A_{kind}")
    b = finite_vector([] if sides is None else sides, f"b_{kind}")
    if a.shape != (b.size, columns):
        raise ArgumentError(f"A_{kind} has the shape {a.shape}, but b_{kind} and c call for "
                            f"{(b.size, columns)}")
    return a, b


def lower_and_upper(bounds: Any, count: int) -> tuple[Floats, Floats]:
    """From one pair for all variables, or a pair for each. None becomes NaN on the way, and either
    means no bound."""
    pairs = convert.floats([] if bounds is None else bounds, "bounds")
    if pairs.size == 0:
        pairs = np.array([0, np.inf])
    if pairs.shape in [(2,), (1, 2), (2, 1)]:
        pairs = np.tile(pairs.ravel(), (count, 1))
    if pairs.shape != (count, 2):
        raise ArgumentError(f"bounds must be one pair or {count}, not of shape {pairs.shape}")
    pairs = np.where(np.isnan(pairs), [-np.inf, np.inf], pairs)
    return pairs[:, 0], pairs[:, 1]


def start_from(problem: Problem, x0: ArrayLike) -> None:
    """A guess that cannot be used costs only the warm start."""
    try:
        problem.set_point(x0)
    except ArgumentError as refusal:
        warn(f"x0 is not used: {refusal}", depth=2)
    except StoppedError:
        pass  # the solve meets the same limit


def set_options(problem: Problem, options: Mapping[str, object]) -> None:
    """As in SciPy, a bad option draws a warning and keeps its default. SciPy's tolerances are
    absolute and each has its own purpose, so they can only tighten splp's, which is relative and
    serves all purposes."""
    tolerances = {"tolerance": float(str(problem.get_option("tolerance")))}
    for name, value in options.items():
        if value is None:
            continue
        try:
            set_option(problem, OPTIONS.get(name, name), value)
        except ArgumentError as refusal:
            warn(f"Option {name} is ignored: {refusal}" if is_option(problem, name) else
                 f"Unknown solver options: {name}", depth=2)
            continue
        if OPTIONS.get(name, name) == "tolerance":
            tolerances[name] = float(str(value))
    problem.set_options(tolerance=min(tolerances.values()))


def is_option(problem: Problem, name: str) -> bool:
    try:
        problem.get_option(OPTIONS.get(name, name))
    except ArgumentError:
        return name == "disp"
    return True


def set_option(problem: Problem, name: str, value: object) -> None:
    if name in ("max", "min"):
        raise ArgumentError("linprog always minimises")
    if name in ("disp", "presolve") and value in (0, 1):
        value = bool(value)
    if name != "disp":
        problem.set_options(**{name: "steepest" if value == "steepest-devex" else value})
    elif isinstance(value, bool):
        problem.on_log(print if value else None)
    else:
        raise ArgumentError("it takes True or False")


def result_of(problem: Problem, status: Status, limits: Floats, sides: Floats) -> Any:
    from scipy.optimize import OptimizeResult
    code, message = OUTCOMES.get(status, (4, f"No answer could be proved: {problem.imprecision}."))
    pushes = sum(stage.iterations for stage in problem.stages if stage.name == "crossover")
    result = OptimizeResult(x=None, fun=None, slack=None, con=None, success=code == 0, status=code,
                            message=message, nit=problem.iterations, crossover_nit=pushes)
    for name in ("ineqlin", "eqlin", "lower", "upper"):
        result[name] = OptimizeResult(residual=None, marginals=None)
    if status != Status.OPTIMAL:
        return result
    columns = problem.columns
    x, reduced_cost = columns.value.copy(), columns.dual
    slack, con = np.split(np.concatenate([limits, sides]) - problem.rows.value, [limits.size])
    result.update(x=x, fun=problem.objective, slack=slack, con=con)
    result.ineqlin.marginals, result.eqlin.marginals = np.split(problem.rows.dual.copy(),
                                                                [limits.size])
    result.ineqlin.residual, result.eqlin.residual = slack, con
    result.lower.update(residual=x - columns.lower, marginals=np.maximum(reduced_cost, 0))
    result.upper.update(residual=columns.upper - x, marginals=np.minimum(reduced_cost, 0))
    return result
