"""The default finds the method that suits a model, and every method gives the same answer."""
import random
import re
import resource
import subprocess
import unittest
from typing import Any

from program import DATA, SPLP, ProgramTest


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


def inventory_model(periods: int) -> str:
    """Stock decays, and production may change only slowly, so distant periods affect each other."""
    draw = random.Random(1)
    costs = " + ".join(f"{draw.uniform(1, 9):.3f} x{t} + 0.001 s{t}" for t in range(periods))
    rows = (f"0.999 s{t - 1} + x{t} - s{t} = {draw.uniform(1, 9):.3f}\n"
            f"x{t} - x{t - 1} <= 0.01\nx{t - 1} - 1.001 x{t} <= 0.01" for t in range(1, periods))
    return "\n".join(["Minimize", costs, "Subject To", *rows, "End\n"])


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


def model_without_interior(seed: int) -> str:
    """Pairs of inequalities make equations, and pairs of columns make free variables."""
    draw = random.Random(seed)
    point = [draw.uniform(0, 1000) * (draw.random() < 0.3) for _ in range(300)]
    rows = []
    for i in range(200):
        terms = {j: draw.randint(1, 9) * 10**draw.randint(0, 2)
                 for j in draw.sample(range(300), 4)}
        text = " + ".join(f"{a} x{j}" + (f" - {a} y{j}" if j % 5 == 0 else "")
                          for j, a in terms.items())
        value = sum(a * round(point[j]) for j, a in terms.items())
        rows += [f"{text} >= {value}"] + [f"{text} <= {value}"] * (i % 2)
    costs = " + ".join(f"{1 + j % 7} x{j}" for j in range(300) if j % 5)
    return "\n".join(["Minimize", costs, "Subject To", *rows, "End\n"])


def iterations_by_stage(report: Any) -> dict[str, int]:
    return {stage["name"]: stage["iterations"] for stage in report["stages"]}


def without_times(report: Any) -> Any:
    return report | {"seconds": 0, "stages": iterations_by_stage(report)}


