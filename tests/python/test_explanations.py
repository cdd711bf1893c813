"""Repairs, infeasible sets and levels of objectives, on seeded LPs, against SciPy's HiGHS."""
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.optimize

import splp
from models import ROOT, covering, small

SEEDS = range(60)


def random_problem(seed: int, shift: int) -> splp.Problem:
    """Small integers, which make ties. Without a shift of the rows, zero is feasible."""
    random = np.random.default_rng(seed)
    m, n = random.integers(3, 12, size=2)
    matrix = random.integers(-3, 4, (m, n)) * (random.random((m, n)) < 0.5)
    centre = random.integers(-shift, shift + 1, m)
    lower = np.where(random.random(m) < 0.3, -np.inf, centre - random.integers(0, 3, m))
    return splp.Problem(random.integers(-2, 3, n), matrix, row_lower=lower,
                        row_upper=centre + random.integers(0, 3, m),
                        upper=random.integers(0, 4, n), maximise=bool(seed % 2))


def inequalities(problem: splp.Problem) -> tuple[Any, Any, Any]:
    """G x <= h with a line for each finite bound, and the variable that each is of."""
    lines = np.vstack([np.eye(len(problem.columns)), problem.matrix.toarray()])
    sides = np.concatenate([-problem.columns.lower, -problem.rows.lower,
                            problem.columns.upper, problem.rows.upper])
    finite = np.flatnonzero(np.isfinite(sides))
    return np.vstack([-lines, lines])[finite], sides[finite], finite % len(lines)


