"""The default method picks its route by structure, and every route gives the same answer."""
import json
import random

from program import ProgramTest


def covering_model(rows: int, columns: int, length: int) -> str:
    """Minimises c'x with Ax >= b. The data are positive, with about `length` entries a column."""
    draw = random.Random(1)
    lines = ["NAME covering", "ROWS", " N cost", *(f" G r{i}" for i in range(rows)), "COLUMNS"]
    for j in range(columns):
        lines.append(f" x{j} cost {draw.uniform(5, 9):.3f}")
        covered = {*range(j % rows, rows, columns), *draw.sample(range(rows), length)}
        lines += [f" x{j} r{i} {draw.uniform(1, 3):.3f}" for i in covered]
    lines += ["RHS", *(f" b r{i} {draw.uniform(5, 9):.3f}" for i in range(rows)), "ENDATA", ""]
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

    def test_factors_that_fill_in_bring_the_barrier(self) -> None:
        self.assert_route(covering_model(500, 1000, 8), "barrier: its predicted work")

    def test_a_second_thread_races(self) -> None:
        """Only a close forecast starts a race; the model is the first of a family with one."""
        models = (covering_model(rows, 2 * rows, length)
                  for rows in (500, 700, 1000) for length in (1, 2, 3, 4))
        close = next(model for model in models if "races" in self.splp(
            "-", "--threads=2", "--log-level=1", stdin=model.encode())[1])
        self.assert_route(close, "races", threads=2)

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
