"""Checkpoints under signals, kills and full disks; warm starts; basis files."""
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import time
import unittest

from program import DATA, SPLP, ProgramTest, transport_model


class Checkpoints(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.mps", transport_model(600))
        self.whole = self.report("m.mps")

    def assert_resumes(self) -> None:
        report = self.report("--restart", "c")
        self.assertAlmostEqual(report["objective"] / self.whole["objective"], 1)

    def held_in_mid_solve(self, *words: str) -> "subprocess.Popen[bytes]":
        """The log of pivots is longer than a pipe holds, so the solve waits for its reader."""
        self.write("long.mps", transport_model(3000))
        process = self.start("long.mps", "--json", "--values=none", "--log-level=2",
                             "--method=dual", *words)
        assert process.stderr
        while b"iteration 10:" not in (line := process.stderr.readline()):
            self.assertTrue(line)
        return process

    def test_a_checkpoint_stands_alone_and_keeps_the_progress(self) -> None:
        whole = self.report("m.mps", "--method=simplex")["iterations"]
        half = whole // 2
        self.splp("m.mps", "--method=simplex", "--checkpoint=c", f"--max-iterations={half}", code=5)
        (self.folder / "m.mps").unlink()
        report = self.report("--restart", "c", "--checkpoint", "c")
        self.assertEqual(report["total_iterations"], half + report["iterations"])
        self.assertLess(report["total_iterations"], 1.2 * whole)
        again = self.report("--restart", "c")
        self.assertEqual((again["iterations"], again["columns"]), (0, report["columns"]))

    def test_saving_does_not_change_the_path(self) -> None:
        report = self.report("m.mps", "--checkpoint=c", "--checkpoint-every=0.002")
        self.assertEqual([report[key] for key in ("iterations", "rows", "columns")],
                         [self.whole[key] for key in ("iterations", "rows", "columns")])

    def test_a_run_stopped_at_once_keeps_the_earlier_progress(self) -> None:
        self.splp("m.mps", "--method=simplex", "--checkpoint=c", "--max-iterations=300", code=5)
        before = (self.folder / "c").read_bytes()
        self.splp("--restart=c", "--checkpoint=c", "--max-iterations=0", code=5)
        self.assertEqual((self.folder / "c").read_bytes(), before)

    def test_stopping_signals_report_and_save(self) -> None:
        for number, options in [(signal.SIGINT, ""), (signal.SIGTERM, "--checkpoint=c")]:
            words = options.split()
            process = self.held_in_mid_solve(*words)
            process.send_signal(number)
            report = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, report["status"]), (5, "interrupted"))
            self.assertIsNotNone(report["objective"])
        self.assertEqual(self.report("--restart", "c")["start"], "resumed")

    def test_a_hangup_and_a_cpu_limit_save_too(self) -> None:
        self.addCleanup(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, signal.SIG_DFL))
        for number in (signal.SIGHUP, signal.SIGXCPU):
            process = self.held_in_mid_solve("--checkpoint", number.name)
            process.send_signal(number)
            self.assertIn(b"saved iteration", process.communicate()[1])
            self.assertEqual(process.returncode, 5)
            self.assertEqual(self.report("--restart", number.name)["start"], "resumed")

    def test_under_nohup_a_hangup_is_ignored(self) -> None:
        self.addCleanup(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, signal.SIG_IGN))
        process = self.held_in_mid_solve()
        process.send_signal(signal.SIGHUP)
        self.assertEqual(json.loads(process.communicate()[0])["status"], "optimal")

    def test_sigusr1_saves_and_goes_on(self) -> None:
        process = self.held_in_mid_solve("--checkpoint=c")
        process.send_signal(signal.SIGUSR1)
        self.assertIn(b"saved iteration", process.communicate()[1])
        self.assertEqual(process.returncode, 0)

    def test_kill_at_any_moment_leaves_a_good_checkpoint_or_none(self) -> None:
        """SPLP_KILLS asks for more rounds."""
        words = ["m.mps", "-q", "-o", "out", "--checkpoint=c", "--checkpoint-every=0.001"]
        start = time.monotonic()
        self.splp(*words)
        duration, draw = time.monotonic() - start, random.Random(1)
        for _ in range(int(os.environ.get("SPLP_KILLS", "15"))):
            (self.folder / "c").unlink(missing_ok=True)
            with subprocess.Popen([SPLP, *words], cwd=self.folder) as process:
                time.sleep(draw.uniform(0, duration))
                process.kill()
            if (self.folder / "c").exists():
                self.assert_resumes()
        self.assertLessEqual(set(os.listdir(self.folder)), {"m.mps", "out", "c", "c.splp-part"})

    def test_a_failed_save_keeps_the_old_checkpoint_and_the_solve(self) -> None:
        self.splp("m.mps", "--method=simplex", "--checkpoint=c", "--max-iterations=5", code=5)
        before = (self.folder / "c").read_bytes()
        done = subprocess.run(
            [SPLP, "--json", "--restart=c", "--checkpoint=c", "--checkpoint-every=0"],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)),
            cwd=self.folder, capture_output=True, check=False)
        self.assertEqual((done.returncode, json.loads(done.stdout)["status"]), (1, "optimal"))
        self.assertEqual(done.stderr.count(b"the solve goes on"), 1)
        self.assertEqual((self.folder / "c").read_bytes(), before)

    def test_bad_paths_are_refused_before_solving(self) -> None:
        other = self.write("other.mps", "precious")
        for option, path, code in [("--checkpoint", "no/c", 1), ("--write-basis", "no/b", 1),
                                   ("--checkpoint", "other.mps", 1), ("--checkpoint", ".", 1),
                                   ("--checkpoint", "m.mps", 2), ("--write-basis", "./m.mps", 2)]:
            self.assertNotIn("presolve", self.splp("m.mps", option, path, code=code)[1])
        self.assertEqual(other.read_text(), "precious")
        self.splp("m.mps", "--checkpoint=c", "-o", "c", code=2)


