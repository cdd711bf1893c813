"""splp.optlang by itself, and under COBRApy beside GLPK."""
import copy
import pickle
from typing import Any

import pytest

import splp
from models import BAKERY

pytest.importorskip("optlang")
interface: Any = splp.optlang


@pytest.fixture
def model() -> Any:
    """As models.small."""
    x, y = interface.Variable("x", lb=0), interface.Variable("y", lb=0)
    model = interface.Model()
    model.add([interface.Constraint(x + y, ub=4, name="a"),
               interface.Constraint(x + 3 * y + 1, ub=7, name="b")])
    model.objective = interface.Objective(3 * x + 2 * y, direction="max")
    assert (model.optimize(), model.objective.value) == ("optimal", 12)
    return model


def test_edits_reach_the_problem(model: Any) -> None:
    x, y = model.variables.x, model.variables.y
    x.set_bounds(1, 3)
    y.name, model.constraints.a.name = "z", "first"
    model.constraints.first.lb = 2
    model.constraints.b.set_linear_coefficients({x: 5})
    model.objective.set_linear_coefficients({y: 7})
    model.objective += x + 1
    model.objective *= 2
    model.objective.direction = "min"
    problem = model.problem
    assert (problem.columns.names, problem.rows.names) == (["x", "z"], ["first", "b"])
    assert (problem.columns["x"].lower, problem.columns["x"].upper) == (1, 3)
    assert (problem.rows["first"].lower, problem.rows["b"].upper) == (2, 6)
    assert problem.matrix.toarray().tolist() == [[1, 1], [5, 3]]
    assert (*problem.columns.cost, problem.constant, problem.maximise) == (8, 14, 2, False)


def test_a_nested_expression_is_expanded(model: Any) -> None:
    x, y = model.variables
    model.objective = interface.Objective(x * (y + 2) - x * y + 5 * y + 1, sloppy=True)
    assert (*model.problem.columns.cost, model.problem.constant) == (2, 5, 1)


def test_the_solution_outlasts_edits(model: Any) -> None:
    model.variables.x.ub = 1
    model.objective.set_linear_coefficients({model.variables.x: 0})
    model.add(interface.Variable("new", lb=0, ub=0))
    model.remove(model.constraints.b)
    model.update()
    assert model.primal_values == {"x": 4, "y": 0, "new": 0}
    assert (model.shadow_prices, model.variables.y.dual) == ({"a": 3}, -1)
    assert model.optimize() == "optimal"
    assert (model.constraints.a.primal, model.objective.value) == (4, 8)


def test_a_removed_constraint_keeps_its_last_expression(model: Any) -> None:
    a, (x, y) = model.constraints.a, model.variables
    a.set_linear_coefficients({y: 2})
    model.remove(a)
    model.update()
    assert a.problem is None and a.expression - 1.0 * x - 2.0 * y == 0


def test_copies_keep_the_configuration_and_the_solution(model: Any) -> None:
    model.configuration.timeout = 9
    model.configuration.tolerances.feasibility = 1e-9
    for twin in copy.deepcopy(model), pickle.loads(pickle.dumps(model)):
        assert (twin.configuration.timeout, twin.problem.get_option("tolerance")) == (9, "1e-09")
        assert twin.variables.x.primal == 4
        twin.variables.x.ub = 3
        assert (twin.optimize(), twin.objective.value) == ("optimal", 11)
        assert model.variables.x.ub is None


def test_statuses(model: Any) -> None:
    model.variables.x.lb = 5
    assert model.optimize() == "infeasible"
    model.variables.y.lb = None
    assert model.optimize() == "unbounded"
    model.variables.y.lb = model.variables.x.lb = 0
    model.configuration.timeout = 1e-9
    assert model.optimize() == "time_limit"


def test_a_model_from_a_problem() -> None:
    model = interface.Model(problem=splp.read(BAKERY))
    assert (model.optimize(), model.objective.value) == ("optimal", 450)


def test_what_is_not_linear_is_refused(model: Any) -> None:
    with pytest.raises(ValueError, match="only continuous"):
        model.variables.x.type = "integer"
    with pytest.raises(ValueError, match="only linear"):
        interface.Objective(model.variables.x ** 2)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("processes", [1, 2])
def test_flux_analyses_agree_with_glpk(processes: int) -> None:
    pytest.importorskip("cobra")
    import flux
    assert flux.race("textbook", processes, repeat=1) < 1e-6
