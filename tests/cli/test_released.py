"""Checkpoints that earlier releases wrote, in each of their methods and stages."""
import gzip
import re
import unittest

from program import HAS_GMP, ROOT, ProgramTest


class FirstRelease(ProgramTest):
    PREFIX = "v1"
    SEVERAL_METHODS = "race"

    def unpack(self, name: str) -> None:
        packed = ROOT / f"tests/samples/checkpoints/{name}.ckpt.gz"
        self.write("c", gzip.decompress(packed.read_bytes()))

    def resume(self, name: str) -> str:
        self.unpack(f"{self.PREFIX}-{name}")
        self.splp("--restart=c", "--write-model=m.mps")
        report = self.report("--restart=c")
        self.assertEqual(report["start"], "resumed")
        self.assertAlmostEqual(report["objective"] / self.report("m.mps")["objective"], 1)
        return self.splp("--restart=c", "--log-level=3", "--threads=2")[1]

    def assert_state_fits(self, name: str, title: str) -> None:
        self.assertRegex(self.resume(name), f"(?s)resuming {title}.*state of the method fits")

    def test_the_simplex_methods_go_on_from_their_state(self) -> None:
        for name, title in [("primal", "the primal simplex method"), ("dual-lp", "the simplex"),
                            ("dual", "the dual simplex method"), ("crossover", "crossover")]:
            self.assert_state_fits(name, title)

    def test_sifting_goes_on_from_its_basis(self) -> None:
        self.assertIn("resuming sifting", self.resume("sifting"))

    def test_the_barrier_and_pdhg_go_on_from_their_points(self) -> None:
        self.assertNotRegex(self.resume("barrier"), "barrier [01]:")
        self.assertGreater(int(re.findall(r"PDHG (\d+):", self.resume("pdhg"))[0]), 100)

    def test_several_methods_go_on(self) -> None:
        self.assertGreaterEqual(len(re.findall("resuming", self.resume(self.SEVERAL_METHODS))), 2)


class SecondRelease(FirstRelease):
    """It keeps all methods in the section meth, and long decimals in digs."""
    PREFIX = "v1-meth"
    SEVERAL_METHODS = "portfolio"

    def test_a_warm_start_goes_on_from_its_state(self) -> None:
        self.assert_state_fits("warm-start", "the simplex method from the given basis")

    @unittest.skipUnless(HAS_GMP, "this build lacks GMP")
    def test_long_decimals_come_back(self) -> None:
        self.unpack("v1-digs")
        self.assertEqual(self.report("--restart=c", "--exact")["exact_objective"],
                         f"{10 ** 20 + 1}/{3 * 10 ** 20}")
