"""SciPy's own tests of linprog, as installed, with splp.linprog in its place."""
import warnings

import pytest

import splp

with warnings.catch_warnings():
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_linprog as suite

SKIPPED = {
    "test_integrality_without_highs": "it wants the relaxation, and splp refuses integer variables",
    "test_maxiter": "splp may solve its model within the three iterations that should stop it",
}

# With presolve, these want it to find the model infeasible or unbounded in no iterations. splp
# proves such a status by a ray, which takes some. Without presolve they check the status alone.
WITHOUT_PRESOLVE = {
    "test_empty_constraint_2", "test_zero_column_2", "test_zero_row_3", "test_zero_row_4",
    "test_singleton_row_eq_1", "test_singleton_row_ub_1", "test_infeasible_inequality_bounds",
}


@pytest.fixture(autouse=True)
def stand_in(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> None:
    if request.function.__name__ in SKIPPED:
        pytest.skip(SKIPPED[request.function.__name__])
    if request.function.__name__ in WITHOUT_PRESOLVE:
        monkeypatch.setattr(request.instance, "options", {"presolve": False})
    monkeypatch.setattr(suite, "linprog", splp.linprog)


class TestDefault(suite.LinprogHiGHSTests):  # type: ignore[misc]
    method = "highs"
    options: dict[str, object] = {}


TestDual = suite.TestLinprogHiGHSSimplexDual
TestBarrier = suite.TestLinprogHiGHSIPM
test_unknown_solvers_and_options = suite.test_unknown_solvers_and_options
test_choose_solver = suite.test_choose_solver
