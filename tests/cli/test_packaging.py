"""PuLP, the installed product, and the documents' examples."""
import json
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from program import DATA, ROOT, SPLP, ProgramTest

SYSTEM_PYTHON = "/usr/bin/python3"
HAS_PULP = os.path.exists(SYSTEM_PYTHON) and subprocess.run(
    [SYSTEM_PYTHON, "-c", "import pulp"], capture_output=True, check=False).returncode == 0
CMAKE_PROJECT = """
cmake_minimum_required(VERSION 3.10)
project(examples C)
find_package(splp 1.1 REQUIRED)
add_executable(stock {examples}/cutting_stock.c)
target_link_libraries(stock splp::splp)
add_executable(cuts {examples}/gomory_cuts.c)
target_link_libraries(cuts splp::static)
"""


def shell(command: str, folder: Path, **variables: str) -> str:
    """Outside the make that runs the tests, with none of its settings."""
    environment = {name: value for name, value in os.environ.items() if name in ("PATH", "HOME")}
    done = subprocess.run(["bash", "-ec", command], cwd=folder, env=environment | variables,
                          capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Cbc(ProgramTest):
    @unittest.skipUnless(HAS_PULP, "needs PuLP for the system's Python")
    def test_the_real_pulp(self) -> None:
        output = shell(f"{SYSTEM_PYTHON} {ROOT}/tests/cli/pulp_session.py {SPLP}-cbc", self.folder)
        most = [4.5, 0, -1, 1.5, 14.5]
        self.assertEqual(json.loads(output), [most, [0, 1, 0, 0, 3], "Infeasible", "Unbounded",
                                              "Not Solved", "refused", most])

    def test_the_arguments_of_pulp_3(self) -> None:
        shell(f"{SPLP}-cbc {DATA}/splp3.mps -max -sec 5 -solve -printingOptions all -solution s",
              self.folder)
        self.assertEqual((self.folder / "s").read_text().split("\n")[0],
                         "Optimal - objective value 0")

    def cbc(self, words: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run([f"{SPLP}-cbc", *words.split()], cwd=self.folder, text=True,
                              capture_output=True, check=False)

    def test_a_relaxation_is_never_passed_off_as_an_integer_answer(self) -> None:
        self.write("m.lp", "max\n x\nst\n r: 2 x <= 3\ngeneral\n x\nend\n")
        for first in ("dualSimplex", "primalS", "barrier", "initialSolve"):
            for commands in (f"{first} solve", f"-{first} -branch", f"solve {first}"):
                done = self.cbc(f"m.lp {commands} solution s")
                self.assertEqual((done.returncode, (self.folder / "s").exists()), (1, False))
                self.assertIn("integer variables", done.stderr)
        self.assertEqual(self.cbc("m.lp dualSimplex initialSolve solution s").returncode, 0)
        self.assertIn("Optimal - objective value 1.5", (self.folder / "s").read_text())

    def test_the_solution_never_overwrites_the_model(self) -> None:
        text = (DATA / "bakery.mps").read_text()
        model = self.write("m.mps", text)
        (self.folder / "link").symlink_to(model)
        for words in ("m.mps solve solution m.mps", "solution link import ./m.mps solve"):
            done = self.cbc(words)
            self.assertEqual((done.returncode, model.read_text()), (2, text))
            self.assertIn("would overwrite the model", done.stderr)


class Documents(ProgramTest):
    def test_help_and_the_manual_have_the_same_options(self) -> None:
        in_help = re.findall(r"^ +(?:-., )?--([a-z-]+)", self.splp("--help")[0], re.MULTILINE)
        items = re.findall(r"^\.It Fl .*", (ROOT / "man/splp.1").read_text(), re.MULTILINE)
        self.assertEqual(sorted(re.findall(r" -([a-z-]+)", "".join(items))), sorted(in_help))

    def test_the_readmes_examples_run(self) -> None:
        commands = re.findall(r"^    splp (.*?)(?: +# (?:exits (\d))?.*)?$",
                              (ROOT / "README.md").read_text(), re.MULTILINE)
        (self.folder / "data").symlink_to(DATA)
        self.assertGreater(len(commands), 4)
        for words, code in commands:
            self.splp(*words.split(), code=int(code or 0))

    def test_the_manuals_loops_are_those_of_the_examples(self) -> None:
        loops = re.findall(r"\.Pa (data/examples/\S+).*?\.Bd -literal\n(.*?)\.Ed",
                           (ROOT / "man/libsplp.3").read_text(), re.DOTALL)
        self.assertEqual(len(loops), 2)
        for path, loop in loops:
            self.assertIn(loop, (ROOT / path).read_text())

    def test_completion(self) -> None:
        for words, expected in [("--pric", "--pricing"), ("--method b", "barrier")]:
            self.assertEqual(shell(
                f"set +e; . {ROOT}/src/cli/completion.bash; COMP_WORDS=(splp {words}); "
                f"COMP_CWORD={len(words.split())}; _splp {SPLP}; echo ${{COMPREPLY[*]}}",
                self.folder).strip(), expected)


@unittest.skipUnless(os.environ.get("SPLP_INSTALL_TESTS"), "builds twice; see make test-install")
class Installation(ProgramTest):
    def assert_installs(self, source: str, compiler: str) -> None:
        prefix = self.folder / "prefix"
        shell(f"make -C {source} -j2 CC={compiler} CFLAGS=-O0 install PREFIX={prefix} "
              f"DESTDIR={self.folder}/stage; mv {source} moved; mv stage{prefix} .", self.folder)
        example = re.search(r"(#include <stdio.h>.*?)\n\.Ed", (ROOT / "man/libsplp.3").read_text(),
                            re.DOTALL)
        assert example
        self.write("example.c", example[1].replace("\\e", "\\") + "\n")
        self.write("CMakeLists.txt", CMAKE_PROJECT.format(examples=DATA / "examples"))
        output = shell(
            f"""prefix/bin/splp -q {DATA}/bakery.mps | grep Objective
            cc example.c -o shared $(pkg-config --cflags --libs splp); ./shared
            cc -static example.c -o static $(pkg-config --static --cflags --libs splp); ./static
            cmake -B b -DCMAKE_PREFIX_PATH={prefix} >log; make -C b >log; b/stock; b/cuts
            c++ -fsyntax-only -Wall -Werror -x c++ prefix/include/*.h
            nm -g --defined-only prefix/lib/libsplp.a | awk 'NF == 3 && $3 !~ /^splp_/'
            nm -D --defined-only prefix/lib/libsplp.so | awk '$3 !~ /^splp_/'
            make -s -C moved uninstall PREFIX={prefix}; find prefix ! -type d""", self.folder,
            PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")
        self.assertEqual(output.splitlines(),
                         ["Objective   450 (maximised)"] + ["profit 12 at x = 4"] * 2 +
                         ["at least 779.22 rolls", output.splitlines()[4]])
        self.assertRegex(output, r"the cost is at least 45\d\d\.")

    def test_the_tarball(self) -> None:
        shell(f"make -C {ROOT} dist BUILD={self.folder}; tar xf splp-*.tar.gz", self.folder)
        self.assert_installs(next(self.folder.glob("splp-*[0-9]")).name, "gcc")

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git checkout")
    def test_a_git_clone(self) -> None:
        shell(f"git clone -q {ROOT} clone", self.folder)
        self.assert_installs("clone", "clang" if shutil.which("clang") else "cc")