class WarmStarts(ProgramTest):
    def test_the_reports_problems_as_a_chain(self) -> None:
        self.splp(DATA / "splp1.mps", "--checkpoint=c")
        for model, objective in [("splp2.mps", -23), ("splp3.mps", -120)]:
            report = self.report(DATA / model, "--restart=c", "--checkpoint=c")
            self.assertEqual(report["start"], "warm")
            self.assertAlmostEqual(report["objective"], objective)

    def test_changes_take_few_iterations(self) -> None:
        text = transport_model(300)
        self.splp(self.write("m.mps", text), "--checkpoint=c")
        rows = re.findall(r"^ [LG] .*\n", text, re.MULTILINE)
        for changed, method in [
            (re.sub(r"(x\d*7_\d*7 cost) \d+", r"\1 1", text), "primal"),
            (re.sub(r"( d\d*07) \d+\n", r"\1 27\n", text), "dual"),
            (text.replace("".join(rows), "".join(reversed(rows))), None),
            (re.sub(r"^ x\d*7_\d*8 .*\n", "", text, flags=re.MULTILINE), None),
        ]:
            cold = self.report(self.write("changed.mps", changed), "--method=simplex")
            warm = self.report("--restart=c", "changed.mps")
            self.assertAlmostEqual(warm["objective"] / cold["objective"], 1)
            self.assertLess(warm["iterations"], cold["iterations"] / 4)
            self.assertEqual(warm["method"], method or warm["method"])

    def test_a_change_of_sense(self) -> None:
        self.splp(DATA / "bakery.mps", "--checkpoint=c")
        self.assertEqual(self.report("--restart=c", "--min")["objective"], 170)


