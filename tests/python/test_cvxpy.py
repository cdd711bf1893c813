"""The solver object, where CVXPY is installed."""
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

cp = pytest.importorskip("cvxpy")
Solver = pytest.importorskip("splp.cvxpy").Solver


def solve(problem: object, **options: object) -> object:
    """With a new solver object each time, as in the README."""
    return cp.Problem.solve(problem, solver=Solver(method="dual"), canon_backend="SCIPY", **options)


def test_values_and_duals_have_cvxpys_signs() -> None:
    x = cp.Variable(2)
    constraints = [x[0] + x[1] == 4, x[0] <= 3]
    problem = cp.Problem(cp.Maximize(3 * x[0] + 2 * x[1] + 1), constraints)
    assert solve(problem) == problem.solution.opt_val == 12
    assert_allclose(x.value, [3, 1])
    assert_allclose([c.dual_value for c in constraints], [2, 1])


def test_a_model_without_an_optimum_has_its_status() -> None:
    x = cp.Variable()
    assert solve(cp.Problem(cp.Minimize(x), [x >= 1, x <= 0])) == np.inf
    assert solve(cp.Problem(cp.Minimize(x))) == -np.inf


def test_a_second_solve_starts_warm_and_takes_options() -> None:
    random = np.random.default_rng(1)
    x, b = cp.Variable(5), cp.Parameter(20, value=random.normal(size=20))
    problem = cp.Problem(cp.Minimize(cp.norm1(random.normal(size=(20, 5)) @ x - b)))
    with pytest.warns(UserWarning, match="inaccurate"):
        solve(problem, max_iterations=1)
    assert problem.status == cp.USER_LIMIT
    least = solve(problem)
    b.value = 2 * b.value
    assert solve(problem) == pytest.approx(2 * np.array(least))
    assert problem.solver_stats.num_iters == 0


def test_a_solved_problem_can_be_pickled() -> None:
    x = cp.Variable()
    problem = cp.Problem(cp.Minimize(x), [x >= 2])
    solve(problem)
    twin = pickle.loads(pickle.dumps(problem))
    assert twin.value == twin.solver_stats.extra_stats.objective == 2
