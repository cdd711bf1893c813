"""Small LPs that fool tolerances, and saved reports that only seem right."""
import csv
import json
from typing import Any

from program import ROOT, ProgramTest

CASES = ROOT / "tests" / "samples" / "treacherous"


def entry(name: str, value: float, dual: float, basis: str | None) -> dict[str, Any]:
    return {"name": name, "value": value, "dual": dual, "basis": basis}


class Proof(ProgramTest):
    def test_each_method_is_right_and_its_report_verifies(self) -> None:
        with open(CASES / "expected.tsv", encoding="utf-8") as table:
            cases = list(csv.DictReader(table, delimiter="\t"))
        for case in cases:
            code = {"optimal": 0, "infeasible": 3, "unbounded": 4}[case["status"]]
            for method in "auto", "primal", "dual", "barrier":
                with self.subTest(case=case["file"], method=method):
                    report = self.report(CASES / case["file"], "--method", method, code=code)
                    if code == 0:
                        self.assertAlmostEqual(report["objective"], float(case["objective"]), 9)
                    self.splp(CASES / case["file"], "--verify",
                              self.write("r.json", json.dumps(report)))

    def test_an_optimum_that_misses_a_cutoff_is_refined_before_it_becomes_a_ray(self) -> None:
        """The method stops at x, whose duals are no ray: y is cheaper within the tolerance."""
        goal = "x + 1.99999999 y + 3 z"
        model = self.write("m.lp", f"min\n {goal}\nst\n a: x + 2 y + z >= 4\n b: x - y + z <= 9\n"
                           f" c: x + 3 y - z <= 11\n cutoff: {goal} <= 3\nend\n")
        log = self.splp(model, "--method", "primal", "--log-level", "3", code=3)[1]
        self.assertIn("refining the duals", log)
        self.assertNotIn("refining the values", log)

    def verify(self, model: str, objective: float, rows: list[Any], columns: list[Any]) -> str:
        report = {"status": "optimal", "objective": objective, "rows": rows, "columns": columns}
        result = self.report(CASES / model, "--verify", self.write("r.json", json.dumps(report)),
                             code=6)
        self.assertFalse(result["verified"])
        return str(result["worst_violation"])

    def test_huge_values_hide_no_violation_from_verify(self) -> None:
        for has_basis, words in (True, "is infeasible"), (False, "cannot confirm"):
            lower, basic = ("lower", "basic") if has_basis else (None, None)
            self.assertIn(words, self.verify(
                "huge_bound_infeasible.lp", 0,
                [entry("need", 12, 1, lower), entry("cap", 0, 0, basic)],
                [entry("east", 1e18, 0, basic), entry("west", -1e18, 0, lower)]))

    def test_an_optimum_that_exploits_the_tolerance_is_not_verified(self) -> None:
        self.assertIn("is unbounded", self.verify(
            "tiny_cost_ray.lp", -1.5e-7, [entry("load", 3, -5e-8, "lower")],
            [entry("fuel", 0, 1 + 5e-8, "lower"), entry("spill", 3, 0, "basic")]))

    def test_values_with_too_few_digits_draw_a_warning(self) -> None:
        self.assertIn("too few digits", self.splp(CASES / "fit_cubic_dates.lp")[1])
        self.assertNotIn("warning", self.splp(CASES / "huge_bound_box.lp")[1])
