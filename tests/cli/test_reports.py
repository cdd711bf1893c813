"""The three reports, and users' text in them."""
import csv
import io
import os
import subprocess
import unittest

from program import DATA, SPLP, ProgramTest, transport_model

ODD_NAMES = [b"=1+1", b'a"b,c', b"\x1b[2Jx", b"caf\xe9", "größe".encode(), b"1e3", b"'q", b"b\\s"]
ODD_MODEL = (b"NAME @x\nROWS\n N c\nCOLUMNS\n" + b"".join(b" %s c 1\n" % n for n in ODD_NAMES) +
             b"ENDATA\n")


class Reports(ProgramTest):
    def test_text_opens_with_the_verdict_and_lists_values(self) -> None:
        lines = [line.split() for line in self.splp(DATA / "bakery.mps")[0].splitlines()]
        self.assertEqual(lines[:2], [["Status", "optimal"], ["Objective", "450", "(maximised)"]])
        self.assertEqual([lines[2][0], lines[3][0]], ["Work", "Residuals"])
        self.assertIn(["oven", "upper", "190", "2.333333333", "-inf", "190"], lines)

    def test_digits(self) -> None:
        self.assertIn(" 2.33 ", self.splp(DATA / "bakery.mps", "--digits", "3")[0])

    def test_a_long_listing_is_aligned_and_repeats_the_verdict(self) -> None:
        lines = self.splp("-", stdin=transport_model(20).encode())[0].splitlines()
        self.assertEqual(lines[:2], lines[-2:])
        self.assertEqual(len({len(line) for line in lines[7:-2] if line}), 1)

    def test_infeasibility_names_what_is_at_fault(self) -> None:
        text = self.splp(DATA / "overbooked.mps", code=3)[0]
        for culprit in ("row flour <= 50", "row orders >= 140", "column rolls <= 60"):
            self.assertIn(culprit, text)
        self.assertNotIn("row oven", text)

    def test_crossed_bounds_are_named(self) -> None:
        model = b"ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n LO b x 2\n UP b x 1\nENDATA\n"
        self.assertIn("column x: lower bound 2 exceeds upper bound 1",
                      self.splp("-", stdin=model, code=3)[0])

    def test_unboundedness_names_its_columns(self) -> None:
        model = b"ROWS\n N c\nCOLUMNS\n x c -1\n y c 1\nENDATA\n"
        self.assertIn("column x rises", self.splp("-", stdin=model, code=4)[0])
        columns = self.report("-", stdin=model, code=4)["columns"]
        self.assertEqual([column["ray"] for column in columns], [1, 0])

    def test_json_members(self) -> None:
        report = self.report(DATA / "splp3.mps")
        self.assertEqual([report[key] for key in ("model", "status", "sense", "objective")],
                         ["SPLP3", "optimal", "min", -120])
        self.assertEqual(report["rows"][0], {"name": "w1", "value": 4, "dual": -30, "lower": None,
                                             "upper": 4, "basis": "upper"})
        self.assertEqual(set(report["residuals"]), {"primal", "dual", "gap"})

    def test_an_error_has_a_json_report_too(self) -> None:
        report = self.report("missing.mps", code=1)
        self.assertEqual((report["status"], report["objective"]), ("error", None))
        self.assertIn("missing.mps: cannot open", report["message"])

    def test_values_can_be_left_out(self) -> None:
        nonzero = self.report(DATA / "splp3.mps", "--values", "nonzero")
        self.assertEqual([column["name"] for column in nonzero["columns"]], ["x6"])
        self.assertEqual(self.report(DATA / "splp3.mps", "--values=none")["columns"], [])

    def test_names_survive_in_json(self) -> None:
        names = [column["name"] for column in self.report("-", stdin=ODD_MODEL)["columns"]]
        self.assertEqual(names, ["=1+1", 'a"b,c', "\x1b[2Jx", "café", "größe", "1e3", "'q", "b\\s"])

    def test_names_stay_text_in_csv(self) -> None:
        rows = list(csv.reader(io.StringIO(self.splp("--csv", "-", stdin=ODD_MODEL)[0])))
        self.assertEqual({len(row) for row in rows}, {len(rows[0])})
        self.assertEqual([row[2] for row in rows[1:]],
                         ["'@x", "'=1+1", 'a"b,c', "\\x1B[2Jx", "caf\\xE9", "größe", "'1e3", "''q",
                          "b\\s"])

    def test_control_characters_never_reach_the_terminal(self) -> None:
        self.assertIn("\\x1B[2Jx", self.splp("-", stdin=ODD_MODEL)[0])
        self.assertIn("\\x1B[2J", self.splp("-", stdin=b"\x1b[2J\n", code=1)[1])

    def test_relaxed_integrality_is_repeated_in_the_report(self) -> None:
        model = b"ROWS\n N c\nCOLUMNS\n x c -1\nBOUNDS\n BV b x\nENDATA\n"
        self.assertIn("integrality is relaxed", self.splp("-", stdin=model)[0])
        self.assertEqual(self.report("-", stdin=model)["relaxed_integers"], 1)

    def test_the_report_replaces_an_output_file(self) -> None:
        output = self.write("out.txt", "old\n" * 1000)
        self.assertEqual(self.splp(DATA / "splp1.mps", "-o", output)[0], "")
        self.assertRegex(output.read_text(), r"(?s)^Status(?!.*old)")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk_is_an_error(self) -> None:
        self.assertIn("No space left", self.splp(DATA / "splp1.mps", "-o", "/dev/full", code=1)[1])
        with open("/dev/full", "wb") as full:
            done = subprocess.run([SPLP, DATA / "splp1.mps"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 1)
