"""The default method picks its route by structure, and every route gives the same answer."""
import json
import random
import re
from collections.abc import Iterable

from program import ProgramTest


def covering_model(rows: int, columns: int, length: int, band: int = 0) -> str:
    """Minimises c'x with Ax >= b. The data are positive, with about `length` entries a column,
    which lie within the band if there is one."""
    draw = random.Random(1)
    lines = ["NAME covering", "ROWS", " N cost", *(f" G r{i}" for i in range(rows)), "COLUMNS"]
    for j in range(columns):
        lines.append(f" x{j} cost {draw.uniform(5, 9):.3f}")
        near = range(j % rows - band, j % rows) if band else range(rows)
        covered = {*range(j % rows, rows, columns), *(i % rows for i in draw.sample(near, length))}
        lines += [f" x{j} r{i} {draw.uniform(1, 3):.3f}" for i in covered]
    lines += ["RHS", *(f" b r{i} {draw.uniform(5, 9):.3f}" for i in range(rows)), "ENDATA", ""]
    return "\n".join(lines)


def circulation_model(nodes: int, seed: int) -> str:
    """Its equations sum to zero, and its capacities differ widely."""
    draw = random.Random(seed)
    lines = ["NAME circulation", "ROWS", " N cost", *(f" E n{i}" for i in range(nodes)), "COLUMNS"]
    for j in range(5 * nodes):
        tail, head = draw.sample(range(nodes), 2)
        lines += [f" x{j} cost {draw.randint(-9, 90)} n{tail} 1", f" x{j} n{head} -1"]
    lines += ["BOUNDS", *(f" UP b x{j} {draw.randint(1, 9) * 10**draw.randint(0, 6)}"
                          for j in range(5 * nodes)), "ENDATA", ""]
    return "\n".join(lines)


class Routes(ProgramTest):
    def assert_route(self, model: str, route: str, threads: int = 1) -> None:
        """The route must appear in the log, and a run stopped on it must resume."""
        self.write("m.mps", model)
        plain = self.report("m.mps", "--method=dual", "--presolve=off")["objective"]
        words = ["m.mps", f"--threads={threads}"]
        output, log = self.splp(*words, "--json", "--log-level=1")
        self.assertIn(route, log)
        whole = json.loads(output)
        self.assertAlmostEqual(whole["objective"] / plain, 1, places=7)
        self.splp(*words, "--checkpoint=c", "--max-iterations=10", code=5)
        self.assertAlmostEqual(self.report("--restart=c")["objective"] / plain, 1, places=7)

    def test_a_tall_model_is_dualised(self) -> None:
        self.assert_route(covering_model(1200, 60, 300), "on the dual LP")

    def test_a_wide_model_is_sifted(self) -> None:
        self.assert_route(covering_model(60, 2000, 4), "sifting")

    def first_with(self, words: str, models: Iterable[str], threads: int = 1) -> str:
        """Forecasts are close calls, so a test takes the first model of a family that suits it."""
        return next(model for model in models if words in self.splp(
            "-", f"--threads={threads}", "--log-level=1", stdin=model.encode())[1])

    def test_cheap_factors_bring_the_barrier(self) -> None:
        models = (covering_model(rows, 2 * rows, 9, band)
                  for rows in (1000, 2000) for band in (20, 10))
        self.assert_route(self.first_with("barrier converges", models), "changing method")

    def test_the_barrier_converges_with_dependent_equations(self) -> None:
        for seed in range(10):
            self.write("m.mps", circulation_model(300, seed))
            self.assertIn("converges", self.splp("m.mps", "--method=barrier", "--presolve=off")[1])

    def test_factors_that_fill_in_bring_an_estimate(self) -> None:
        self.assert_route(covering_model(700, 1400, 8), "the estimate serves")

    def test_an_estimate_of_an_infeasible_model_is_given_up(self) -> None:
        model = covering_model(500, 1000, 8)
        least = self.report("-", stdin=model.encode())["objective"]
        model = model.replace(" N cost", " N cost\n L budget")
        model = re.sub(r"cost (\d\S*)", r"cost \1 budget \1", model)
        self.write("m.mps", model.replace("RHS", f"RHS\n b budget {0.97 * least}"))
        self.assertIn("is given up", self.splp("m.mps", "--threads=1", code=3)[1])
        self.assertEqual(self.report("m.mps", "--threads=2", code=3)["status"], "infeasible")

    def test_an_interrupted_estimate_goes_on_from_its_anchor(self) -> None:
        self.write("m.mps", covering_model(1000, 2000, 8))
        words = ["--threads=1", "--log-level=2"]
        steps = re.findall(r"estimate (\d+):", self.splp("m.mps", *words)[1])
        for _ in range(20):  # the signal may come too late
            process = self.start("m.mps", *words, "--checkpoint=c", "--checkpoint-every=0.0001")
            next(line for line in process.stderr or () if f"estimate {steps[3]}:" in line.decode())
            process.kill()
            process.wait()
            resumed = re.findall(r"estimate (\d+):", self.splp("--restart=c", *words)[1])
            if resumed:
                break
        self.assertGreater(int(resumed[0]), int(steps[0]))
        self.assertEqual(resumed, steps[-len(resumed):])

    def test_a_second_thread_races_and_the_winner_is_always_the_same(self) -> None:
        models = (covering_model(rows, 2 * rows, length)
                  for rows in (500, 700, 1000) for length in (1, 2, 3, 4))
        self.assert_route(self.first_with("races", models, threads=2), "races", threads=2)
        reports = [self.report("m.mps", "--threads=2") | {"seconds": 0} for _ in range(5)]
        self.assertEqual(reports, reports[:1] * 5)

    def test_dantzigs_rule_gives_way_on_a_klee_minty_cube(self) -> None:
        size = 12
        rows = (" + ".join(f"{2**(i - j + 1) if j < i else 1} x{j}" for j in range(i + 1)) +
                f" <= {5**(i + 1)}\n" for i in range(size))
        gain = " + ".join(f"{2**(size - 1 - j)} x{j}" for j in range(size))
        self.write("cube.lp", f"Maximize\n{gain}\nSubject To\n{''.join(rows)}End\n")
        report = self.report("cube.lp", "--method=primal", "--pricing=dantzig", "--presolve=off",
                             "--scale=off")
        self.assertEqual(report["objective"], 5**size)
        self.assertLess(report["iterations"], 2**size / 4)