class StartValues(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.mps", transport_model(200))
        self.cold = self.report("m.mps", "--method=dual")

    def iterations_from(self, values: str) -> int:
        report = self.report("m.mps", "--start-values", self.write("start", values))
        self.assertAlmostEqual(report["objective"], self.cold["objective"], 6)
        self.assertEqual(report["start"], "warm")
        return int(report["iterations"])

    def test_a_report_is_a_start_with_or_without_a_basis(self) -> None:
        interior = self.report("m.mps", "--method=barrier", "--crossover=off")
        for report in self.cold, interior:
            self.assertLess(self.iterations_from(json.dumps(report, indent=1)), 3)

    def test_lines_may_be_partial_or_infeasible(self) -> None:
        lines = [f"{column['name']} {column['value']}\n" for column in self.cold["columns"]]
        self.assertLess(self.iterations_from("# values\n" + "".join(lines)), 10)
        self.assertLess(self.iterations_from("".join(lines[20:])), self.cold["iterations"] / 3)
        self.iterations_from("x0_0 -1e9\nx1_1 1e9\n")

    def test_unknown_names_warn_and_bad_lines_are_refused(self) -> None:
        for text, code, message in [
                ("x0_0 1\nno such 2\n", 0, "1 name is not in the model, such as 'no such'"),
                ("y 1\n", 0, "the start is cold"),
                ("x0_0 1\nx0_0\n", 1, "v:2: error: expected a column's name and a finite value"),
                ("x0_0 inf\n", 1, "finite value"),
                ("x0_0 1\nx0_0 2\n", 1, "second value"),
                ('{"columns": [', 1, "error")]:
            log = self.splp("m.mps", "--start-values", self.write("v", text), code=code)[1]
            self.assertIn(message, log)
        self.splp("m.mps", "--start-values=v", "--read-basis=v", code=2)
        self.splp("m.mps", "--start-values=v", "-o", "v", code=2)


class BasisFiles(ProgramTest):
    def test_round_trip(self) -> None:
        self.splp(DATA / "bakery.mps", "--write-basis=b")
        self.assertEqual((self.folder / "b").read_text().split()[2:], [
            "XU", "bread", "oven", "XL", "cake", "orders", "UL", "rolls", "_dummy_", "ENDATA"])
        self.assertEqual(self.report(DATA / "bakery.mps", "--read-basis=b")["iterations"], 0)

    def test_a_singular_basis_is_repaired_and_a_foreign_one_refused(self) -> None:
        self.write("b", "NAME\n XL cake orders\n XL bread orders\n XU rolls orders\nENDATA\n")
        self.assertAlmostEqual(self.report(DATA / "bakery.mps", "--read-basis=b")["objective"], 450)
        self.write("b", "NAME\n XL pie orders\nENDATA\n")
        self.assertIn("b:2: error: unknown column 'pie'",
                      self.splp(DATA / "bakery.mps", "--read-basis=b", code=1)[1])

    def test_names_with_blanks_are_read_with_or_without_them(self) -> None:
        model = DATA / "../tests/samples/mps/names_with_spaces.mps"
        for records in (" XU MIX B     VAT 1\n UL MIX A\n", " XU MIXB VAT1 5.\n UL MIXA _dummy_\n"):
            self.write("b", f"NAME\n{records}ENDATA\n")
            self.assertEqual(self.report(model, "--read-basis=b")["iterations"], 0)

    def test_a_basis_loads_with_the_written_model(self) -> None:
        for names in ("A B", "A_B", "x[1]"), ("A B", "AB", "-z"), ("end", "1 x", "+"):
            self.write("m.mps", "ROWS\n N  c\n" + "".join(f" G  {name}\n" for name in names) +
                       "COLUMNS\n" + "".join(
                           f"    {name:10}{row:10}1\n" for name in names for row in ("c", name)) +
                       "RHS\n" + "".join(f"    b         {name:10}2\n" for name in names) +
                       "ENDATA\n")
            self.assertEqual(self.report("m.mps", "--presolve=off", "--write-basis=b")["objective"],
                             6)
            for copy in "copy.mps", "copy.lp":
                self.splp("m.mps", "--write-model", copy)
                report = self.report(copy, "--read-basis=b", "--presolve=off", "--method=dual")
                self.assertEqual((report["objective"], report["iterations"]), (6, 0), names)

    @unittest.skipUnless(shutil.which("clp"), "needs clp")
    def test_exchange_with_clp(self) -> None:
        self.write("m.mps", transport_model(40).replace("NAME transport", "NAME transport FREE")
                   .replace("ENDATA", "RANGES\n r s1 2 d2 1\n r s3 1\nBOUNDS\n" +
                            "".join(f" UP u x{i}_{i} 12\n" for i in range(0, 40, 3)) + "ENDATA"))
        self.splp("m.mps", "--write-basis=ours")
        clp = subprocess.run(["clp", "m.mps", "-presolve", "off", "-basisI", "ours", "-primalS",
                              "-basisO", "theirs"],
                             cwd=self.folder, capture_output=True, check=True)
        self.assertRegex(clp.stdout, rb"Optimal objective \S+ - 0 iterations")
        self.assertEqual(self.report("m.mps", "--read-basis=theirs")["iterations"], 0)
