"""--repair and --iis as the command shows them. tests/python holds their results against HiGHS."""
import csv
import signal

from program import DATA, ProgramTest, transport_model

SHORTAGE = """\
Minimize
 2 x + 3 y
Subject To
 demand[1]: x >= 5
 demand[2]: y >= 4
 supply: x + y <= 6.5
End
"""


def chain(length: int) -> str:
    """Stock that only falls cannot end above its start."""
    rows = "".join(f" flow({t},a): s{t + 1} - s{t} + use{t} = 0\n" for t in range(length))
    return f"min\n s0\nst\n{rows} start: s0 <= 3\n goal: s{length} >= 5\nend\n"


def short_of_supply(size: int) -> str:
    """Every other source must send more than it has."""
    bounds = "".join(f" LO b x{i}_{i} 31\n" for i in range(0, size, 2))
    return transport_model(size).replace("ENDATA", f"BOUNDS\n{bounds}ENDATA")


class Repair(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.lp", SHORTAGE)

    def changes(self, weights: str) -> list[tuple[str, float]]:
        self.write("w", weights)
        repair = self.report("m.lp", "--repair-weights", "w", code=3)["repair"]
        return [(change["name"], change["to"]) for change in repair["changes"]]

    def test_the_report_and_the_written_model(self) -> None:
        report = self.report("m.lp", "--write-repaired", "r.mps", "-q", code=3)
        self.assertEqual((report["status"], report["objective"]), ("infeasible", None))
        self.assertEqual(report["repair"], {
            "status": "optimal", "violation": 2.5, "objective": 14.5, "changes": [
                {"name": "demand[2]", "part": "row", "bound": "lower", "from": 4, "to": 1.5}]})
        self.assertEqual([column["value"] for column in report["columns"]], [5, 1.5])
        self.assertEqual(self.report("r.mps")["objective"], 14.5)
        self.assertIn("row demand[2]: lower bound from 4 to 1.5\n",
                      self.splp("m.lp", "--repair", code=3)[0])

    def test_csv_has_the_changes(self) -> None:
        table = self.splp("m.lp", "--repair", "--csv", code=3)[0]
        records = list(csv.DictReader(table.splitlines()))
        self.assertEqual([[r[key] for key in ("kind", "name", "status", "value", "lower")]
                          for r in records[1:3]], [["repair", "", "optimal", "14.5", ""],
                                                   ["change", "demand[2]", "row", "1.5", "4"]])
        self.assertIn("sum of 2.5", records[1]["message"])
        self.assertEqual([r for r in records if None in r or None in r.values()], [])

    def test_the_report_still_proves_its_status(self) -> None:
        self.splp("m.lp", "--repair", "--json", "-o", "r.json", code=3)
        self.assertIn("the model is infeasible", self.splp("m.lp", "--verify", "r.json")[0])

    def test_weights_favour_and_protect(self) -> None:
        self.assertEqual(self.changes("# a note\nrow demand* 10\n"), [("supply", 9)])
        self.assertEqual(self.changes("row * keep\n\nROW demand[1] 7\n"), [("demand[1]", 2.5)])
        self.assertEqual(self.changes("row *d[?] keep\nrow supply 0\n"), [("supply", 9)])
        self.assertEqual(self.changes("row * keep\n"), [])
        self.assertIn("must be kept cannot all hold",
                      self.splp("m.lp", "--repair-weights", "w", code=3)[0])

    def test_bad_weights_are_refused_with_their_line(self) -> None:
        for line, message in [("row * -1", "a weight is"), ("row * nan", "a weight is"),
                              ("row * 1e30", "a weight is"), ("row 3", "expected row or column"),
                              ("rows * 1", "expected row or column")]:
            self.write("w", f"column * keep\n{line}\n")
            self.assertIn(f"w:2: error: {message}",
                          self.splp("m.lp", "--repair-weights", "w", code=1)[1])
        self.write("w", "column z* 2\n")
        self.assertIn("'z*' matches no name", self.splp("m.lp", "--repair-weights", "w", code=3)[1])

    def test_without_it_no_sum_poses_as_the_least(self) -> None:
        self.assertRegex(self.splp("m.lp", code=3)[0], "violations .* --repair finds the least")

    def test_a_feasible_model_needs_none(self) -> None:
        errors = self.splp(DATA / "bakery.mps", "--write-repaired=r.lp", "--write-iis=s.lp")[1]
        self.assertEqual((errors.count("not written"), list(self.folder.glob("[rs].lp"))), (2, []))

    def test_no_output_replaces_an_input(self) -> None:
        for option in "--write-repaired", "--write-iis":
            self.assertIn("would overwrite the model", self.splp("m.lp", option, "m.lp", code=2)[1])
            self.assertIn("must end in .mps", self.splp("m.lp", option, "m.txt", code=1)[1])

    def test_a_limit_or_a_signal_leaves_the_status(self) -> None:
        self.write("large.mps", short_of_supply(20000))
        iterations = self.report("large.mps", "--values", "none", code=3)["iterations"]
        report = self.report("large.mps", "--repair", "--values", "none",
                             "--max-iterations", str(iterations + 9), code=3)
        self.assertEqual(report["repair"]["status"], "iteration_limit")
        process = self.start("large.mps", "--repair", "--values", "none", "--method", "primal",
                             "--checkpoint", "saved")
        while not (self.folder / "saved").exists():
            self.assertIsNone(process.poll())
        process.send_signal(signal.SIGINT)
        self.assertIn(b"ended as interrupted", process.communicate()[0])
        self.assertEqual(process.returncode, 3)


class LargeSet(ProgramTest):
    def test_it_is_grouped_with_the_nonzero_sides_first(self) -> None:
        self.write("m.lp", chain(50))
        text = self.splp("m.lp", "--iis", "--values", "none", code=3)[0]
        self.assertIn("102 members. By name:\n      1  row start <= 3\n      1  row goal >= 5\n"
                      "     50  row flow(*), such as flow(0,a) <= 0\n"
                      "     50  column use*, such as use0 >= 0\n", text)
        self.assertIn("can:\n  start: s0 <= 3\n  goal: s50 >= 5\n  flow(0,a):", text)

    def test_without_the_option_the_ray_is_cut_to_what_weighs_most(self) -> None:
        self.write("m.lp", chain(50))
        self.assertIn("hold:\n  row goal >= 5\n  row start <= 3\n", self.splp("m.lp", code=3)[0])
