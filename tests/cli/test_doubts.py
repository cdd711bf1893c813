"""LPs that double-double cannot decide. They go on in rationals, or else splp says so."""
import itertools
import json
import math
import random
import resource
import subprocess
import unittest
from typing import Any

from program import HAS_GMP, SPLP, ProgramTest
from rational import Model

CODES = {"optimal": 0, "infeasible": 3, "unbounded": 4, "imprecise": 6}

NEARLY_PARALLEL = """min
 0 x0 + 32.000000000003 x1 - 5.999999999991 x2
st
 r0: 9 x0 + 4 x1 = -60
 r1: 18 x0 + 8.000000000001 x1 + 3e-12 x2 = {}
bounds
 -8 <= x0 <= 4
 -inf <= x2 <= 1
end
"""


def growth(factor: str, decades: int, upper: str | None) -> Model:
    """Maximises x0, where x[i + 1] >= factor x[i] + x[i - 1]."""
    size = round(decades / math.log10(float(factor)))
    model = Model(["-1"] + ["0"] * size, [("0", None)] * (size + 1))
    model.bounds[0] = ("0", upper)
    for i in range(size):
        earlier = {i - 1: "-1"} if i > 0 else {}
        model.rows.append(({**earlier, i: "-" + factor, i + 1: "1"}, ("0", None)))
    return model


def dual_of_growth(factor: str, decades: int) -> Model:
    """Of the one with x0 <= 1. Its optimum is 1, and 0 is infeasible by next to nothing."""
    primal = growth(factor, decades, "1")
    size = len(primal.rows)
    model = Model(["0"] * size + ["1"], [("0", None)] * (size + 1))
    for j, cost in enumerate(primal.costs):
        column = {i: row[j] for i, (row, _) in enumerate(primal.rows) if j in row}
        model.rows.append(({**column, size: "-1"} if j == 0 else column, (None, cost)))
    return model


def minimax_fit(degree: int, points: int) -> Model:
    """Of Runge's function by powers, which are nearly dependent."""
    model = Model(["0"] * (degree + 1) + ["1"], [(None, None)] * (degree + 1) + [("0", None)])
    for t in (2 * i / (points - 1) - 1 for i in range(points)):
        powers, y = {j: f"{t**j:.15g}" for j in range(degree + 1)}, f"{1 / (1 + 25 * t * t):.15g}"
        model.rows += [({**powers, degree + 1: "1"}, (y, None)),
                       ({**powers, degree + 1: "-1"}, (None, y))]
    return model


class Doubts(ProgramTest):
    def solve(self, model: Model, status: str, *options: str) -> Any:
        status = status if HAS_GMP else "imprecise"
        report = self.report(self.write("m.mps", model.mps()), *options, code=CODES[status])
        self.assertFalse(report["exact"])
        return report

    def test_a_true_reduced_cost_below_the_noise_is_not_taken_for_zero(self) -> None:
        for factor, decades in itertools.product(["3", "10", "10.1", "1000"], [36, 80]):
            with self.subTest(factor=factor, decades=decades):
                self.solve(growth(factor, decades, None), "unbounded", "--presolve", "off")
                report = self.solve(growth(factor, decades, "1"), "optimal", "--presolve", "off")
                self.assertTrue(report["objective"] == -1 or not HAS_GMP)

    def test_nor_is_one_that_is_left_when_costs_cancel(self) -> None:
        """The rows become equations, and their sum is added to the objective."""
        for factor in "3", "1000", "10000000":
            model = growth(factor, 45, None)
            model.rows = [(row, ("0", "0")) for row, _ in model.rows]
            model.costs = [str(int(cost) + sum(int(row.get(j, 0)) for row, _ in model.rows))
                           for j, cost in enumerate(model.costs)]
            log = self.splp(self.write("m.mps", model.mps()), code=4 if HAS_GMP else 0)[1]
            self.assertEqual("last digits" in log, not HAS_GMP)

    def test_nor_is_a_true_violation_of_a_bound(self) -> None:
        for factor in "3", "10", "10.1":
            with self.subTest(factor=factor):
                report = self.solve(dual_of_growth(factor, 40), "optimal", "--presolve", "off")
                self.assertTrue(report["objective"] == 1 or not HAS_GMP)

    def test_a_basis_too_badly_conditioned_for_doubles_is_solved_in_rationals(self) -> None:
        report = self.solve(minimax_fit(21, 40), "optimal")
        if HAS_GMP:
            self.assertIn("exact proof", [stage["name"] for stage in report["stages"]])
            self.assertEqual(report["objective"], self.report("m.mps", "--exact")["objective"])

    def test_an_optimum_that_rests_on_the_last_digits_is_right_or_warned_of(self) -> None:
        for side, optimum in ("-119.999999999996", 26), ("-119.999999999995", 58):
            model = self.write("m.lp", NEARLY_PARALLEL.format(side))
            report = self.report(model)
            self.assertEqual("last digits" in self.splp(model)[1], not HAS_GMP)
            if HAS_GMP:
                self.assertAlmostEqual(report["objective"], optimum, 9)
                saved = self.write("r.json", json.dumps(report))
                self.assertIn("cannot confirm", self.splp(model, "--verify", saved, code=6)[0])

    def test_rationals_that_take_too_long_leave_the_answer_with_a_warning(self) -> None:
        draw, size = random.Random(1), 70
        dense = "".join(" ".join(f"+ {draw.random():.15f} y{j}" for j in range(size)) + " = 1\n"
                        for _ in range(size))
        free = "".join(f" y{j} free\n" for j in range(size))
        text = NEARLY_PARALLEL.format("-119.999999999996")
        log = self.splp(self.write("m.lp", text.replace("bounds\n", f"{dense}bounds\n{free}")))[1]
        self.assertEqual("takes too long" in log, HAS_GMP)
        self.assertRegex(log, r"violations of up to (9.9e-13|1.0e-12) are left")

    @unittest.skipIf(not HAS_GMP or "san" in SPLP, "the sanitizers reserve terabytes")
    def test_rationals_get_no_more_work_than_there_is_memory_for(self) -> None:
        done = subprocess.run(
            [SPLP, "--threads=1", self.write("m.mps", minimax_fit(21, 40).mps())], check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (16 << 20,) * 2),
            capture_output=True)
        self.assertEqual(done.returncode, CODES["imprecise"])
        self.assertIn(b"takes too long", done.stderr)

    def test_the_report_has_the_violations_that_are_left(self) -> None:
        model = self.write("m.lp", "min\n x\nst\n a: 3 x = 1\n b: x = 0.333333333\nend\n")
        left = self.report(model)["violations_left"]
        self.assertTrue(3e-10 < left["primal"] < 1.1e-9 and left["dual"] == 0, left)
        self.assertEqual(self.report(model, "--tolerance", "1e-12", code=3)["violations_left"],
                         {"primal": None, "dual": None})
