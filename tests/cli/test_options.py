"""The command line and the options of a solve."""
import gzip
import json

from program import DATA, ProgramTest, transport_model


class Options(ProgramTest):
    def test_wrong_usage_is_explained(self) -> None:
        for words, message in [
            (["--tolerence", "1"], "did you mean '--tolerance'"),
            (["--max-iter=5"], "did you mean '--max-iterations'"),
            (["--maximize"], "did you mean '--max'"),
            (["-json"], "did you mean '--json'"),
            (["--pricing", "best"], "--pricing takes steepest|devex|dantzig, not 'best'"),
            (["--max-iterations", "-1"], "a whole number from 0 up"),
            (["--entry-range", "2,1"], "LO <= HI"),
            (["--json=yes"], "takes no value"),
            (["--digits"], "needs a value"),
        ]:
            self.assertIn(message, self.splp(DATA / "splp1.mps", *words, code=2)[1])
        self.assertIn("no model given", self.splp(code=2)[1])

    def test_help_and_version(self) -> None:
        self.assertIn("--pricing steepest|devex|dantzig", self.splp("-h")[0])
        self.assertRegex(self.splp("--version")[0], r"^splp \d+\.\d+\.\d+\n$")

    def test_the_sense_can_be_overridden(self) -> None:
        self.assertEqual(self.report(DATA / "bakery.mps", "--min")["objective"], 170)
        self.assertEqual(self.report("--max", DATA / "splp1.mps")["objective"], 0)

    def test_gzip_is_recognised_on_a_pipe(self) -> None:
        packed = gzip.compress((DATA / "splp1.mps").read_bytes())
        self.assertAlmostEqual(self.report("-", stdin=packed)["objective"], -24)

    def test_a_format_can_be_demanded(self) -> None:
        self.assertIn("fixed fields", self.splp(DATA / "bakery.mps", "--format=fixed", code=1)[1])
        self.splp(DATA / "splp1.mps", "--format=fixed")

    def test_log_levels(self) -> None:
        model = self.write("m.mps", transport_model(8))
        self.assertEqual(self.splp(model, "-q")[1], "")
        self.assertNotIn("enters", self.splp(model)[1])
        self.assertIn("enters", self.splp(model, "--log-level", "2")[1])
        self.assertIn("check sums", self.splp(model, "--log-level=3", "--check-every=1")[1])

    def test_the_iteration_limit_reports_the_current_point(self) -> None:
        report = self.report(self.write("m.mps", transport_model(30)), "--max-iterations=3", code=5)
        self.assertEqual((report["status"], report["iterations"]), ("iteration_limit", 3))
        entries = report["rows"] + report["columns"]
        self.assertEqual(sum(entry["basis"] == "basic" for entry in entries), 60)

    def test_the_time_limit_holds_while_waiting_for_input(self) -> None:
        process = self.start("--json", "--time-limit", "0.1", "-")
        self.assertEqual(process.wait(timeout=60), 5)
        self.assertEqual(json.loads(process.communicate()[0])["status"], "time_limit")

    def test_own_scale_factors_do_not_change_the_answer(self) -> None:
        scales = self.write("scales", "# units\nbread 10\ncake 0.3\n")
        report = self.report(DATA / "bakery.mps", "--column-scales", scales, "--cost-scale", "7")
        self.assertAlmostEqual(report["objective"], 450)
        self.write("scales", "bread 10\npie 2\n")
        self.assertIn("scales:2: error: unknown column 'pie'",
                      self.splp(DATA / "bakery.mps", "--column-scales", scales, code=1)[1])

    def test_entry_range(self) -> None:
        self.splp(DATA / "bakery.mps", "--entry-range", "0.25,3")
        self.assertIn("3 of column 'cake' in row 'oven'",
                      self.splp(DATA / "bakery.mps", "--entry-range", "0.25,2", code=1)[1])

    def test_the_model_is_never_overwritten(self) -> None:
        model = self.write("m.mps", transport_model(8))
        (self.folder / "link").symlink_to(model)
        self.assertIn("overwrite", self.splp(model, "-o", "link", code=2)[1])
        self.assertEqual(model.read_text(), transport_model(8))
