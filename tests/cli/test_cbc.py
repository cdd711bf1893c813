"""splp-cbc and cbc, called as Pyomo, linopy and people call CBC. test_packaging.py has PuLP."""
import json
import re
import shutil
import subprocess
import unittest

from program import SPLP, ProgramTest, transport_model

MODEL = ("max\nobj: 3 x + 2 y + z\nst\ncap: x + y + 2 z <= 4\nmix: x + 3 y <= 9\n"
         "bounds\nx <= 3\nend\n")
COLUMNS = "      0 x 3 1\n      1 y 1 0\n      2 z 0 -3\n"
SOLUTION = "Optimal - objective value 11\n      0 cap 4 2\n      1 mix 6 0\n" + COLUMNS
REAL_CBC = shutil.which("cbc")


class StandIn(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.lp", MODEL)
        (self.folder / "cbc").symlink_to(SPLP)

    def cbc(self, words: str, code: int = 0, program: str = f"{SPLP}-cbc") -> tuple[str, str]:
        done = subprocess.run([program, *words.split()], cwd=self.folder, text=True,
                              capture_output=True, timeout=120, check=False)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stdout, done.stderr

    def solution(self) -> str:
        return (self.folder / "s").read_text()

    def test_the_probes_of_pyomo(self) -> None:
        out, log = self.cbc("-stop")
        self.assertEqual((out.split("\n")[1], log), ("Version: 2.10.8", ""))
        self.assertEqual(re.findall(r"\d+\.\d+", out)[0], "2.10")
        self.assertIn("No match for AMPL", self.cbc("dummy -AMPL -stop", 2)[1])

    def test_the_call_and_the_log_of_pyomo(self) -> None:
        call = "-sec 9 -timeMode elapsed -printingOptions all -import m.lp -stat=1 -solve -solu s"
        out, log = self.cbc(call)
        self.assertEqual(self.solution(), SOLUTION)
        self.assertNotIn("warning", log)
        self.assertRegex(out, rf"(?ms)\AStatus .*^command line - \S+ {call}$"
                              r".*^CoinLpIO::readLp\(\): Maximization problem reformulated as mini"
                              r".*^Problem has 2 rows, 3 columns \(3 with objective\) and 5 elem"
                              r".*^Optimal objective 11 - \d+ iterations time")
        self.assertNotIn("Maximization", self.cbc("m.lp direction min solve")[0])

    def test_only_an_optimum_is_logged_as_one(self) -> None:
        self.write("none.lp", "min\n x\nst\n x <= -1\nend\n")
        self.write("ray.lp", "max\n x\nst\n x >= 1\nend\n")
        for words, result, verdict in (
            ("none.lp", "Linear relaxation infeasible", "Infeasible"),
            ("ray.lp", "Linear relaxation unbounded", "Unbounded"),
            ("m.lp sec 0", "Stopped on time limit", "Stopped on time (no"),
            ("m.lp maxIt=0 presolve off", "Stopped on iterations limit", "Stopped on iterations"),
        ):
            out = self.cbc(f"{words} solve solu s")[0]
            self.assertIn(f"\nResult - {result}\n", out)
            self.assertNotIn("Optimal", out)
            self.assertTrue(self.solution().startswith(verdict))

    def test_the_call_of_linopy_with_a_warm_start(self) -> None:
        self.write("t.mps", transport_model(40))
        call = "-printingOptions all -import t.mps {} -solve -solu s -basisO b"
        cold, log = self.cbc(call.format(""), program="./cbc")
        self.assertEqual((log, "splp: " in cold, " - 0 iterations" in cold), ("", True, False))
        self.assertIn(" - 0 iterations", self.cbc(call.format("-basisI b"), program="./cbc")[0])
        log = self.cbc(call.format("-basisI absent"))[1]
        self.assertRegex(log, "warning: starting without the basis: absent: cannot open")
        self.assertTrue(self.solution().startswith("Optimal"))

    @unittest.skipUnless(REAL_CBC, "needs CBC")
    def test_bases_pass_to_and_from_the_real_cbc(self) -> None:
        self.write("t.mps", transport_model(40))
        for writer, reader in (str(REAL_CBC), "./cbc"), ("./cbc", str(REAL_CBC)):
            self.cbc("t.mps -solve -basisO b", program=writer)
            out = self.cbc("t.mps -presolve off -basisI b -dualS", program=reader)[0]
            self.assertIn(" - 0 iterations", out)

    def test_the_objective_has_no_exponent(self) -> None:
        for cost, text in ("1.25e-9", "0.00000000125"), ("-3e18", "-3000000000000000000"):
            self.write("m.lp", f"min\n {cost} x\nst\n x = 1\nend\n")
            self.cbc("m.lp solve solu s")
            self.assertEqual(self.solution().split("\n")[0], f"Optimal - objective value {text}")

    def test_what_the_solution_lists(self) -> None:
        without_rows = "Optimal - objective value 11\n" + COLUMNS
        for program, words, expected in (
            ("./cbc", "", without_rows), (f"{SPLP}-cbc", "", SOLUTION),
            (f"{SPLP}-cbc", "printi normal", without_rows),
            ("./cbc", "printi csv", "name,solution\nx,3\ny,1\nz,0\n"),
        ):
            self.assertIn(f"{expected}Status", self.cbc(f"m.lp {words} solve solu stdout", 0,
                                                        program)[0])
        self.assertFalse((self.folder / "stdout").exists())

    def test_the_usual_settings_take_effect(self) -> None:
        log = self.cbc("m.lp presolve more -scaling equi dualPivot=dant -primalT 1e-9 "
                       "-dualT 1e-5 crossover off barrier")[1]
        self.assertNotIn("counterpart", log)
        self.assertIn("none: this is an interior point", self.cbc(
            "m.lp presolve off crossover=off barrier")[0])
        self.assertIn("not '1e-20'", self.cbc("m.lp primalT 1e-20 dualT 1e-5", 2)[1])
        self.assertEqual(self.cbc("m.lp log 0 solve")[1], "")

    def test_only_splps_own_tolerance_loosens(self) -> None:
        for words, tolerance in (("primalT 1e-3 dualT 1e-3", 1e-7), ("-tolerance 1e-3", 1e-3),
                                 ("dualT 1e-5 tolerance=1e-3", 1e-5), ("primalT 1e-9", 1e-9)):
            self.cbc(f"m.lp {words} -json True -output r")
            self.assertEqual(json.loads((self.folder / "r").read_text())["tolerance"], tolerance)

    def test_every_option_of_splp_is_known(self) -> None:
        for name, argument in re.findall(r"(?m)^ +(?:-., )?--([a-z-]+)(?: (\S+))?",
                                         self.splp("--help")[0]):
            done = subprocess.run([f"{SPLP}-cbc", f"-{name.replace('-', '_')}",
                                   *(["1"] if argument else []), "-version"],
                                  cwd=self.folder, text=True, capture_output=True, check=False)
            self.assertNotIn("counterpart", done.stderr)

    def test_the_options_of_splp_take_effect(self) -> None:
        for words in "-time_limit 0", "time-limit=0s", "-presolve False --max-iterations 0":
            self.assertNotIn("warning", self.cbc(f"-import m.lp {words} -solve -solu s")[1])
            self.assertTrue(self.solution().startswith("Stopped on"))
        self.write("iis", "min\n x\nst\n low: x <= -1\nend\n")
        for words, is_asked in ("-iis", True), ("-iis 1", True), ("-iis False", False):
            out = self.cbc(f"iis {words} -solve")[0]
            self.assertEqual("any that leave one out can" in out, is_asked, out)
        self.assertIn("\nx ", self.cbc("m.lp -ranges -solve")[0])
        self.assertIn("(minimised)", self.cbc("m.lp -min True -max False")[0])
        self.assertEqual(self.cbc("m.lp -quiet -solve")[1], "")
        for words, cause in (("-method fast", "not 'fast'"), ("-iis=2", "not '2'"),
                             ("-digits 0", "not '0'"), ("-time_limit", "needs a value"),
                             ("-checkpoint m.lp", "checkpoint would overwrite the model"),
                             ("-output m.lp", "report would overwrite the model")):
            self.assertIn(cause, self.cbc(f"m.lp {words}", 2)[1])

    def test_the_same_call_goes_on_from_its_checkpoint(self) -> None:
        self.write("t.mps", transport_model(40))
        call = "t.mps -checkpoint c -restart c -solve"
        out, log = self.cbc(call)
        self.assertIn("starting without the checkpoint", log)
        self.assertNotIn(" - 0 iterations", out)
        self.assertIn(" - 0 iterations", self.cbc(call)[0])

    def test_a_setting_with_no_counterpart_draws_a_warning(self) -> None:
        log = self.cbc("preprocess off -cutoff -5 -allSlack m.lp -novel thing maxSo=3 zero off "
                       "-scaling dynamic -doHeuristic solve solu s")[1]
        self.assertEqual(re.findall("warning: '(.*)' has no counterpart", log),
                         ["preprocess off", "-cutoff -5", "-allSlack", "-novel thing", "maxSo=3",
                          "zero off", "-scaling dynamic", "-doHeuristic"])
        self.assertEqual(self.solution(), SOLUTION)

    def test_what_would_change_the_model_is_refused(self) -> None:
        for words, cause in (("m.lp reverse", "cannot carry out"), ("m.lp m.lp", "second model"),
                             ("m.lp direction zero", "min or max"), ("m.lp -", "standard input"),
                             ("m.lp basisO m.lp", "basis would overwrite the model"),
                             ("m.lp export m.lp", "would overwrite the model"),
                             ("m.lp basisO s", "solution would overwrite the basis"),
                             ("", "no model")):
            self.assertIn(cause, self.cbc(f"{words} solve solu s", 2)[1])
        self.assertFalse((self.folder / "s").exists())

    def test_integers_are_refused_where_linopy_shows_it(self) -> None:
        self.write("m.lp", MODEL.replace("end", "general\nx\nend"))
        self.assertIn("integer variables", self.cbc("m.lp -solve -solu s", 1, "./cbc")[0])
        self.assertIn("integer variables", self.cbc("m.lp export o.mps", 1)[1])

    def test_export_alone_does_not_solve(self) -> None:
        self.assertEqual(self.cbc("m.lp export o.mps")[0], "")
        self.assertEqual(self.report("o.mps")["objective"], 11)

    def test_the_comment_of_pulp_4_draws_no_warning(self) -> None:
        self.write("m.mps", "*SENSE:Maximize\n" + transport_model(8))
        self.assertIn("warning", self.splp("m.mps")[1])
        self.assertNotIn("warning", self.cbc("m.mps -solve")[1])

    def test_help_fits_a_terminal(self) -> None:
        lines = self.cbc("--help")[0].split("\n")
        self.assertIn("  BASISIn FILE                   start from a basis", lines)
        self.assertLessEqual(max(map(len, lines)), 80)
