"""Several objectives, from files."""
from typing import Any

from program import DATA, ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/objectives"


class Objectives(ProgramTest):
    def assert_is_the_plan(self, report: Any) -> None:
        found = {o["name"]: (o["priority"], o["weight"], round(o["value"], 9))
                 for o in report["objectives"] if o["name"] != "OBJ1"}
        self.assertEqual(found,
                         {"output": (2, 1, 7.2), "waste": (1, -1, 2.8), "early": (0, 2, 5.4)})
        self.assertAlmostEqual(report["objective"], 7.2)

    def test_each_writers_form_is_solved_converted_and_saved(self) -> None:
        for sample in SAMPLES.iterdir():
            self.assert_is_the_plan(self.report(sample, "--checkpoint", "saved"))
            self.assert_is_the_plan(self.report("--restart", "saved"))
            for copy in "copy.lp", "copy.mps":
                self.splp(sample, "--write-model", copy)
                self.assert_is_the_plan(self.report(copy))

    def test_a_stopped_solve_goes_on(self) -> None:
        for limit in range(self.report(SAMPLES / "cplex.mps", "--presolve", "off")["iterations"]):
            self.report(SAMPLES / "cplex.mps", "--checkpoint", "saved", "--presolve", "off",
                        "--max-iterations", str(limit), code=5)
            self.assert_is_the_plan(self.report("--restart", "saved"))

    def test_the_text_lists_them(self) -> None:
        text = self.splp(SAMPLES / "cplex.lp")[0]
        self.assertIn("  waste = 2.8, with priority 1 and weight -1\n", text)
        self.assertRegex(text, r"\nc1 ")
        self.assertNotIn("objectives", self.report(DATA / "bakery.mps"))

    def test_bad_attributes_are_refused_with_their_line(self) -> None:
        for name, old, new, message in [
                ("cplex.lp", "Priority=1", "Priority=1.5", ":8: a priority is a whole number"),
                ("cplex.lp", "RelTol=0.1", "RelTol=-1", ":6: a tolerance is"),
                ("cplex.lp", "weight = 2", "weight = inf", ":10: a weight is"),
                ("cplex.lp", "Priority=1", "Rank=1", ":8: expected Priority, Weight"),
                ("cplex.lp", "waste:", "output:", ":8: row 'output' is declared twice"),
                ("gurobi.mps", "waste 1 -1", "waste high -1", ":6: a priority is a whole number"),
                ("gurobi.mps", "waste 1 -1 0 0", "waste 1 -1", ":6: one of several objectives"),
                ("gurobi.mps", "0 0.1", "-1 0.1", ":5: a tolerance is"),
                ("gurobi.mps", "output 2 1 0 0.1", "output", ":6: row 'waste' has a priority")]:
            self.write(name, (SAMPLES / name).read_text().replace(old, new))
            self.assertIn(name + message.replace(" ", " error: ", 1), self.splp(name, code=1)[1])

    def test_what_proves_only_one_level_is_refused(self) -> None:
        self.assertIn("--exact does not take",
                      self.splp(SAMPLES / "cplex.lp", "--exact", code=1)[1])
        self.splp(SAMPLES / "cplex.lp", "--json", "-o", "report.json")
        self.assertIn("cannot be verified",
                      self.splp(SAMPLES / "cplex.lp", "--verify", "report.json", code=1)[1])
