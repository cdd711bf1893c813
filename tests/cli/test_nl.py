"""An .nl file as an ordinary model."""
import gzip
import itertools
import os
import shutil
import struct
import unittest
from fractions import Fraction
from pathlib import Path

from nl_referee import HAS_ASL, Referee
from program import ROOT, SPLP, ProgramTest

SAMPLES = ROOT / "tests/samples/nl"
JUMP = (SAMPLES / "jump.nl").read_text()
HAS_GMP = os.path.exists(SPLP) and b"libgmp.so" in Path(SPLP).read_bytes()


def changed(old: str, new: str) -> str:
    assert old in JUMP, old
    return JUMP.replace(old, new, 1)


def binary_model(order: str, cost: float = 2) -> bytes:
    """max cost x - 7, with x + 10 <= 23 and x >= 0; `order` is that of the bytes."""
    def pack(key: bytes, form: str, *fields: object) -> bytes:
        return key + struct.pack(order + form, *fields)

    machine = 2 if order == ">" else 1
    header = f"b3 1 1 0\n1 1 1 0 0\n0 0\n0 0\n0 0 0\n0 0 {machine} 1\n0 0\n1 1\n0 0\n0 0\n"
    return b"".join([header.encode(), pack(b"S", "iii7sii", 0, 1, 7, b"sstatus", 0, 1),
                     pack(b"S", "iii1sid", 5, 1, 1, b"w", 0, 0.5), pack(b"C", "i", 0),
                     pack(b"s", "h", 10), pack(b"O", "ii", 0, 1), pack(b"l", "i", -7),
                     pack(b"x", "iid", 1, 0, 1), pack(b"r1", "d", 23), pack(b"b2", "d", 0),
                     pack(b"k", "i", 0), pack(b"J", "iiid", 0, 1, 0, 1),
                     pack(b"G", "iiid", 0, 1, 0, cost)])