def least(cost: Any, g: Any, h: Any, bounds: Any = (None, None)) -> Any:
    return scipy.optimize.linprog(cost, g, h, bounds=bounds, method="highs")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_repair_is_least_and_then_best(seed: int, tmp_path: Path) -> None:
    problem = random_problem(seed, 9)
    problem.columns.set(0, lower=seed % 5)  # often crossed
    names = [f"column {name}" for name in problem.columns.names]
    names += [f"row {name}" for name in problem.rows.names]
    weight = np.random.default_rng(seed).choice([0.5, 1, 3, np.inf], len(names), p=[.3, .3, .3, .1])
    (tmp_path / "w").write_text("".join(f"{name} {w}\n".replace("inf", "keep")
                                        for name, w in zip(names, weight)))
    problem.set_options(repair_weights=tmp_path / "w")
    g, h, variable = inequalities(problem)
    moves = np.isfinite(weight[variable])
    g = np.hstack([g, -np.eye(len(h))[:, moves]])
    n, price = len(problem.columns), weight[variable][moves]
    bounds = [(None, None)] * n + [(0, None)] * len(price)
    first = least(np.r_[np.zeros(n), price], g, h, bounds)
    if problem.solve() == "optimal":
        assert first.fun == pytest.approx(0)
        return
    repair = problem.repair
    if first.status == 2:
        assert (repair.status, repair.changes, repair.problem) == ("infeasible", [], None)
        return
    sizes = [abs(change.new - change.old) for change in repair.changes]
    paid = [weight[names.index(f"{change.part} {change.name}")] for change in repair.changes]
    assert [repair.violation, np.dot(sizes, paid)] == pytest.approx([first.fun] * 2)
    assert sizes == sorted(sizes, reverse=True)
    sense = -1 if problem.maximise else 1
    best = least(np.r_[sense * problem.columns.cost, 0 * price],
                 np.vstack([g, np.r_[np.zeros(n), price]]), np.r_[h, first.fun + 1e-11], bounds)
    assert repair.problem and repair.status == "optimal"
    assert repair.problem.objective == pytest.approx(sense * best.fun, abs=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_written_set_is_infeasible_and_irreducible(seed: int, tmp_path: Path) -> None:
    problem = random_problem(seed, 4)
    problem.rows.add(np.ones(len(problem.columns)), lower=2 * len(problem.columns))
    problem.set_options(iis=True, method=["auto", "primal", "dual"][seed % 3])
    if problem.solve() != "infeasible":
        assert least(problem.columns.cost, *inequalities(problem)[:2]).status == 0
        return
    problem.write_iis(tmp_path / "set.lp")
    written = splp.read(tmp_path / "set.lp")
    written.columns.add(lower=-np.inf, count=1)  # SciPy takes no LP without columns
    g, h, _ = inequalities(written)
    assert problem.iis_is_irreducible
    assert len(h) == np.count_nonzero(problem.rows.iis) + np.count_nonzero(problem.columns.iis)
    assert least(0 * g[0], g, h).status == 2
    for k in range(len(h)):
        assert least(0 * g[0], g, h + 1e4 * (np.arange(len(h)) == k)).status == 0


def test_a_small_set_is_preferred() -> None:
    """The dual method finds the chain x1 >= 1, x2 >= x1, ..., x8 <= 0, and not the last rows."""
    chain = np.eye(9, 10) - np.eye(9, 10, -1)
    chain[8, 8] = 0
    problem = splp.Problem(np.zeros(10), chain, row_lower=np.eye(9)[0], lower=-np.inf,
                           iis=True, presolve=False, method="dual")
    problem.rows.add([[0] * 8 + [1, 1], [0] * 8 + [-1, -1]], lower=[0.25, 0])
    assert (problem.solve(), np.count_nonzero(problem.rows.ray)) == ("infeasible", 9)
    assert np.flatnonzero(problem.rows.iis).tolist() == [9, 10]


@pytest.mark.parametrize("lower, upper, members", [(2, 1, 1), (-1, -2, 2), (1, -1, 1)])
def test_of_an_empty_rows_crossed_bounds_one_is_enough(lower: int, upper: int,
                                                       members: int) -> None:
    problem = splp.Problem([1], [[0]], row_lower=lower, row_upper=upper, iis=True)
    assert (problem.solve(), problem.rows.iis.tolist()) == ("infeasible", [members])


@pytest.mark.parametrize("seed", SEEDS)
def test_levels_agree_with_a_sequence_of_plain_solves(seed: int, tmp_path: Path) -> None:
    problem, random = random_problem(seed, 0), np.random.default_rng(seed)
    g, h, _ = inequalities(problem)
    costs = random.integers(-1, 2, (5, len(problem.columns)))
    for cost in costs:
        problem.add_objective(cost, priority=int(random.integers(-1, 3)),
                              weight=random.choice([1, 2, -0.5]), constant=random.integers(3),
                              absolute_tolerance=random.choice([0, 0, 0, 0.25]),
                              relative_tolerance=random.choice([0, 0, 0, 0.1]))
    path = tmp_path / ["m.mps", "m.lp", "m.ckpt"][seed % 3]
    (problem.write_checkpoint if seed % 3 == 2 else problem.write)(path)
    problem = (splp.read_checkpoint if seed % 3 == 2 else splp.read)(path)
    assert problem.solve() == "optimal"
    x, sense, objectives = problem.columns.value, -1 if problem.maximise else 1, problem.objectives
    assert problem.objective_values == pytest.approx(costs @ x + [o.constant for o in objectives])
    priorities = sorted({o.priority for o in objectives}, reverse=True)
    for priority in priorities:
        level = [o for o in objectives if o.priority == priority]
        weights = np.array([o.weight * (o.priority == priority) for o in objectives])
        cost, constant = weights @ costs, sum(o.weight * o.constant for o in level)
        optimum = least(sense * cost, g, h).fun
        allowance = max(max(o.absolute_tolerance, o.relative_tolerance *
                            abs(sense * optimum + constant)) for o in level)
        g, h = np.vstack([g, sense * cost]), np.r_[h, optimum + allowance + 1e-11]
        if priority == priorities[0]:
            assert problem.objective == pytest.approx(cost @ x + constant)
    assert np.all(g @ x <= h + 1e-7)
    assert sense * cost @ x == pytest.approx(optimum, abs=1e-7)


def two_levels() -> splp.Problem:
    problem = small()
    problem.add_objective({"x": 1, "y": 1}, name="sum", priority=1)
    problem.add_objective([0, 1], name="second")
    return problem


def test_objectives_follow_edits_copies_and_pickles() -> None:
    problem = two_levels()
    assert (problem.solve(), problem.objective_values) == ("optimal", [4, 1])
    problem.rows.delete("b")
    for twin in problem.copy(), pickle.loads(pickle.dumps(problem)):
        assert (twin.solve(), twin.objective_values) == ("optimal", [4, 4])
    problem.rows.delete("sum")
    assert (problem.solve(), problem.objectives) == ("optimal", [splp.Objective(1)])


def test_a_later_level_may_be_unbounded() -> None:
    problem = two_levels()
    problem.columns.add({"second": 1})
    with pytest.warns(splp.SolverWarning, match="priority 0 are unbounded"):
        assert (problem.solve(), problem.columns.ray.tolist()) == ("unbounded", [0, 0, 1])


@pytest.mark.parametrize("is_saved", [False, True])
def test_short_solves_get_through_all_levels(is_saved: bool, tmp_path: Path) -> None:
    problem = covering(40)
    for priority, cost in enumerate(np.random.default_rng(1).uniform(1, 9, (3, 80))):
        problem.add_objective(cost, priority=priority, relative_tolerance=0.5)
    whole = problem.copy()
    whole.solve()
    for _ in range(whole.iterations):
        problem.set_options(max_iterations=7, checkpoint=tmp_path / "saved")
        if problem.solve() == "optimal":
            break
        problem = splp.read_checkpoint(tmp_path / "saved") if is_saved else problem
    assert problem.status == "optimal"
    assert problem.objective_values == pytest.approx(whole.objective_values)


def test_the_costs_belong_to_the_objectives() -> None:
    problem = two_levels()
    problem.solve()
    with pytest.raises(splp.ArgumentError, match="follow from the objectives"):
        problem.columns.set("x", cost=5)
    twin = problem.copy()
    problem.objectives = []
    twin.rows.delete(["sum", "second"])
    assert problem.columns.cost.tolist() == twin.columns.cost.tolist() == [0, 0]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_later_level_chooses_among_the_least_repairs(sign: int) -> None:
    problem = splp.Problem(None, [[1, 0], [1, 0]], row_lower=[2, -np.inf], row_upper=[np.inf, 1],
                           repair=True)
    problem.add_objective([0, 1], priority=1)
    problem.add_objective([sign, 0])
    problem.solve()
    assert [change.new for change in problem.repair.changes] == [1 if sign > 0 else 2]


def test_a_pickle_outlasts_the_file_of_weights(tmp_path: Path) -> None:
    (tmp_path / "w").write_text("column * keep")
    problem = splp.Problem([1], [[1]], row_upper=-1, repair_weights=tmp_path / "w")
    problem.solve()
    saved = pickle.dumps(problem)
    assert pickle.loads(saved).repair.changes == [("R1", "row", "upper", -1, 0)]
    (tmp_path / "w").unlink()
    assert pickle.loads(saved).status == "infeasible"


@pytest.mark.parametrize("bad, cause", [
    (splp.Objective("a", weight=np.nan), "a weight"), (splp.Objective(9), "no row"),
    (splp.Objective("a", absolute_tolerance=-1), "a tolerance"),
    (splp.Objective("a", 2 ** 40), "a priority"), (splp.Objective("sum"), "an objective already")])
def test_a_bad_objective_changes_nothing(bad: splp.Objective, cause: str) -> None:
    problem = two_levels()
    with pytest.raises(splp.ArgumentError, match=cause):
        problem.objectives += [bad]
    assert len(problem.objectives) == 2


def test_the_condition_is_near_that_of_the_basis() -> None:
    for gap in 1e-3, 1e-9:
        matrix = np.array([[1, 1], [1, 1 + gap]])
        problem = splp.Problem([0, 0], matrix, row_lower=1, row_upper=1, lower=-np.inf)
        problem.set_basis([splp.BasisStatus.FIXED] * 2, [splp.BasisStatus.BASIC] * 2)
        problem.solve()
        assert problem.condition == pytest.approx(np.linalg.cond(matrix, 1), rel=0.01)


def test_the_page_is_written(tmp_path: Path) -> None:
    problem = splp.read(ROOT / "data/overbooked.mps", repair=True)
    problem.solve()
    problem.write_html(tmp_path / "page.html")
    assert "<h2>The repair</h2>" in (tmp_path / "page.html").read_text()
    with pytest.raises(splp.Error, match="cannot write"):
        problem.write_html(tmp_path / "absent/page.html")