class Methods(ProgramTest):
    def assert_winner(self, model: str, title: str, *words: str) -> None:
        """The method must win on up to two threads, and a stopped run must resume."""
        name = self.write("m.mps" if model.startswith("NAME") else "m.lp", model)
        plain = self.report(name, "--method=dual", "--presolve=off")["objective"]
        for threads in ("--threads=1", "--threads=2"):
            log = self.splp(name, threads, *words)[1]
            started = re.findall("starting ([^,\n]*)", log)
            if " with ".join(started) != title:
                self.assertIn(f"{title} finished first", log)
            self.splp(name, threads, *words, "--checkpoint=c", "--max-iterations=3", code=5)
            self.assertAlmostEqual(self.report("--restart=c")["objective"] / plain, 1, places=7)

    def test_a_wide_model_is_sifted(self) -> None:
        self.assert_winner(covering_model(60, 20000, 4), "sifting", "--method=simplex")

    def test_cheap_factors_bring_the_barrier(self) -> None:
        self.assert_winner(inventory_model(4000), "the barrier method with crossover")

    def test_factors_that_fill_in_bring_pdhg(self) -> None:
        self.assert_winner(covering_model(600, 1200, 8), "PDHG with crossover")

    def test_each_name_of_a_method(self) -> None:
        self.write("m.mps", covering_model(150, 300, 4))
        default = self.report("m.mps")
        for name, families, stage in [("ipm", ["barrier"], "barrier"), ("pdhg", ["pdhg"], "pdhg"),
                                      ("simplex", ["primal", "dual"], "dual")]:
            report = self.report("m.mps", "--method", name, "--format", "mps")
            self.assertAlmostEqual(report["objective"], default["objective"])
            self.assertIn(report["method"], families)
            stages = iterations_by_stage(report)
            self.assertGreater(stages[stage], 0)
            self.assertEqual(sum(stages.values()), report["iterations"])
            self.assertEqual("crossover" in stages, name != "simplex")
        self.assertIn("error", self.splp(DATA / "diet.lp", "--format", "mps", code=1)[1])

    def test_pdhg_is_named_and_counted_only_when_asked_for(self) -> None:
        report = self.report(self.write("m.mps", covering_model(600, 1200, 8)))
        stages = iterations_by_stage(report)
        self.assertEqual(report["method"], "dual")
        self.assertGreater(stages["pdhg"], 0)
        self.assertEqual(sum(stages.values()) - stages["pdhg"], report["iterations"])

    def test_pdhg_without_crossover_needs_no_factorisation(self) -> None:
        self.write("m.mps", covering_model(300, 600, 4))
        report = self.report("m.mps", "--method=pdhg", "--crossover=off", "--tolerance=1e-3")
        self.assertEqual((report["method"], report["factorizations"]), ("pdhg", 0))
        self.assertAlmostEqual(report["objective"] / self.report("m.mps")["objective"], 1, places=3)

    def test_the_stages_tell_where_the_time_went(self) -> None:
        self.write("m.mps", covering_model(300, 600, 4))
        report = self.report("m.mps", "--method=barrier", "--ranges")
        self.assertEqual(list(iterations_by_stage(report)),
                         ["reading", "presolve", "barrier", "crossover", "proof", "ranges"])
        self.assertLessEqual(sum(stage["seconds"] for stage in report["stages"]),
                             report["seconds"] + 1e-5)
        self.assertRegex(self.splp("m.mps", "--method=barrier")[0], r"\nTime .*barrier \d\S* s")

    def test_the_barrier_converges_with_dependent_equations(self) -> None:
        for seed in range(10):
            self.write("m.mps", circulation_model(300, seed))
            self.assertIn("converged", self.splp("m.mps", "--method=barrier", "--presolve=off")[1])

    def test_the_barrier_nears_the_optimum_without_an_interior(self) -> None:
        for seed in range(1, 11):
            self.write("m.lp", model_without_interior(seed))
            log = self.splp("m.lp", "--method=barrier", "--presolve=off", "--crossover=off")[1]
            self.assertLess(float(re.findall(r"relative error of (\S+)", log)[0]), 1e-4)

    def test_the_barrier_ends_early_only_if_crossover_follows(self) -> None:
        self.write("m.mps", covering_model(600, 1200, 8))
        logs = (self.splp("m.mps", "--method=barrier", f"--crossover={switch}")[1]
                for switch in ("on", "off"))
        early, last = (float(re.findall(r"relative error of (\S+)", log)[0]) for log in logs)
        self.assertTrue(last <= 1e-8 < 1e-7 < early <= 1e-4, (early, last))

    def test_the_barrier_recognises_rays(self) -> None:
        model = covering_model(200, 400, 8)
        bounds = "".join(f" UP b x{j} 0.1\n" for j in range(400))
        for status, code, text in [
                ("infeasible", 3, model.replace("ENDATA", f"BOUNDS\n{bounds}ENDATA")),
                ("unbounded", 4, model.replace(" x7 cost ", " x7 cost -"))]:
            log = self.splp(self.write("m.mps", text), "--method=barrier", "--presolve=off",
                            code=code)[1]
            self.assertRegex(log, f"after 1?\\d barrier steps the model seems {status}")

    def test_the_barrier_hands_on_a_ray_without_bounds(self) -> None:
        self.write("m.lp", "Minimize\n0 x\nSubject To\nx + y + z = 1\nx - y + 2 z = 2\n"
                   "2 x + 3 z = 7\nBounds\nx free\ny free\nz free\nEnd\n")
        log = self.splp("m.lp", "--method=barrier", "--presolve=off", code=3)[1]
        self.assertIn("crossover made", log)

    def test_a_resumed_barrier_takes_the_same_steps(self) -> None:
        """On these models the proximal terms change on the way."""
        for seed in (4, 8):
            words = (self.write("m.lp", model_without_interior(seed)), "--method=barrier",
                     "--presolve=off", "--log-level=2")
            steps = re.findall(r"barrier \d+:.*", self.splp(*words)[1])
            self.splp(*words, "--checkpoint=c", f"--max-iterations={len(steps) - 2}", code=5)
            self.assertIn(steps[-1], self.splp("--restart=c", "--log-level=2")[1])

    def test_every_method_finds_a_model_infeasible(self) -> None:
        model = covering_model(200, 400, 8)
        least = self.report("-", stdin=model.encode())["objective"]
        model = model.replace(" N cost", " N cost\n L budget")
        model = re.sub(r"cost (\d\S*)", r"cost \1 budget \1", model)
        self.write("m.mps", model.replace("RHS", f"RHS\n b budget {0.97 * least}"))
        for method in ("auto", "barrier", "pdhg", "simplex"):
            self.splp("m.mps", "--method", method, code=3)

    def test_infeasibility_behind_boxed_columns_is_proved_at_once(self) -> None:
        """The ratio test passes every column, so the proof must not pivot on each in turn."""
        terms = " + ".join(f"x{j}" for j in range(300))
        bounds = "".join(f"x{j} <= 1\n" for j in range(300))
        self.write("m.lp", f"Minimize\n{terms}\nSubject To\n{terms} >= 301\nBounds\n{bounds}End\n")
        report = self.report("m.lp", "--method=dual", "--presolve=off", code=3)
        self.assertLess(report["iterations"], 3)

    def test_stopped_pdhg_goes_on_from_its_point(self) -> None:
        self.write("m.mps", covering_model(300, 600, 8))
        self.splp("m.mps", "--method=pdhg", "--checkpoint=c", "--max-iterations=300", code=5)
        steps = re.findall(r"PDHG (\d+):", self.splp("--restart=c", "--log-level=2")[1])
        self.assertGreater(int(steps[0]), 300)

    def test_the_same_input_gives_the_same_answer(self) -> None:
        self.write("m.mps", covering_model(500, 1000, 3))
        for threads in ("--threads=2", "--threads=8"):
            self.assertIn("another thread", self.splp("m.mps", threads)[1])
            reports = [without_times(self.report("m.mps", threads)) for _ in range(5)]
            self.assertEqual(reports, reports[:1] * 5)

    def test_a_bad_warm_start_is_overtaken(self) -> None:
        model = covering_model(600, 1200, 8)
        self.splp(self.write("m.mps", model), "--checkpoint=c")
        draw = random.Random(2)
        self.write("m.mps", re.sub(r"cost \d\S*", lambda _: f"cost {draw.uniform(1, 9)}", model))
        warm = iterations_by_stage(self.report("m.mps", "--restart=c"))
        alone = iterations_by_stage(self.report("m.mps", "--restart=c", "--method=primal"))
        self.assertIn("crossover", warm)
        self.assertLess(warm["warm start"], (alone["warm start"] + alone.get("primal", 0)) / 2)

    def test_a_restart_obeys_method_barrier(self) -> None:
        model = covering_model(150, 300, 4)
        self.splp(self.write("m.mps", model), "--checkpoint=c", "--write-basis=b")
        at_optimum = self.report("m.mps", "--read-basis=b", "--method=barrier")
        self.assertEqual(at_optimum["iterations"], 0)
        self.write("m.mps", model.replace("cost 5.", "cost 9."))
        report = self.report("m.mps", "--restart=c", "--method=barrier")
        self.assertEqual((report["method"], report["start"]), ("barrier", "cold"))

    def test_a_resumed_barrier_stays_the_favourite(self) -> None:
        """The dense column gives its analysis several slices."""
        model = covering_model(3000, 6000, 9, band=40).replace(
            "RHS", "".join(f" dense r{i} 1\n" for i in range(0, 3000, 9)) + " dense cost 999\nRHS")
        steps = iterations_by_stage(self.report(self.write("m.mps", model), "--method=barrier"))
        self.splp("m.mps", "--method=barrier", "--checkpoint=c",
                  f"--max-iterations={steps['barrier'] - 1}", code=5)
        log = self.splp("--restart=c", "--method=auto", "--threads=1")[1]
        self.assertEqual(re.findall("(?:resuming|starting) (.*)", log),
                         ["the barrier method", "crossover"])

    def test_a_warm_start_on_a_far_bound_resumes(self) -> None:
        model = covering_model(150, 300, 4).replace("RHS", " far cost -1\nRHS").replace(
            "ENDATA", "BOUNDS\n UP b far 1e12\n UP b x0 1e13\nENDATA")
        self.splp(self.write("m.mps", model), "--checkpoint=c")
        self.write("m.mps", model.replace("cost 5.", "cost 9."))
        self.splp("m.mps", "--restart=c", "--checkpoint=c", "--max-iterations=3", code=5)
        self.assertIn("resuming the simplex method from", self.splp("--restart=c")[1])

    @unittest.skipIf("san" in SPLP, "the sanitizers reserve terabytes")
    def test_the_default_needs_little_more_memory_than_one_method(self) -> None:
        def solves(megabytes: int, *words: str) -> bool:
            return subprocess.run(
                [SPLP, "m.mps", "-q", "-o", "out", *words], cwd=self.folder, check=False,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2),
                stderr=subprocess.DEVNULL).returncode == 0
        self.write("m.mps", covering_model(3000, 6000, 3, band=8))
        least = next(size for size in range(6, 100) if solves(size, "--method=dual"))
        for spare in (3, 5, 8, 12):
            self.assertTrue(solves(least + spare, "--threads=2"), spare)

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
