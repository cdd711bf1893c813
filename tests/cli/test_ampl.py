"""The AMPL protocol, called as AMPL, Pyomo and JuMP call it."""
import os
import unittest
from unittest import mock

import nl_round_trip
from nl_referee import HAS_ASL, Answer, Referee, nl_text, read_answer
from program import DATA, ProgramTest
from rational import Model
from test_nl import JUMP, SAMPLES, binary_model, changed

WORKSHOP = (SAMPLES / "pyomo.nl").read_text()
OF_COLUMNS, OF_ROWS, REAL = 0, 1, 4


class Protocol(ProgramTest):
    def answer(self, model: str | bytes, *options: str, environment: str = "") -> Answer:
        self.write("m.nl", model)
        with mock.patch.dict(os.environ, splp_options=environment):
            self.assertEqual(self.splp("m", "-AMPL", *options)[0], "")
        return read_answer(self.folder / "m.sol")

    def test_an_optimum_with_duals_and_a_basis(self) -> None:
        answer = self.answer(WORKSHOP)
        self.assertRegex(answer.message, r"^splp [0-9.]+: optimal solution; objective 20;")
        self.assertEqual((answer.code, answer.values, answer.duals),
                         (0, [3, 1, 1, 0], [2, 0, 0.5, 0]))
        self.assertEqual(answer.suffixes, {("sstatus", OF_COLUMNS): [4, 1, 1, 3],
                                           ("sstatus", OF_ROWS): [4, 1, 5, 1],
                                           ("rc", OF_COLUMNS + REAL): [2, 0, 0, -4],
                                           ("ipopt_zL_out", OF_COLUMNS + REAL): [0, 0, 0, -4],
                                           ("ipopt_zU_out", OF_COLUMNS + REAL): [2, 0, 0, 0]})

    def test_jump_finds_each_dual_at_its_bound_when_minimising(self) -> None:
        model = Model(["3", "-2"], [("1", "5")] * 2, [({0: "1", 1: "1"}, (None, "9"))])
        suffixes = self.answer(nl_text(model)).suffixes
        self.assertEqual([suffixes[f"ipopt_z{side}_out", OF_COLUMNS + REAL] for side in "LU"],
                         [[3, 0], [0, -2]])

    def test_the_code_of_a_stop_tells_whether_the_point_is_feasible(self) -> None:
        for demand, code in ("0", 400), ("4", 473):
            model = Model(["-1", "-1"], [("0", None)] * 2, [({0: "1", 1: "2"}, (demand, "9")),
                                                            ({0: "2", 1: "1"}, (demand, "9"))])
            answer = self.answer(nl_text(model), "maxiter=0", "presolve=0", "method=dual")
            self.assertEqual((answer.code, answer.values), (code, [0, 0]))
        self.assertEqual(self.answer(WORKSHOP, "timelim=0").code, 472)

    def test_the_stub_may_have_its_suffix(self) -> None:
        self.splp(self.write("a.b.nl", binary_model("<")), "-AMPL")
        self.assertEqual(read_answer(self.folder / "a.b.sol").values, [13])

    def test_a_basis_comes_back_in(self) -> None:
        cold = self.answer(WORKSHOP, "presolve=0")
        self.assertNotIn("iterations 0", cold.message)
        for real in 0, REAL:
            given = "".join(f"S{kind + real} 4 sstatus\n" + "".join(
                f"{k} {status:.0f}\n" for k, status in enumerate(cold.suffixes["sstatus", kind]))
                for kind in (OF_COLUMNS, OF_ROWS))
            warm = self.answer(WORKSHOP + given, "presolve=0")
            self.assertIn("objective 20; iterations 0", warm.message)
        self.assertEqual(self.answer(WORKSHOP + "S0 2 sstatus\n0 1\n2 99\n").values, cold.values)

    def test_an_infeasible_model_has_a_ray_and_a_set(self) -> None:
        model = Model(["0", "0"], [("0", "1"), ("0", None)],
                      [({0: "2"}, ("4", None)), ({0: "1", 1: "1"}, (None, "9"))])
        answer = self.answer(nl_text(model), "iisfind=1")
        self.assertEqual((answer.code, answer.suffixes["iis", OF_COLUMNS],
                          answer.suffixes["iis", OF_ROWS]), (200, [3, 0], [1, 0]))
        ray = answer.suffixes["dunbdd", OF_ROWS + REAL]
        self.assertEqual((ray[0] > 0, ray[1]), (True, 0))

    def test_an_unbounded_model_has_a_ray(self) -> None:
        model = Model(["1", "0"], [("0", None)] * 2, [({0: "1", 1: "-2"}, ("1", "1"))])
        answer = self.answer(nl_text(model, maximise=True))
        x, y = answer.suffixes["unbdd", OF_COLUMNS + REAL]
        self.assertEqual((answer.code, x > 0, x), (300, True, 2 * y))

    def test_options_in_each_clients_spelling(self) -> None:
        for words, listed in (("max_iterations=0 presolve=False", ""),
                              ('maxiter="0" presolve="off"', ""),
                              ("", "wantsol=1 iis maxiter 0\npresolve = 'off' outlev=0"),
                              ("max-iterations=0", "maxiter=99 presolve 0"), ("timelim=0", "")):
            self.assertIn("stopped by the",
                          self.answer(WORKSHOP, *words.split(), environment=listed).message)
        self.answer(WORKSHOP, "checkpoint=a b", environment='checkpoint="c d"')
        self.answer(WORKSHOP, environment='checkpoint="e=f g" iis=1')
        self.assertEqual([path.name for path in sorted(self.folder.glob("* *"))], ["a b", "e=f g"])

    def test_a_bad_option_is_named_and_nothing_is_written(self) -> None:
        self.write("m.nl", JUMP)
        for word, cause in (("time_limt=5", "did you mean 'time-limit'"), ("json=1", "unknown"),
                            ("method=fast", "not 'fast'"), ("threads", "needs a value"),
                            ("relax=maybe", "0 or 1"), ("exact=2", "not '2'")):
            self.assertIn(cause, self.splp("m", "-AMPL", word, code=2)[1])
        self.assertFalse((self.folder / "m.sol").exists())

    def test_what_is_no_lp_is_refused_in_the_answer(self) -> None:
        integer = changed("1\n 0 0 0 0 0", "1\n 0 1 0 0 0")
        for model, options, cause in ((integer, "", "1 integer variable"),
                                      (integer, "relax=0", "relax=1"),
                                      (changed("n-1", "o5\nv0\nn2"), "relax=1", "nonlinear"),
                                      (changed("\n1 2\n", "\n0 2\n"), "", "second entry"),
                                      (JUMP[:-4], "", "truncated")):
            answer = self.answer(model, *options.split())
            self.assertEqual((answer.code, answer.values, answer.duals), (500, [], []))
            self.assertIn(cause, answer.message)
        relaxed = self.answer(integer, "relax=1")
        self.assertEqual((relaxed.code, relaxed.values), (0, [0, 0.1]))
        self.assertIn("of the LP relaxation", relaxed.message)

    def test_without_a_header_or_a_place_there_is_no_answer(self) -> None:
        self.assertIn("m.nl: error: cannot open", self.splp("m", "-AMPL", code=1)[1])
        self.write("m.nl", "min x\nend\n")
        self.assertIn("not an .nl file", self.splp("m", "-AMPL", code=1)[1])
        self.assertFalse((self.folder / "m.sol").exists())
        (self.folder / "m.sol").symlink_to(self.write("m.nl", JUMP))
        self.assertIn("would overwrite", self.splp("m", "-AMPL", code=2)[1])

    @unittest.skipUnless(HAS_ASL, "needs libamplsolver-dev")
    def test_the_referee_reads_each_kind_of_answer(self) -> None:
        referee = Referee(self.folder)
        for first_line in "g3 1 1 0", "g3 1 3 0 1e-5", "g0":
            self.write("m.nl", WORKSHOP.replace("g3 1 1 0", first_line))
            self.splp("m", "-AMPL")
            self.assertEqual(referee.answer(self.folder / "m"), {
                "code": 0, "objective": 20, "values": [3, 1, 1, 0], "duals": [2, 0, 0.5, 0]})
        self.answer(changed("n-1", "o5\nv0\nn2"))
        self.assertEqual(referee.answer(self.folder / "m")["values"], [])

    @unittest.skipUnless(HAS_ASL, "needs libamplsolver-dev")
    def test_the_examples_come_back_from_the_referee(self) -> None:
        referee = Referee(self.folder)
        for path in DATA.glob("*.*"):
            self.assertEqual(nl_round_trip.faults_of(path, referee, self.folder), [], path)
