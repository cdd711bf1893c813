"""What a person at a terminal sees, and what a script sees of the same."""
import contextlib
import fcntl
import json
import os
import pty
import re
import struct
import subprocess
import termios
import time
from pathlib import Path
from unittest import mock

from program import DATA, ProgramTest, transport_model

LONG_NUMBERS = ("min\n -1.23456789012e-11 a_long_name + y\nst\n r: a_long_name + y >= -1e11\n"
                "bounds\n -1.23456789012e+11 <= a_long_name <= -1.23456789012e-11\nend\n")


def wide_conflict(size: int) -> str:
    terms = " + ".join(f"1.234567 column{j}" for j in range(size))
    return f"min\n column0\nst\n a_row_with_many_terms: {terms} <= -1\nend\n"


class Terminal(ProgramTest):
    def screen(self, *words: str | Path, code: int = 0, width: int = 80, log: bool = False,
               late_input: str = "") -> str:
        """Standard output, or else the log, when it is a terminal."""
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
        with mock.patch.dict(os.environ, TERM="xterm"):
            process = self.start(*words, stdout=subprocess.DEVNULL if log else slave,
                                 stderr=slave if log else subprocess.DEVNULL)
        os.close(slave)
        if late_input and process.stdin:  # the clock runs once more than a pipe holds is read
            process.stdin.write(b"*\n" * 2**17)
            process.stdin.flush()
            time.sleep(0.15)  # so that progress is due at the first step
            process.stdin.write(late_input.encode())
            process.stdin.close()
        shown = b""
        with contextlib.suppress(OSError):  # how a terminal says that its last user has left
            while piece := os.read(master, 65536):
                shown += piece
        self.assertEqual(process.wait(), code)
        return shown.decode().replace("\r\n", "\n")

    def assert_fits(self, text: str) -> None:
        self.assertEqual([line for line in text.splitlines() if len(line) > 80], [])

    def test_reports_fit_80_columns(self) -> None:
        self.write("long.lp", LONG_NUMBERS)
        self.write("wide.lp", wide_conflict(25))
        self.splp(DATA / "bakery.mps", "--json", "-o", "r.json")
        for words, code in [([DATA / "bakery.mps", "--ranges"], 0), (["long.lp", "--ranges"], 0),
                            ([DATA / "overbooked.mps", "--values=all"], 3), (["--help"], 0),
                            (["wide.lp", "--iis", "--repair"], 3),
                            (["long.lp", "--check"], 0),
                            ([DATA / "bakery.mps", "--verify=r.json"], 0)]:
            self.assert_fits(self.screen(*words, code=code))  # type: ignore[misc]

    def test_the_log_breaks_only_between_words(self) -> None:
        self.write("m.lp", "min\n x\nst\n x + y >= 1\nbounds\n y <= -1\nend\n")
        shown = self.screen("m.lp", code=3, width=40, log=True)
        self.assertLessEqual(max(map(len, shown.splitlines())), 40)
        self.assertEqual(shown.split(), self.splp("m.lp", code=3)[1].split())

    def test_progress_fits_and_does_not_call_the_model_infeasible(self) -> None:
        for width, word in (80, "violation"), (30, "dual simplex"):
            shown = self.screen("-", "--method=dual", width=width, log=True,
                                late_input=transport_model(300))
            line = re.findall(r"\r([0-9.]+ s, .*?\d)\x1b\[K", shown)[0]
            self.assertTrue(word in line and len(line) < width, line)

    def test_time_is_not_empty_when_no_stage_is_notable(self) -> None:
        os.mkfifo(self.folder / "saved")
        process = self.start(DATA / "bakery.mps", "--checkpoint=saved")
        assert process.stderr
        process.stderr.readline()
        time.sleep(0.3)  # the last save waits for its reader
        (self.folder / "saved").read_bytes()
        self.assertRegex(process.communicate()[0].decode(), r"\nTime +\w.* s\n")

    def test_digits_give_way_only_for_want_of_room(self) -> None:
        self.write("long.lp", LONG_NUMBERS)
        self.assertNotIn("-1.23456789e+11", self.screen("long.lp"))
        self.assertIn("-1.23456789e+11", self.screen("long.lp", width=120))
        self.assertIn("-1.23456789e+11", self.screen("long.lp", "--digits=10"))

    def test_a_batch_fits_80_columns(self) -> None:
        folder = "a_folder_with_a_name_as_long_as_many_have"
        self.write(f"{folder}/transportation.mps", transport_model(50))
        self.write(f"{folder}/bakery.mps", (DATA / "bakery.mps").read_text())
        self.write("e", "file\tstatus\tobjective\nbakery.mps\toptimal\t1.2345678\n")
        for _ in range(2):
            text = self.screen(folder, "--checkpoint-dir=s", "--max-iterations=9", "--expect=e",
                               code=1)
            self.assert_fits(text)
        self.assertRegex(text, f"^In {folder}/\nModel .*\nbakery.mps +optimal +450 .* finished\n"
                               " +MISSED.*\ntransportation.mps +iteration_limit .* resumed\n")

    def test_a_cut_listing_shows_what_matters_most(self) -> None:
        self.write("m.lp", "min\n" + "".join(f" + {j} x{j}" for j in range(50)) + "\nst\n" +
                   "".join(f" r{j}: x{j} >= 1\n" for j in range(50)) + "end\n")
        self.assertEqual(re.findall(r"^[rx](\d+) ", self.screen("m.lp"), re.MULTILINE),
                         [str(j) for j in range(49, 39, -1)] * 2)

    def test_an_infeasible_model_points_to_the_repair(self) -> None:
        text = self.screen(DATA / "overbooked.mps", code=3)
        self.assertIn("--repair finds", text)
        self.assertNotIn("sum of violations", text)

    def test_a_long_listing_is_cut_short(self) -> None:
        self.write("m.mps", transport_model(100))
        text = self.screen("m.mps", "--ranges")
        self.assertLess(len(text.splitlines()), 100)
        self.assertIn("... and 190 more; --values all or -o FILE", text)
        self.assertEqual(self.screen("m.mps", "--values=all", width=300).count("\n"),
                         self.splp("m.mps")[0].count("\n"))
        self.assertEqual(len(json.loads(self.screen("m.mps", "--json"))["rows"]), 200)

    def test_a_long_infeasible_set_is_cut_short(self) -> None:
        self.write("m.lp", wide_conflict(200))
        text = self.screen("m.lp", "--iis", code=3)
        self.assertIn("(170 more;", text)
        self.assertIn("... and 191 more;", text)
        self.assertIn("column199 >= 0", self.screen("m.lp", "--iis", "--values=all", code=3))

    def test_an_infeasible_model_shows_its_explanation_and_no_values(self) -> None:
        text = self.screen(DATA / "overbooked.mps", code=3)
        self.assertIn("row flour <= 50", text)
        self.assertNotIn("Value", text)
        self.assertIn("Value", self.screen(DATA / "overbooked.mps", "--values=all", code=3))

    def test_a_pipe_keeps_the_released_form(self) -> None:
        self.assertIn("\nRow     Basis            Value             Dual            Lower"
                      "            Upper              Ray\n",
                      self.splp(DATA / "overbooked.mps", code=3)[0])
        self.write("m.mps", (DATA / "bakery.mps").read_text())
        self.assertRegex(self.splp("m.mps", "m.mps")[0],
                         "^Model  Status                 Objective  Iterations    Seconds\n"
                         "m.mps  optimal                      450 [ 0-9]{11} [ .0-9]{10}\n")

    def test_help_is_grouped_by_topic(self) -> None:
        groups = dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", self.screen("--help"), re.MULTILINE))
        for heading, option in [("The model", "--check"), ("The method", "--pricing"),
                                ("Limits", "--time-limit"), ("The report", "--json"),
                                ("Restarts", "--checkpoint "), ("Batches", "--jobs")]:
            self.assertIn(option, groups[heading])
