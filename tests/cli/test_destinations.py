"""Outputs that are not plain files: descriptors, symbolic links, and streams that block."""
import fcntl
import json
import os
import pty
import select
import signal
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from program import DATA, SPLP, ProgramTest, transport_model

BAKERY = DATA / "bakery.mps"


class Descriptors(ProgramTest):
    def log_after(self, command: str, code: int = 0) -> str:
        log = self.write("log", "earlier\n")
        done = subprocess.run(["bash", "-c", command], cwd=self.folder, capture_output=True,
                              env={**os.environ, "splp": SPLP, "m": str(BAKERY)}, check=False)
        self.assertEqual(done.returncode, code, done.stderr)
        return log.read_text()

    def test_a_log_is_added_to_by_whatever_name(self) -> None:
        (self.folder / "link.lp").symlink_to("/dev/stdout")
        for command, expected in [
            ("$splp $m --write-basis /dev/stdout >> log", "NAME.*ENDATA\nStatus"),
            ("$splp $m --write-basis log >> log", "NAME.*ENDATA\nStatus"),
            ("$splp $m --write-basis /dev/fd/7 7>> log", "NAME"),
            ("$splp $m -o /dev/stdout >> log", "Status"),
            ("$splp $m -o log >> log", "Status"),
            ("$splp $m -q -o /dev/stderr 2>> log", "Status"),
            ("$splp $m -o /dev/stdout --write-basis /dev/stdout >> log", "NAME.*Status"),
            ("exec 7>> log; $splp $m -o /proc/$$/fd/7 7>&-; exit", "Status"),
            ("$splp $m $m -o /dev/stdout >> log", "Model"),
            ("$splp $m --write-model link.lp >> log", ".*Maximize"),
            ("$splp-cbc $m solution /dev/stdout >> log", "Optimal.*Status"),
        ]:
            self.assertRegex(self.log_after(command), "(?s)^earlier\n" + expected, command)

    def test_the_shell_goes_on_where_splp_ended(self) -> None:
        text = self.log_after("{ echo one; $splp $m -o /dev/stdout; echo two; } > log")
        self.assertRegex(text, "(?s)^one\nStatus.*rolls.*\ntwo\n$")

    def test_what_cannot_be_added_to_is_refused(self) -> None:
        self.assertEqual(self.log_after("$splp $m -o /dev/stdin < log", 1), "earlier\n")
        self.assertEqual(self.log_after("$splp $m --checkpoint /dev/stdout > log", 2), "")
        self.log_after("$splp $m >&-", 1)


class Links(ProgramTest):
    def test_a_dangling_link_is_followed(self) -> None:
        (self.folder / "near").mkdir()
        for option in ("--write-basis", "--checkpoint", "--write-model", "--output"):
            link, middle = self.folder / f"{option[2:]}.lp", self.folder / f"near/{option[2:]}"
            link.symlink_to(middle.relative_to(self.folder))
            middle.symlink_to(f"{option[2:]}.end")
            self.splp(BAKERY, option, link)
            self.assertTrue(link.is_symlink() and middle.is_symlink())
            self.assertGreater(middle.with_suffix(".end").stat().st_size, 0)

    def test_a_link_that_leads_nowhere_stays(self) -> None:
        for name, target, cause in [("loop", "loop", "symbolic links"), ("far", "no/b", "No such")]:
            (self.folder / name).symlink_to(target)
            self.assertIn(cause, self.splp(BAKERY, "--write-basis", name, code=1)[1])
            self.assertTrue((self.folder / name).is_symlink())

    def test_two_outputs_do_not_meet_through_a_dangling_link(self) -> None:
        (self.folder / "link").symlink_to("c")
        self.assertIn("overwrite", self.splp(BAKERY, "--checkpoint=c", "-o", "link", code=2)[1])


class BlockedStreams(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.mps", transport_model(1000))
        os.mkfifo(self.folder / "fifo.lp")

    def wait_until(self, condition: Callable[[], bool], process: "subprocess.Popen[bytes]") -> None:
        while not condition():
            self.assertIsNone(process.poll())
            time.sleep(0.01)

    def stalled(self, ends: tuple[int, int]) -> int:
        """The writing end of a pipe or terminal that nobody reads."""
        for end in ends:
            self.addCleanup(os.close, end)
        return ends[1]

    def wait_until_full(self, end: int, process: "subprocess.Popen[bytes]") -> None:
        self.wait_until(lambda: not select.select([], [end], [], 0)[1], process)

    def wait_for_handlers(self, process: "subprocess.Popen[bytes]") -> None:
        def has_handlers() -> bool:
            caught = Path(f"/proc/{process.pid}/status").read_text().split("SigCgt:")[1].split()[0]
            return bool(int(caught, 16) >> (signal.SIGUSR1 - 1) & 1)
        self.wait_until(has_handlers, process)

    def test_a_signal_ends_the_wait_for_the_other_end_of_a_fifo(self) -> None:
        options = ["--output", "--write-basis", "--write-model", "--expect"]
        processes = []
        for option in options:
            os.mkfifo(self.folder / f"{option[2:]}.lp")
            process = self.start(BAKERY, option, f"{option[2:]}.lp",
                                 *["--checkpoint=c"] * (option == "--write-basis"))
            self.wait_for_handlers(process)
            if option == "--write-basis":
                self.wait_until((self.folder / "c").exists, process)
            process.terminate()
            processes.append(process)
        self.assertEqual([process.wait(timeout=60) for process in processes], [5] * len(options))

    def test_a_signal_ends_a_report_that_nobody_reads(self) -> None:
        for number, ends in [(signal.SIGINT, os.pipe()), (signal.SIGTERM, pty.openpty())]:
            process = self.start("m.mps", "--values=all", stdout=self.stalled(ends))
            self.wait_until_full(ends[1], process)
            process.send_signal(number)
            self.assertEqual(process.wait(timeout=60), 5)
            self.assertIn(b"cannot write the report", process.communicate()[1])
            self.assertFalse(fcntl.fcntl(ends[1], fcntl.F_GETFL) & os.O_NONBLOCK)

    def test_a_log_that_nobody_reads_does_not_cost_the_checkpoint(self) -> None:
        self.write("m.mps", transport_model(3000))
        log = self.stalled(os.pipe())
        process = self.start("m.mps", "--method=dual", "--log-level=2", "--checkpoint=c", "--json",
                             "-o", "r", stderr=log)
        self.wait_until_full(log, process)
        process.terminate()
        self.assertEqual(process.wait(timeout=60), 5)
        self.assertEqual(json.loads((self.folder / "r").read_text())["status"], "interrupted")
        self.assertEqual(self.report("--restart=c", "--max-iterations=1", code=5)["start"],
                         "resumed")

    def test_a_reader_that_comes_late_gets_everything(self) -> None:
        process = self.start("m.mps", "--max-iterations=5", "--values=none", "--checkpoint=c",
                             "--method=simplex", "--write-basis=fifo.lp")
        self.wait_until((self.folder / "c").exists, process)
        self.assertRegex((self.folder / "fifo.lp").read_text(), "(?s)^NAME.*ENDATA\n$")
        self.assertEqual(process.wait(timeout=60), 5)
