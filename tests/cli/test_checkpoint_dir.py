"""Which checkpoint of a --checkpoint-dir belongs to which model."""
import shutil

from program import DATA, ProgramTest, transport_model


class CheckpointDir(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a/m.mps", transport_model(60, seed=1))
        self.write("b/m.mps", transport_model(60, seed=2))

    def start_of(self, *words: str, code: int = 0) -> str:
        return str(self.report("--checkpoint-dir=saved", *words, code=code)["start"])

    def test_models_of_one_name_keep_apart_in_separate_runs(self) -> None:
        for model in ("a/m.mps", "b/m.mps"):
            self.assertEqual(self.start_of(model, "--max-iterations=9", code=5), "cold")
        for start in ("resumed", "finished"):
            self.assertEqual([self.start_of("b/m.mps"), self.start_of("a/m.mps")], [start] * 2)

    def test_runs_that_start_together_keep_apart(self) -> None:
        models = [str(self.write(f"{k}/m.mps", transport_model(9, seed=k))) for k in range(8)]
        processes = [self.start(model, "-q", "--checkpoint-dir=saved") for model in models]
        self.assertEqual([process.wait() for process in processes], [0] * 8)
        self.assertEqual([self.start_of(model) for model in models], ["finished"] * 8)

    def test_a_model_is_known_by_any_spelling_of_its_path(self) -> None:
        (self.folder / "link").symlink_to("a")
        self.start_of("a/m.mps")
        for path in ("./a//m.mps", "b/../a/m.mps", "link/m.mps", str(self.folder / "a/m.mps")):
            self.assertEqual(self.start_of(path), "finished")

    def test_a_moved_model_keeps_its_checkpoint_and_no_other_takes_it(self) -> None:
        self.start_of("a/m.mps")
        (self.folder / "a").rename(self.folder / "c")
        self.assertEqual([self.start_of("b/m.mps"), self.start_of("c/m.mps")], ["cold", "finished"])

    def test_a_folder_of_release_1_0_resumes_in_any_order(self) -> None:
        """That release wrote the checkpoints alone, numbered in the order of one batch."""
        (self.folder / "saved").mkdir()
        for model, name in [("a/m.mps", "m.mps.ckpt"), ("b/m.mps", "m.mps.2.ckpt")]:
            self.splp(model, "--checkpoint", f"saved/{name}", "--max-iterations=9", code=5)
        self.write("c/m.mps", transport_model(60).replace("cost 99", "cost 98"))
        self.assertEqual([self.start_of(f"{folder}/m.mps") for folder in "cba"],
                         ["warm", "resumed", "resumed"])

    def test_an_unreadable_checkpoint_is_kept_aside(self) -> None:
        self.start_of("a/m.mps")
        for kept in ("saved/m.mps.ckpt.bad", "saved/m.mps.ckpt.bad2"):
            zeroed = bytes(64) + (self.folder / "saved/m.mps.ckpt").read_bytes()[64:]
            self.write("saved/m.mps.ckpt", zeroed)
            self.assertIn(f"kept as {kept}; starting afresh",
                          self.splp("a/m.mps", "--checkpoint-dir=saved")[1])
            self.assertEqual((self.folder / kept).read_bytes(), zeroed)
            self.assertEqual(self.start_of("a/m.mps"), "finished")

    def test_an_unreadable_checkpoint_of_release_1_0_is_left_alone(self) -> None:
        zeroed = self.write("saved/m.mps.ckpt", bytes(64))
        self.assertEqual([self.start_of("a/m.mps") for _ in range(2)], ["cold", "finished"])
        self.assertEqual(zeroed.read_bytes(), bytes(64))

    def test_a_rerun_goes_by_its_own_tolerance(self) -> None:
        self.write("n.lp", "min\n x\nst\n low: x + y >= 1.001\n high: x + y <= 1\nend\n")
        self.start_of("n.lp", "--tolerance=0.01")
        shutil.copytree(self.folder / "saved", self.folder / "copy")
        self.assertIn("tolerance", self.splp("n.lp", "--checkpoint-dir=copy", "--inherit=on")[1])
        self.start_of("n.lp", code=3)

    def test_standard_input_has_a_checkpoint_too(self) -> None:
        model = (DATA / "bakery.mps").read_bytes()
        self.assertEqual([self.report("-", "--checkpoint-dir=saved", stdin=model)["start"]
                          for _ in range(2)], ["cold", "finished"])
