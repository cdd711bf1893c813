"""--exact, and the default's answers held against it."""
import json
import os
import random
import signal
import subprocess
import time
import unittest
from fractions import Fraction
from typing import Any

from program import DATA, HAS_GMP, SPLP, ProgramTest, transport_model
from rational import FAMILIES, Model, check_proof

TRIALS = int(os.environ.get("SPLP_TRIALS", "3000")) // 15


@unittest.skipIf(HAS_GMP, "this build has GMP")
class WithoutGmp(ProgramTest):
    def test_the_error_names_the_package(self) -> None:
        self.assertIn("libgmp", self.splp("--exact", DATA / "diet.lp", code=1)[1])


@unittest.skipUnless(HAS_GMP or os.environ.get("CI"), "needs GMP")
class Exact(ProgramTest):
    def solve_all(self, count: int, *options: str) -> list[Any]:
        done = subprocess.run([SPLP, "-q", "--json", "--values", "all", *options,
                               *(f"{k}.mps" for k in range(count))],
                              capture_output=True, cwd=self.folder, timeout=600, check=False)
        reports = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual(len(reports), count, done.stderr)
        return reports

    def assert_agrees(self, report: Any, exact: Any, may_give_up: bool) -> None:
        if report["status"] == "imprecise" and may_give_up:
            self.assertIn("--exact", report["message"])
        elif exact["status"] == "infeasible" and report["status"] != "infeasible":
            self.assertLessEqual(report["residuals"]["primal"], 1e-7)
            self.assertLess(exact_violation(exact), 1e-6)
        else:
            self.assertEqual(report["status"], exact["status"])
            if exact["status"] == "optimal":
                self.assertAlmostEqual(report["objective"], exact["objective"],
                                       delta=1e-8 * (1 + abs(exact["objective"])))

    def test_fractions_prove_each_status_and_doubles_agree(self) -> None:
        for family, draw_model in FAMILIES.items():
            models = [draw_model(random.Random(seed)) for seed in range(TRIALS)]
            for k, model in enumerate(models):
                self.write(f"{k}.mps", model.mps())
            proofs = self.solve_all(TRIALS, "--exact")
            for k, (model, proof) in enumerate(zip(models, proofs)):
                with self.subTest(family=family, seed=k):
                    self.assertEqual((proof["exact"], proof["tolerance"]), (True, 0))
                    check_proof(model, proof)
            for method in "auto", "primal", "barrier":
                for k, report in enumerate(self.solve_all(TRIALS, "--method", method)):
                    with self.subTest(family=family, seed=k, method=method):
                        self.assert_agrees(report, proofs[k], family == "fit")

    def exactly(self, name: str, text: str, code: int = 0) -> Any:
        report = self.report("--exact", self.write(name, text), code=code)
        self.write("report.json", json.dumps(report))
        self.assertTrue(self.report(name, "--verify", "report.json")["exact"])
        return report

    def test_the_model_is_the_decimals_of_the_file(self) -> None:
        ranged = ("ROWS\n N c\n G r\nCOLUMNS\n x c -1 r 1\nRHS\n b r {}\nRANGES\n b r {}\nENDATA\n")
        for side, span in ("0.1", "0.2"), ("1e10", "1e-10"), ("0.30000000000000001", "0"):
            report = self.exactly("m.mps", ranged.format(side, span))
            self.assertEqual(Fraction(report["exact_objective"]), -Fraction(side) - Fraction(span))
        near = "min\n x\nst\n a: x >= 0.30000000000000001\n b: x <= 0.3\nend\n"
        self.assertEqual(self.exactly("m.lp", near, code=3)["status"], "infeasible")
        self.assertEqual(self.report("m.lp")["status"], "optimal")
        box = "max\n x\nst\n a: x <= 1\nbounds\n 0.3 <= x <= 0.30000000000000001\nend\n"
        self.assertEqual(self.exactly("m.lp", box)["exact_objective"], f"{3 * 10**16 + 1}/{10**17}")
        tiny = "max\n x\nst\n a: x + 1e-400 y <= 1\nbounds\n y >= 1\nend\n"
        self.assertEqual(Fraction(self.exactly("m.lp", tiny)["exact_objective"]),
                         1 - Fraction("1e-400"))

    def test_text_and_csv_give_the_fractions(self) -> None:
        text = self.splp("--exact", DATA / "diet.lp")[0]
        self.assertIn("Exact       13/10\n", text)
        self.assertIn("  row energy: value 800, dual 1/400\n", text)
        self.assertIn("\"'800\",\"'1/400\",\n", self.splp("--exact", "--csv", DATA / "diet.lp")[0])

    def test_verify_refuses_any_changed_fraction(self) -> None:
        nudge = Fraction(1, 10**40)
        endless = self.write("m.lp", "max\n x + y\nst\n a: 3 x - 7 y = 1\nend\n")
        for model, code, members in ((DATA / "diet.lp", 0, ["exact_value", "exact_dual"]),
                                     (DATA / "overbooked.mps", 3, ["exact_ray"]),
                                     (endless, 4, ["exact_value", "exact_ray"])):
            report = self.report("--exact", model, code=code)
            places = [(entry, member) for entry in report["rows"] + report["columns"]
                      for member in members] + [(report, "exact_objective")] * (code == 0)
            for entry, member in places:
                right = entry[member]
                for wrong in str(Fraction(right) + nudge), "1/0":
                    entry[member] = wrong
                    self.splp(model, "--verify", self.write("r.json", json.dumps(report)), code=6)
                entry[member] = right
            self.splp(model, "--verify", self.write("r.json", json.dumps(report)))

    def test_verify_takes_a_short_listing_and_can_demand_fractions(self) -> None:
        model = DATA / "diet.lp"
        self.splp("--exact", "--json", "--values", "nonzero", "-o", "short.json", model)
        self.assertIn("13/10", self.splp(model, "--verify", "short.json")[0])
        self.splp("--json", "-o", "doubles.json", model)
        self.assertIn("no fractions",
                      self.splp(model, "--exact", "--verify", "doubles.json", code=6)[0])

    def test_it_goes_on_from_a_checkpoint(self) -> None:
        self.splp(DATA / "diet.lp", "--checkpoint", "saved")
        report = self.report("--restart", "saved", "--exact")
        self.assertEqual((report["exact_objective"], report["iterations"]), ("13/10", 0))
        model = self.write("t.mps", transport_model(40))
        self.splp(model, "--exact", "--max-iterations", "5", "--checkpoint", "saved", code=5)
        self.assertEqual(self.report("--restart", "saved")["exact_objective"],
                         self.report(model, "--exact")["exact_objective"])

    def test_a_signal_stops_it_and_leaves_the_basis(self) -> None:
        draw, size = random.Random(1), 150
        model = Model(["1"] * size, [(None, None)] * size)
        model.rows = [({j: f"{draw.randrange(10**120)}e-120" for j in range(size)}, ("1", "1"))
                      for _ in range(size)]
        process = self.start("--exact", "--json", "--checkpoint", "saved",
                             self.write("m.mps", model.mps()))
        assert process.stderr
        next(line for line in process.stderr if b"rational arithmetic" in line)
        process.send_signal(signal.SIGINT)
        report = json.loads(process.communicate()[0])
        self.assertEqual((report["status"], report["exact"]), ("interrupted", False))
        self.assertEqual(self.report("--restart", "saved", "--inherit", "off")["iterations"], 0)

    def test_a_signal_cuts_a_long_listing_of_fractions_short(self) -> None:
        hours = 1000
        model = Model(["1"] * hours, [("0", None)] * hours)
        model.rows = [({t: "1", **({t - 1: "-0.999713"} if t else {})}, ("1", None))
                      for t in range(hours)]
        process = self.start("--exact", "--json", self.write("m.mps", model.mps()))
        assert process.stdout and process.stderr
        text = process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        text += process.stdout.read(500000)  # by now it has seen the signal
        time.sleep(0.6)
        report = json.loads(text + process.stdout.read())
        self.assertEqual((report["status"], process.wait()), ("optimal", 5))
        self.assertIn("exact_dual", report["rows"][0])
        self.assertNotIn("exact_value", report["columns"][-1])
        self.assertIn(b"lacks some of its fractions", process.stderr.read())


def exact_violation(proof: Any) -> float:
    """The least relative violation that the Farkas ray of a report proves."""
    named = [(entry["ray"], entry["lower" if entry["ray"] > 0 else "upper"])
             for entry in proof["rows"] + proof["columns"] if entry["ray"]]
    return float(sum(f * b for f, b in named) / sum(abs(f) * (1 + abs(b)) for f, b in named))
