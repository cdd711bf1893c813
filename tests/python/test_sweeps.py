"""What long series of solves need: pickling, renaming, single values and the tableau."""
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import splp
from models import covering, small


def test_a_pickle_keeps_the_model_the_options_and_the_answer() -> None:
    problem = small(method="dual", ranges=True, time_limit=50)
    problem.constant = 1
    problem.solve()
    twin = pickle.loads(pickle.dumps(problem))
    assert (twin.status, twin.objective, twin.columns.names) == ("optimal", 13, ["x", "y"])
    assert [twin.get_option(name) for name in ("method", "time_limit")] == ["dual", "50"]
    assert twin.columns.ranges.low.tolist() == problem.columns.ranges.low.tolist()


def test_a_pickle_keeps_the_basis_after_an_edit() -> None:
    problem = covering(100)
    problem.solve()
    problem.constant = 1
    twin = pickle.loads(pickle.dumps(problem))
    assert (twin.status, twin.solve(), twin.iterations) == ("unsolved", "optimal", 0)
    assert pickle.loads(pickle.dumps(splp.Problem())).solve() == "optimal"


def optimum_with_limit(problem: splp.Problem, limit: float) -> float:
    problem.rows.set("a", upper=limit)
    problem.solve()
    return problem.objective


def test_other_processes_take_problems() -> None:
    with ProcessPoolExecutor(2) as pool:
        assert list(pool.map(optimum_with_limit, [small()] * 2, [1, 2])) == [3, 6]


def test_renaming_keeps_the_solution_and_refuses_a_taken_name() -> None:
    problem = small()
    problem.solve()
    problem.columns.rename(["x", "y"], ["y", "x"])
    problem.rows.rename(-1, "last")
    assert (problem.columns["y"].value, problem.rows.names) == (4, ["a", "last"])
    for names in "a", "", ["c", "d"]:
        with pytest.raises(splp.ArgumentError, match="empty or taken|2 names for 1 rows"):
            problem.rows.rename(1, names)
    assert problem.rows.index("last") == 1


def test_a_line_gives_single_numbers() -> None:
    problem = small()
    with pytest.raises(splp.Error, match="no solution"):
        print(problem.rows[0].value)
    problem.solve()
    y, a = problem.columns[-1], problem.rows["a"]
    assert (y.name, y.cost, y.lower, y.upper, y.value, y.dual) == ("y", 2, 0, np.inf, 0, -1)
    assert (a.upper, a.value, a.dual, a.basis) == (4, 4, 3, splp.BasisStatus.AT_UPPER)
    assert [row.value for row in problem.rows] == [4, 4]
    problem.columns.delete(0)
    with pytest.raises(splp.ArgumentError, match="no column 1"):
        print(y.cost)


def test_the_tableau_and_the_solves_with_the_basis() -> None:
    problem = small()
    problem.solve()
    assert problem.columns["x"].tableau_row.tolist() == [1, 1, -1, 0]
    assert problem.rows["b"].tableau_row.tolist() == [0, -2, -1, 1]
    assert problem.basis_solve([1, 0]).tolist() == [1, 0, 0, 1]
    assert problem.basis_solve([3, 2, 0, 0], transposed=True).tolist() == [3, 0]
    with pytest.raises(splp.ArgumentError, match="no such basic"):
        print(problem.columns["y"].tableau_row)
