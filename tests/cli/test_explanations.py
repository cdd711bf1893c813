"""--iis, --ranges, --verify, --check and --write-model."""
import csv
import json
import re
import shutil
import subprocess
import unittest

from program import DATA, ProgramTest, transport_model


class Explanations(ProgramTest):
    def test_the_infeasible_set_reads_as_constraints(self) -> None:
        text = self.splp(DATA / "overbooked.mps", "--iis", code=3)[0]
        self.assertIn("  flour: 0.5 bread + 0.25 cake + 0.25 rolls <= 50\n"
                      "  orders: bread + rolls >= 140\n  cake >= 0\n  rolls <= 60\n", text)
        self.assertEqual(self.report(DATA / "overbooked.mps", "--iis", code=3)["iis"][1],
                         {"kind": "row", "name": "orders", "bound": "lower"})

    def test_ranges(self) -> None:
        report = self.report(DATA / "bakery.mps", "--ranges")
        self.assertEqual([row["bound_range"] for row in report["rows"]],
                         [[45, None], [70, 250], [60, 112]])
        self.assertRegex(self.splp(DATA / "bakery.mps", "--ranges")[0], r"cake +7 +6 +inf\n")

    def test_each_end_of_a_range_has_its_objective_and_its_limit(self) -> None:
        """The oven's dual is 7/3. With 120 less of it no cake is made, and 60 more use up the
        flour."""
        words = [str(DATA / "bakery.mps"), "--ranges"]
        flour, oven, _ = self.report(*words)["rows"]
        self.assertEqual([round(x, 9) for x in oven["range_objective"]], [170, 590])
        self.assertEqual(oven["range_limit"], [{"kind": "column", "name": "cake"},
                                               {"kind": "row", "name": "flour"}])
        self.assertIsNone(flour["range_limit"][1])
        self.assertRegex(self.splp(*words)[0],
                         r"\noven +low +70 +170  column cake\noven +high +250 +590  row flour\n")
        record = list(csv.DictReader(self.splp(*words, "--csv")[0].splitlines()))[2]
        self.assertEqual([record[f"range_{end}_limit{part}"] for end in ("low", "high")
                          for part in ("_kind", "")], ["column", "cake", "row", "flour"])
        self.assertAlmostEqual(float(record["range_high_objective"]), 590)

    @unittest.skipUnless(shutil.which("glpsol"), "needs glpsol")
    def test_ranges_agree_with_glpk(self) -> None:
        text = re.sub(r"cost (\d+)", lambda m: f"cost {int(m[1]) + m.start() % 97 / 97:.4f}",
                      transport_model(12))
        report = self.report(self.write("m.mps", text), "--ranges")
        subprocess.run(["glpsol", "--freemps", "m.mps", "--ranges", "r"], cwd=self.folder,
                       capture_output=True, check=True)
        lines = (self.folder / "r").read_text().splitlines()
        for entry in report["rows"] + report["columns"]:
            if ("cost_range" in entry) != (entry["basis"] == "basic"):
                continue
            at = next(k for k, line in enumerate(lines) if line[7:19].strip() == entry["name"])
            field = slice(81, 94) if "cost_range" in entry else slice(67, 80)
            for ours, line in zip(entry.get("cost_range") or entry["bound_range"], lines[at:]):
                theirs = float(line[field].strip().replace(".", "0.", line[field].strip() == "."))
                self.assertAlmostEqual(theirs if ours is None else ours, theirs, 3)
                self.assertEqual(ours is None, abs(theirs) > 1e300)

    def test_verify_accepts_true_reports_and_names_a_false_number(self) -> None:
        for model, code, values in [("bakery.mps", 0, "nonzero"), ("overbooked.mps", 3, "all")]:
            self.splp(DATA / model, "--json", "--values", values, "-o", "r.json", code=code)
            self.assertIn("Verified    yes", self.splp(DATA / model, "--verify", "r.json")[0])
        verdict = self.splp(DATA / "bakery.mps", "--verify=r.json", code=6)[0]
        self.assertIn("proves nothing", verdict)
        report = self.report(DATA / "bakery.mps")
        report["columns"][1]["value"] += 1
        self.write("r.json", json.dumps(report, indent=1))
        self.assertIn("row 'oven'", self.splp(DATA / "bakery.mps", "--verify=r.json", code=6)[0])
        self.write("r.json", json.dumps(report)[:-9])
        self.assertIn("not a JSON", self.splp(DATA / "bakery.mps", "--verify=r.json", code=1)[1])

    def test_check_tells_sizes_and_bad_scaling(self) -> None:
        self.assertIn("nothing looks badly scaled", self.splp("--check", DATA / "diet.lp")[0])
        report = self.report("--check", "-", stdin=b"min x st r: 1e-6 x + 1e6 y >= 1\nend")
        self.assertEqual((report["nonzeros"], report["magnitudes"]["entries"]), (2, [1e-6, 1e6]))
        self.assertIn("'r'", report["badly_scaled"][-1])

    def test_check_flags_crossed_bounds(self) -> None:
        bounds = "".join(f" 2 <= x{j} <= 1\n" for j in range(12))
        self.write("m.lp", f"min\n x0\nst\n r: x0 >= 0\nbounds\n{bounds}end\n")
        text = self.splp("--check", "m.lp")[0]
        self.assertIn("Crossed bounds    column x0: lower bound 2 exceeds upper bound 1\n", text)
        self.assertIn("and 2 more", text)
        self.assertEqual(self.report("--check", "m.lp")["crossed_bounds"][11],
                         {"kind": "column", "name": "x11", "bounds": [2, 1]})
        self.assertEqual(self.report("--check", DATA / "diet.lp")["crossed_bounds"], [])

    def test_write_model_converts_and_spares_the_input(self) -> None:
        self.splp(DATA / "diet.lp", "--write-model", "m.mps.gz")
        self.assertAlmostEqual(self.report("m.mps.gz")["objective"], 1.3)
        self.splp("m.mps.gz", "--write-model", "m.mps.gz", code=2)

    def test_without_crossover_there_is_no_basis(self) -> None:
        self.write("m.mps", transport_model(30))
        words = ["--method=barrier", "--crossover=off", "m.mps"]
        self.assertIsNone(self.report(*words)["rows"][0]["basis"])
        self.assertIn("interior point", self.splp(*words)[0])

    def test_endless_input_is_refused(self) -> None:
        for line in (b"x" * 2**16, b"* nothing\n" * 2**13):
            process = self.start("-")
            assert process.stdin and process.stderr
            with self.assertRaises(BrokenPipeError):
                for _ in range(10**4):
                    process.stdin.raw.write(line)  # type: ignore[attr-defined]
            self.assertIn(b"limit", process.stderr.read())
