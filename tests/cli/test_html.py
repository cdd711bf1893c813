"""The page of --html, as text and in a browser."""
import tempfile
import unittest
from pathlib import Path

from browser import CHROMIUM, Browser
from program import DATA, ROOT, ProgramTest, transport_model

Case = tuple[list[str | Path], int, str]  # the arguments, the exit code, and a text of the page
HOSTILE = "</script><img/src=x>&amp;\"'<!--"
NAMES = "[...document.querySelectorAll('.listing tbody tr')].filter(row => !row.hidden)" \
        ".map(row => row.cells[0].textContent)"


def hostile_model(upper: int) -> str:
    return (f"NAME </title><img src=x>\nROWS\n N {HOSTILE}o 1 1 0 0\n G {HOSTILE}\nCOLUMNS\n"
            f" {HOSTILE} {HOSTILE}o 1 {HOSTILE} 1\nRHS\n b {HOSTILE} 2\nBOUNDS\n"
            f" UP b {HOSTILE} {upper}\nENDATA\n")


class Text(ProgramTest):
    def test_each_status_has_its_sentence(self) -> None:
        self.write("ray.lp", "max\n x\nst\n r: x - y <= 1\nend\n")
        self.write("bad.lp", "max\n x <\n")
        cases: list[Case] = [
            ([DATA / "bakery.mps"], 0, "the maximum of its objective is <b>450</b>"),
            ([DATA / "overbooked.mps"], 3, "<code>--repair</code> finds"),
            (["ray.lp"], 4, "Nothing stops these"), (["bad.lp"], 1, "bad.lp:2"),
            ([DATA / "splp1.mps", "--max-iterations", "0"], 5, "Nothing was proved")]
        for words, code, sentence in cases:
            self.assertIn(sentence, self.splp("--html", *words, code=code)[0])

    def test_a_large_page_is_bounded_and_says_what_it_leaves_out(self) -> None:
        name = "<" * 200
        self.write("m.mps", "".join([
            "ROWS\n N c\n", *(f" G {name}{i}\n" for i in range(5000)), "COLUMNS\n",
            *(f" {name}{i} c {i + 1} {name}{i} 0.7\n" for i in range(5000)),
            "RHS\n", *(f" b {name}{i} 1\n" for i in range(5000)), "ENDATA\n"]))
        page = self.splp("m.mps", "--html", "--ranges", "--digits", "17")[0]
        self.assertLess(len(page.encode()), 5_000_000)
        self.assertIn("leaves out 3,000 columns", page)


@unittest.skipUnless(CHROMIUM, "needs Chromium")
class InABrowser(ProgramTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        profile = cls.enterClassContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        cls.browser = Browser(Path(profile))
        cls.addClassCleanup(cls.browser.close)

    def show(self, *words: str | Path, code: int = 0, width: int = 1100,
             with_scripts: bool = True) -> str:
        """Returns the page's text."""
        page = self.folder / "page.html"
        self.splp("--html", "-o", page, *words, code=code)
        self.browser.open(page, width, with_scripts)
        self.assertEqual(self.browser.errors(), [])
        self.assertEqual(self.browser.requests(), [page.as_uri()])
        self.assertLessEqual(self.browser.evaluate("document.documentElement.scrollWidth"), width)
        return str(self.browser.evaluate("document.body.innerText"))

    def test_each_kind_of_page_fits_a_phone_without_scripts(self) -> None:
        self.write("large.mps", transport_model(2000))
        cases: list[Case] = [
            ([DATA / "bakery.mps", "--ranges"], 0, "Ranges of those rows' bounds"),
            (["large.mps", "--method", "dual"], 0, "Violation over time"),
            ([DATA / "overbooked.mps", "--iis", "--repair"], 3, "The conflict"),
            ([ROOT / "tests/samples/objectives/gurobi.lp"], 0, "Objectives"),
            ([DATA], 3, "The slowest")]
        for words, code, heading in cases:
            self.assertIn(heading, self.show(*words, code=code, width=360, with_scripts=False))

    def test_tables_are_sorted_and_searched(self) -> None:
        self.write("m.lp", "min\n x9 + 2 x10 + 3 y\nst\nbounds\n x9 >= 10\n -2 <= x10 <= 7\n"
                           " 9 <= y <= 30\nend\n")
        self.show("m.lp")
        for heading, names in [(0, "x9 x10 y"), (2, "x10 y x9"), (2, "x9 y x10"), (5, "x10 y x9")]:
            self.browser.evaluate(f"document.querySelectorAll('th button')[{heading}].click()")
            self.assertEqual(self.browser.evaluate(NAMES), names.split())
        self.browser.evaluate("document.querySelector('input').focus()")
        self.browser.call("Input.insertText", text="X")
        self.assertEqual(self.browser.evaluate(NAMES), ["x10", "x9"])
        self.assertEqual(self.browser.errors(), [])

    def test_names_stay_text(self) -> None:
        self.write("models/<img src=x>.mps", hostile_model(3))
        self.write("models/infeasible.mps", hostile_model(1))
        self.write("models/bad.mps", "<img src=x>\n")
        for path, code, text in [("models/<img src=x>.mps", 0, HOSTILE),
                                 ("models/infeasible.mps", 3, HOSTILE),
                                 ("models/bad.mps", 1, "<img"), ("models", 1, "<img src=x>.mps")]:
            self.assertIn(text, self.show(path, "--ranges", "--iis", "--repair", code=code))
            self.assertEqual(self.browser.evaluate(
                "[document.images.length, document.scripts.length]"), [0, 1])
