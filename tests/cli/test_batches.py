"""Many models in one run."""
import csv
import gzip
import io
import json
import os
import shutil
import subprocess
import unittest
from typing import Any

from program import DATA, ROOT, SPLP, ProgramTest, transport_model


class Batches(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("set/a.mps", transport_model(400))
        self.write("set/b.mps.gz", gzip.compress((DATA / "splp1.mps").read_bytes()))
        self.write("set/c.mps", (DATA / "overbooked.mps").read_bytes())
        self.write("set/notes.txt", "no model")

    def records(self, *words: str, code: int) -> list[Any]:
        return [json.loads(line) for line in self.splp("--json", *words, code=code)[0].splitlines()]

    def test_a_line_for_each_model_and_a_summary(self) -> None:
        lines = self.splp("set", code=3)[0].splitlines()
        self.assertEqual(lines[2].split()[:3], ["set/b.mps.gz", "optimal", "-24"])
        self.assertRegex(lines[-1], "^3 of 3 solved: 2 optimal, 1 infeasible; total .* mean ")

    def test_records_keep_the_input_order(self) -> None:
        records = self.records("-j2", "set/a.mps", "set", code=3)
        self.assertEqual([r["file"][4] for r in records], list("aabc"))
        self.assertEqual(records[0]["columns"], [])
        rows = list(csv.DictReader(io.StringIO(self.splp("--csv", "-j2", "set", code=3)[0])))
        self.assertEqual([row["status"] for row in rows], ["optimal", "optimal", "infeasible"])

    def test_a_bad_file_does_not_stop_the_rest(self) -> None:
        self.write("set/a0.mps", "<html>")
        self.assertEqual([r["status"] for r in self.records("missing.mps", "set", code=1)],
                         ["error", "optimal", "error", "optimal", "infeasible"])

    def test_limits_are_for_each_model(self) -> None:
        records = self.records("set", "--method=simplex", "--max-iterations=50", code=5)
        self.assertEqual([r["status"] for r in records],
                         ["iteration_limit", "optimal", "infeasible"])

    def test_expected_results(self) -> None:
        table = "file\tstatus\tobjective\na.mps.gz\toptimal\t-\nb.mps\toptimal\t{}\nc.mps\t{}\t-\n"
        self.write("e", table.format(-24, "infeasible"))
        self.assertIn("3 as expected, 0 missed", self.splp("set", "--expect=e")[0])
        self.write("e", table.format(-24.001, "infeasible"))
        self.assertIn("MISSED: expected optimal -24.001", self.splp("set", "--expect=e", code=1)[0])
        self.write("e", table.format(-24, "unbounded"))
        self.assertEqual([r["as_expected"] for r in self.records("set", "--expect=e", code=1)],
                         [True, True, False])
        self.write("e", table.format("x", "unbounded"))
        self.assertIn("e:3: error: not a number", self.splp("set", "--expect=e", code=1)[1])

    def test_a_second_run_skips_resumes_and_notices_changes(self) -> None:
        self.splp("set", "--checkpoint-dir=saved", "--method=dual", "--max-iterations=50", code=5)
        self.write("set/b.mps.gz", (DATA / "splp2.mps").read_bytes())
        records = self.records("set", "--checkpoint-dir=saved", code=3)
        self.assertEqual([r["start"] for r in records], ["resumed", "warm", "finished"])
        self.assertAlmostEqual(records[1]["objective"], -23)
        self.write("saved/b.mps.gz.ckpt", (self.folder / "saved/a.mps.ckpt").read_bytes()[:99])
        records = self.records("set", "--checkpoint-dir=saved", code=3)
        self.assertEqual([r["start"] for r in records], ["finished", "cold", "finished"])

    def test_models_of_one_name_have_their_own_checkpoints(self) -> None:
        self.write("more/a.mps", (DATA / "splp3.mps").read_bytes())
        for start in ("cold", "finished"):
            records = self.records("set/a.mps", "more/a.mps", "--checkpoint-dir=saved", code=0)
            self.assertEqual([r["start"] for r in records], [start, start])

    def test_compressed_models_are_taken_and_matched(self) -> None:
        """The content tells how a file is packed, so plain text will do under these names."""
        names = ["d.mps.bz2", "e.LP.XZ", "f.lp.zst", "g.mps.zip"]
        for name in names:
            self.write(f"packed/{name}", (DATA / "splp1.mps").read_bytes())
        self.write("e", "file\tstatus\n" + "".join(
            f"{name}\toptimal\n" for name in ("d.mps", "e.LP.gz", "f.lp.bz2", "g.mps.zip")))
        self.assertEqual([(r["file"], r["as_expected"])
                          for r in self.records("packed", "--expect=e", code=0)],
                         [(f"packed/{name}", True) for name in names])

    def test_skipped_files_are_named(self) -> None:
        for name in ("d.mps.7z", ".e.lp", ".gitignore", "deeper/f.mps", "\x1b"):
            self.write(f"set/{name}", "")
        self.assertEqual(self.splp("set", "-q", code=3)[1],
                         "splp: set: warning: skipped 5 that are not named like a model: "
                         "\\x1B, .e.lp, d.mps.7z, deeper, notes.txt\n")

    def test_an_empty_folder_is_an_error(self) -> None:
        (self.folder / "empty").mkdir()
        self.assertIn("no model file", self.splp("empty", code=1)[1])

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_the_manuals_recipe_for_gnu_parallel(self) -> None:
        manual = (ROOT / "man/splp.1").read_text().replace("\\e\n", "")
        recipe = next(line for line in manual.splitlines() if line.startswith("parallel "))
        (self.folder / "set").rename(self.folder / "models")
        environment = {**os.environ, "HOME": str(self.folder),
                       "PATH": os.path.dirname(SPLP) + os.pathsep + os.environ["PATH"]}
        for start in ("cold", "finished"):
            subprocess.run(recipe, shell=True, cwd=self.folder, env=environment, check=False)
            lines = (self.folder / "results.jsonl").read_text().splitlines()
            self.assertEqual([(json.loads(line)["status"], json.loads(line)["start"])
                              for line in lines],
                             [("optimal", start), ("optimal", start), ("infeasible", start)])
