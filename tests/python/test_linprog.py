"""What splp.linprog does beyond SciPy's own tests."""
import inspect
from fractions import Fraction
from typing import Any

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose

import splp
from models import covering


def test_the_arguments_are_scipys() -> None:
    assert (list(inspect.signature(splp.linprog).parameters)
            == list(inspect.signature(scipy.optimize.linprog).parameters))


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csc_matrix, scipy.sparse.coo_array])
def test_the_result_is_scipys(form: Any) -> None:
    random = np.random.default_rng(2)
    a, x = random.normal(size=(9, 12)), random.uniform(-1, 1, 12)
    model = random.normal(size=12), form(a[:6]), a[:6] @ x + 0.1, form(a[6:]), a[6:] @ x, (-1, 1)
    ours, theirs = splp.linprog(*model), scipy.optimize.linprog(*model)
    assert isinstance(ours, scipy.optimize.OptimizeResult)
    for name in ("x", "fun", "slack", "con", "status"):
        assert_allclose(ours[name], theirs[name], atol=1e-9)
    for name in ("ineqlin", "eqlin", "lower", "upper"):
        assert np.any(theirs[name].marginals)
        assert_allclose(ours[name].marginals, theirs[name].marginals, atol=1e-9)
        assert_allclose(ours[name].residual, theirs[name].residual, atol=1e-9)


@pytest.mark.parametrize("options", [{"maxiter": 3}, {"time_limit": 0}])
def test_a_limit_is_no_success(options: dict[str, object]) -> None:
    p = covering(50)
    result = splp.linprog(p.columns.cost, -p.matrix, -p.rows.lower, method="highs-ds",
                          options=options)
    assert (result.status, result.success, result.x) == (1, False, None)
    assert result.nit == options.get("maxiter", 0)


def test_presolve_keeps_the_status() -> None:
    for method in ("highs", "highs-ds", "highs-ipm"):
        assert splp.linprog([1, 1], A_eq=[[0, 0]], b_eq=[1], method=method).status == 2
        assert splp.linprog([1, 1], [[1, 0]], [-1], method=method).status == 2
        assert splp.linprog([-1, 1], method=method).status == 3


@pytest.mark.parametrize("arguments", [
    {"A_eq": [[1]], "b_eq": [1e20]}, {"A_eq": [[1]], "b_eq": [-1e20]},
    {"A_ub": [[1]], "b_ub": [-1e20]}, {"bounds": (1e20, None)}, {"bounds": (None, -1e30)}])
def test_a_bound_that_no_value_reaches_is_infeasible(arguments: dict[str, Any]) -> None:
    ours, theirs = splp.linprog([1], **arguments), scipy.optimize.linprog([1], **arguments)
    assert ours.status == theirs.status == 2


@pytest.mark.parametrize("kinds", ["dual", "primal", "primal dual"])
def test_scipys_tolerances_only_tighten(kinds: str) -> None:
    def status(excess: float, tolerance: float) -> object:
        options = {f"{kind}_feasibility_tolerance": tolerance for kind in kinds.split()}
        return splp.linprog([1, 1], [[-1, -1]], [-10000 - excess], bounds=(0, 5000),
                            options=options).status

    assert status(0.9, 1e-3) == status(1e-5, 1e-12) == 2


def test_an_exact_solve_takes_no_rounded_number() -> None:
    model: Any = {"A_eq": [[1, 1, 1]], "b_eq": [1], "bounds": (None, Fraction(1, 3))}
    with pytest.raises(ValueError, match=r"cannot take Fraction\(1, 3\)"):
        splp.linprog([1, 1, 1], **model, options={"exact": True})


def test_integer_variables_are_refused() -> None:
    with pytest.raises(ValueError, match="integrality"):
        splp.linprog([-1], [[2]], [1], integrality=[1])
    assert splp.linprog([-1], [[2]], [1], integrality=[0]).fun == -0.5


def test_options_of_both_kinds_are_taken(capsys: pytest.CaptureFixture[str]) -> None:
    result = splp.linprog([-1], bounds=scipy.optimize.Bounds(0, 2), method="primal",
                          options={"disp": True, "basis_update": "forrest-tomlin"})
    assert result.fun == -2
    assert "minimising over 0 rows" in capsys.readouterr().out
    with pytest.warns(scipy.optimize.OptimizeWarning, match="always minimises") as caught:
        assert splp.linprog([1], options={"max": True}).fun == 0
    assert caught[0].filename == __file__


def test_x0_is_a_start() -> None:
    draw = np.random.default_rng(1)
    model: dict[str, Any] = {"c": draw.uniform(1, 2, 60), "A_ub": -draw.uniform(0, 1, (30, 60)),
                             "b_ub": -draw.uniform(1, 2, 30)}
    cold = splp.linprog(**model)
    warm = splp.linprog(**model, x0=cold.x)
    assert (warm.nit, cold.nit > 0, warm.fun) == (0, True, pytest.approx(cold.fun))
    with pytest.warns(Warning, match="x0 is not used"):
        assert splp.linprog(**model, x0=[1, 2]).fun == pytest.approx(cold.fun)
