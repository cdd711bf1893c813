"""A solver for CVXPY: problem.solve(solver=splp.cvxpy.Solver(**options))."""
from __future__ import annotations

from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from ._errors import Error
from ._library import Status
from ._problem import Problem

STATUSES = {Status.OPTIMAL: settings.OPTIMAL, Status.INFEASIBLE: settings.INFEASIBLE,
            Status.UNBOUNDED: settings.UNBOUNDED, Status.ITERATION_LIMIT: settings.USER_LIMIT,
            Status.TIME_LIMIT: settings.USER_LIMIT}


class Solver(ConicSolver):  # type: ignore[misc]
    """CVXPY hands over: minimise c'x with Ax + s = b, where s is zero in the first rows and
    nonnegative in the others. Its multipliers are the negatives of splp's duals."""

    def __init__(self, **options: object) -> None:
        """Keywords of CVXPY's solve are options too, but it keeps `method` for itself."""
        super().__init__()
        self._options = options

    def __eq__(self, other: object) -> bool:
        """CVXPY keeps its compiled problem, and with it the basis, only for an equal solver."""
        return isinstance(other, Solver) and self._options == other._options

    def __hash__(self) -> int:
        return hash(self.name())

    def name(self) -> str:
        return "SPLP"

    def import_solver(self) -> None:
        """The package is imported already."""

    def cite(self, data: object) -> str:
        return ""

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool,
                       solver_opts: dict[str, object],
                       solver_cache: dict[str, Any] | None = None) -> dict[str, Any]:
        sides, equations = data[settings.B], data[self.DIMS].zero
        cache = {} if solver_cache is None else solver_cache
        problem = Problem(data[settings.C], data[settings.A], lower=-np.inf, row_upper=sides)
        problem.rows.set(slice(equations), lower=sides[:equations])
        options = {**self._options, **solver_opts}
        options.pop("use_quad_obj", None)  # CVXPY's own
        problem.set_options(**options)
        problem.on_log(print if verbose else None)
        basis = cache.pop(self.name(), ())
        if warm_start and tuple(map(len, basis)) == data[settings.A].shape:
            problem.set_basis(*basis)
        status = problem.solve()
        if status not in STATUSES:
            raise SolverError(f"splp could prove no answer: {problem.imprecision}")
        try:
            cache[self.name()] = problem.rows.basis, problem.columns.basis
        except Error:
            pass  # an interior point has no basis
        return {"problem": problem, "equations": equations}

    def invert(self, solution: dict[str, Any], inverse_data: dict[str, Any]) -> Any:
        problem: Problem = solution["problem"]
        found: dict[str, object] = {"status": STATUSES[problem.status]}
        has_point = found["status"] in settings.SOLUTION_PRESENT
        if has_point:
            found["value"] = problem.objective
            found["primal"] = problem.columns.value.copy()
            found["eq_dual"], found["ineq_dual"] = np.split(-problem.rows.dual,
                                                            [solution["equations"]])
        inverted = super().invert(found, inverse_data)
        if has_point:  # only some versions of CVXPY have added the objective's constant
            inverted.opt_val = problem.objective + inverse_data[settings.OFFSET]
        inverted.attr = {settings.SOLVE_TIME: problem.seconds,
                         settings.NUM_ITERS: problem.iterations, settings.EXTRA_STATS: problem}
        return inverted
