"""--iis, --ranges, --verify, --check and --write-model."""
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