class Reading(ProgramTest):
    def refusal(self, content: str | bytes) -> str:
        return self.splp(self.write("m.nl", content), code=1)[1]

    def test_a_model_with_its_names(self) -> None:
        report = self.report(SAMPLES / "pyomo.nl")
        self.assertEqual((report["model"], report["sense"], report["objective"]),
                         ("workshop", "max", 20))
        self.assertEqual([(c["name"], c["value"], c["lower"], c["upper"])
                          for c in report["columns"]],
                         [("make[chair]", 3, 0, 3), ("make[stool]", 1, 0, None),
                          ("stock", 1, None, None), ("overtime", 0, 0, None)])
        self.assertEqual([(r["name"], r["lower"], r["upper"]) for r in report["rows"]],
                         [("hours", None, 4), ("orders", 3, None), ("balance", 2, 2),
                          ("mix", -10, 10)])

    def test_a_constant_leaves_its_row_as_a_decimal(self) -> None:
        report = self.report("-", stdin=JUMP.encode())
        self.assertEqual((report["rows"][0]["name"], report["rows"][0]["lower"]), ("c0", 0.2))
        self.assertAlmostEqual(report["objective"], -0.6)

    @unittest.skipUnless(HAS_GMP, "built without GMP")
    def test_exact_digits_are_kept(self) -> None:
        tiny = Fraction(1, 10**21)
        for old, new, optimum in (("\n1 4\n", "\n1 4.%021d\n", (4 + tiny) / 10 - 1),
                                  ("\n1 2\n", "\n1 2.%021d\n", 4 / (2 + tiny) / 5 - 1),
                                  ("n0.1\n", "n0.1%020d\n", Fraction(-3, 5) - 2 * tiny)):
            report = self.report("--exact", self.write("m.nl", changed(old, new % 1)))
            self.assertEqual(Fraction(report["exact_objective"]), optimum)

    def test_segments_come_in_any_order(self) -> None:
        cuts = [JUMP.index(f"\n{key}") + 1 for key in ("C0", "r", "b", "J0")]
        parts = [JUMP[start:end] for start, end in zip(cuts, [*cuts[1:], len(JUMP)])]
        for order in itertools.permutations(parts):
            text = JUMP[:cuts[0]] + "".join(order)
            self.assertAlmostEqual(self.report("-", stdin=text.encode())["objective"], -0.6)

    def test_binary_files_of_both_byte_orders(self) -> None:
        for order in "<>":
            for content in binary_model(order), gzip.compress(binary_model(order)):
                self.assertEqual(self.report("-", stdin=content)["objective"], 19)
        carriage_returns = struct.unpack("<d", b"\r\n\r\r\n\0\x10\x40")[0]
        self.assertEqual(self.report("-", stdin=binary_model("<", carriage_returns))["objective"],
                         13 * carriage_returns - 7)
        self.assertIn("NaN", self.refusal(binary_model("<", float("nan"))))

    @unittest.skipUnless(HAS_ASL, "needs libamplsolver-dev")
    def test_a_binary_file_from_the_referee(self) -> None:
        Referee(self.folder).write_binary(SAMPLES / "pyomo", self.folder / "m")
        self.assertEqual((self.folder / "m.nl").read_bytes()[:2], b"b3")
        self.assertEqual([c["value"] for c in self.report("m.nl")["columns"]], [3, 1, 1, 0])

    def test_a_folder_of_compressed_models(self) -> None:
        shutil.copytree(SAMPLES, self.folder / "in")
        plain = self.folder / "in/pyomo.nl"
        self.write("in/pyomo.nl.gz", gzip.compress(plain.read_bytes()))
        plain.unlink()
        out, log = self.splp("in", "--csv", "--values", "all")
        self.assertRegex(out, r"(?s)jump\.nl.*v1.*pyomo\.nl\.gz.*make\[stool\]")
        self.assertNotIn("skipped", log)

    def test_names_that_do_not_fit_are_not_used(self) -> None:
        self.write("m.nl", JUMP)
        for names, cause in ((b"a\n", "too few"), (b"a\nb\nc\n", "too many"), (b"a\na\n", "twice"),
                             (b"a\nb\0\n", "zero"), (b"\x1f\x8b\x08", "gzip")):
            self.write("m.col", names)
            out, log = self.splp("m.nl")
            self.assertRegex(log, f"warning: m.col.*{cause}")
            self.assertIn("v1", out)
        (self.folder / "m.row").mkdir()
        self.assertRegex(self.splp("m", "-AMPL")[1], "warning: m.row: .*folder")
        self.assertIn("optimal", (self.folder / "m.sol").read_text())

    def test_integers_and_further_objectives_draw_warnings(self) -> None:
        self.write("m.nl", changed("1\n 0 0 0 0 0", "1\n 1 1 0 0 0"))
        self.assertEqual(self.report("m.nl")["relaxed_integers"], 2)
        two = changed(" 2 2 1", " 2 2 2").replace("\n 4 2", "\n 4 3") + "O1 1\nn9\nG1 1\n0 -5\n"
        out, log = self.splp(self.write("m.nl", two))
        self.assertIn("-0.6 (minimised)", out)
        self.assertIn("only the first", log)

    def test_no_part_of_a_file_passes_for_the_whole(self) -> None:
        for content in JUMP.encode(), binary_model("<"):
            for size in range(2, len(content)):
                self.write(f"cut/{content[0]}-{size}.nl", content[:size])
        out = self.splp("cut", "--json", code=1)[0]
        self.assertEqual(out.count("may be truncated"), len(os.listdir(self.folder / "cut")))

    def test_faults_are_named(self) -> None:
        for old, new, cause in (
            ("C1\nn0", "C1\no2\nv0\nv1", "m.nl:14: error: constraint 'c1' is nonlinear"),
            ("n-1", "o5\nv0\nn2", "the objective is nonlinear"),
            ("1 8", "5 1 1", "complementarity"),
            ("C0", "S0 1 sosno\n0 1\nC0", "special ordered sets"),
            ("C0", "V2 0 0\nn1\nC0", "defined variables"),
            ("C0", "F0 0 1 f\nC0", "external functions"),
            ("C0", "L0\nn1\nC0", "logical constraints"),
            ("C0", "Q\nC0", "no segment starts with 'Q'"),
            ("C1", "C0", "'c0' has a second C segment"),
            ("x2", "O0 1\nn0\nx2", "second O segment"),
            ("k1", "b\n3\n3\nk1", "a second b segment"),
            ("\n1 2\n", "\n2 2\n", "a variable's number is a whole number from 0 to 1, not 2"),
            ("\n1 2\n", "\n0 2\n", "m.nl:30: error: column 'v0' has a second entry in row 'c0'"),
            ("\n1 4\n", "\n0 4\n", "second entry in row 'o0'"),
            ("\n1 2\n", "\n1 2,5\n", "expected a number, not '2,5'"),
            ("\n1 2\n", "\n1 2 5\n", "expected the end of the line, not '5'"),
            ("\n1 2\n", "\n1 1e999\n", "must be finite"),
            ("2 0.3", "2 1e30", "'c0' has a lower bound of 1e20"),
            (" 4 2", " 3 2", "announces 3, and the file has 4"),
            ("1\n 0 0 0 0 0", "1\n 2 1 0 0 0", "more integer variables"),
            (" 2 2 1", " 2000000000 2 1", "m.nl:26: error: expected bounds"),
        ):
            self.assertIn(cause, self.refusal(changed(old, new)))
