"""What splp says beside the report: idle options, suggestions, and how to go on after a stop."""
import json
import subprocess

from program import DATA, ProgramTest, transport_model

BAKERY = str(DATA / "bakery.mps")


class IdleOptions(ProgramTest):
    def test_no_request_is_silently_ignored(self) -> None:
        self.splp(BAKERY, "--json", "-o", "r", "--checkpoint=c")
        for words, warning in [
            ("-o x.json", "the report is text, whatever its name; --json"),
            ("-o x.csv --json", "the report is JSON, whatever its name; --csv"),
            ("-o x.lp", "--write-model writes a model"),
            ("-o x.json.gz --json", "not compressed"),
            ("--ranges --values none", "--ranges shows nothing with --values none"),
            (f"--ranges {BAKERY}", "the default in a batch"),
            ("--iis --csv --values none", "--iis shows nothing"),
            ("--iis", "no infeasible set: the status is optimal"),
            ("--json --csv", "only the last"),
            ("--max --min", "only the last"),
            ("--json --digits 3", "--digits has no effect"),
            ("-j 2", "--jobs has no effect"),
            ("--method dual --crossover off", "--crossover has no effect"),
            ("--inherit off", "--inherit has no effect"),
            ("--check --ranges", "--ranges has no effect with --check"),
            ("--verify r --method dual", "--method has no effect with --verify"),
            ("--write-model m.lp -o unmade", "--output has no effect with --write-model"),
        ]:
            self.assertIn(warning, self.splp(BAKERY, "-q", *words.split())[1])
        self.assertFalse((self.folder / "unmade").exists())
        self.assertIn("--format has no effect", self.splp("--restart=c", "--format=lp")[1])
        self.assertIn("no ranges", self.splp(DATA / "overbooked.mps", "--ranges", code=3)[1])
        self.assertIn("b: warning: not written",
                      self.splp(BAKERY, "--time-limit=0", "--write-basis=b", code=5)[1])

    def test_options_that_act_get_no_warning(self) -> None:
        for words in ["-o r.json --json --ranges", "--verify r.json --tolerance 1e-9 --json",
                      "--check --json -o c.json --max", "--digits 3 -o r.txt --time-limit 5m",
                      f"{BAKERY} -j 2 --iis --ranges --values nonzero"]:
            self.assertEqual(self.splp(BAKERY, "-q", *words.split())[1], "")

    def test_a_suggestion_is_near_or_a_synonym(self) -> None:
        for typed, meant in [("verbose", "log-level"), ("timeout=5", "time-limit"),
                             ("jsno", "json"), ("time_limit", "time-limit"), ("thread", "threads"),
                             ("barrier", "method barrier"), ("tol", "tolerance")]:
            self.assertIn(f"did you mean '--{meant}'?", self.splp(f"--{typed}", code=2)[1])
        for typed in ("--colour", "--max-nodes", "--gap", "--variables", "-x", "--" + "y" * 99):
            self.assertIn("; try 'splp --help'", self.splp(typed, code=2)[1])


class Stops(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("-it's a model.mps", transport_model(50))

    def advice(self, *words: str) -> list[str]:
        log = self.splp("--max-iterations=9", *words, "--", "-it's a model.mps", code=5)[1]
        return log.splitlines()

    def starts_after(self, command: str) -> list[str]:
        done = subprocess.run(["bash", "-c", command], cwd=self.folder, capture_output=True,
                              check=True)
        return [json.loads(line)["start"] for line in done.stdout.splitlines()]

    def test_the_command_that_is_given_resumes(self) -> None:
        for option in ("--checkpoint", "--checkpoint-dir"):
            for name in ("$plain'; text", "a\x1b'b\\n\n"):
                *_, saved, command = self.advice("--json", option, name + option)
                self.assertIn("saved iteration 9 in", saved)
                self.assertNotIn("\x1b", command)
                self.assertEqual(self.starts_after(command), ["resumed"])

    def test_a_batch_too(self) -> None:
        *_, saved, command = self.advice("--json", "--checkpoint-dir=s", BAKERY)
        self.assertIn("saved 2 of 2 models in s", saved)
        self.assertEqual(self.starts_after(command), ["finished", "resumed"])

    def test_it_is_said_when_nothing_was_saved(self) -> None:
        self.assertIn("nothing was saved; with --checkpoint FILE", self.advice()[-1])
        self.assertIn("nothing was saved; with --checkpoint-dir", self.advice(BAKERY)[-1])
        self.assertIn("not saved", self.advice("--checkpoint=c", "--time-limit=0")[-1])
        self.assertEqual(self.advice("-q"), [])
