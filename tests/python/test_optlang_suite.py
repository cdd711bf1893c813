"""optlang's abstract test cases, on splp.optlang. Debian's package lacks their model, so most run
only with the folder src of optlang's repository in PYTHONPATH."""
import json
import os

import pytest

import splp

suite = pytest.importorskip("optlang.tests.abstract_test_cases")
needs_model = pytest.mark.skipif(not os.path.exists(suite.TESTMODELPATH),
                                 reason="needs the data of optlang's tests")

WITH_INTEGERS = set("""
    change_type set_wrong_type_raises indicator_constraint_support add_constraints add_integer_var
    add_nonlinear_constraint_raises binary_variables change_variable_type integer_batch_duals
    implicitly_convert_milp_to_lp integer_constraint_dual integer_variable_dual is_integer
    optimize_milp remove_constraints""".split())


def concrete(abstract: type) -> type:
    """Its abstract methods are empty. test_optlang.py tests what they name."""
    empty = {name for name in abstract.__abstractmethods__  # type: ignore[attr-defined]
             if name != "setUp"}
    members = dict.fromkeys(empty | {f"test_{name}" for name in WITH_INTEGERS} | {"test_magic"})
    return type(abstract.__name__, (abstract,),
                {**members, "interface": splp.optlang, "__test__": True})


class ObjectiveCases(suite.AbstractObjectiveTestCase):  # type: ignore[misc, name-defined]
    __test__ = False

    def setUp(self) -> None:
        with open(suite.TESTMODELPATH) as text:
            self.model = splp.optlang.Model.from_json(json.load(text))
        self.obj = self.model.objective


TestConfiguration = concrete(suite.AbstractConfigurationTestCase)
TestVariable = needs_model(concrete(suite.AbstractVariableTestCase))
TestConstraint = needs_model(concrete(suite.AbstractConstraintTestCase))
TestObjective = needs_model(concrete(ObjectiveCases))
TestModel = needs_model(concrete(suite.AbstractModelTestCase))
