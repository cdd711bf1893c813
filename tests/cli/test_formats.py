"""Compressed files, endless input, and the basis files of HiGHS."""
import bz2
import gzip
import io
import lzma
import os
import shutil
import signal
import subprocess
import tarfile
import unittest
import zipfile
from pathlib import Path
from unittest import mock

from program import SPLP, ProgramTest, transport_model

MODEL = (b"max 3 x + 2 y + z\nst\ncap: x + y + 2 z <= 4\nx + 3 y <= 9\n"
         b"bounds\nx <= 3\nend\n")
OPTIMUM = 11
HAS_LIBARCHIVE = os.path.exists(SPLP) and b"libarchive.so" in Path(SPLP).read_bytes()


def zipped(members: dict[str, bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def packings(text: bytes) -> dict[str, bytes]:
    packed = {"bzip2": bz2.compress(text), "xz": lzma.compress(text), "zip": zipped({"m": text})}
    if shutil.which("zstd"):
        packed["zstd"] = subprocess.check_output(["zstd", "-c"], input=text)
    return packed


@unittest.skipUnless(HAS_LIBARCHIVE, "built without libarchive")
class Compression(ProgramTest):
    def assert_read(self, content: bytes, optimum: float = OPTIMUM) -> None:
        self.assertEqual(self.report(self.write("m", content))["objective"], optimum)
        self.assertEqual(self.report("-", stdin=content)["objective"], optimum)

    def refusal(self, content: bytes) -> str:
        return self.splp(self.write("m", content), code=1)[1]

    def test_every_packing_is_read_from_a_file_and_a_pipe(self) -> None:
        text = transport_model(1500).encode()
        optimum = self.report("-", stdin=text)["objective"]
        for content in packings(text).values():
            self.assert_read(content, optimum)

    def test_streams_are_joined(self) -> None:
        first, second = packings(MODEL[:20]), packings(MODEL[20:])
        for name in first.keys() - {"zip"}:
            self.assert_read(first[name] + second[name])

    def test_damage_is_named(self) -> None:
        for name, content in packings(MODEL).items():
            end = content.index(b"PK\x01\x02") if name == "zip" else len(content)
            for size in [*range(6, end, 9), end - 1]:
                self.assertIn(f"the {name} data is damaged or truncated",
                              self.refusal(content[:size]), size)
            changed = bytearray(content)
            changed[end // 2] ^= 4
            self.assertIn(f"the {name} data is damaged", self.refusal(bytes(changed)))

    def test_a_zip_archive_holds_one_file(self) -> None:
        self.assert_read(zipped({"d/": b"", "d/mod\u00e8le.lp": MODEL, "__MACOSX/d/._m": b"\0"},
                                zipfile.ZIP_STORED))
        message = self.refusal(zipped({"README": b"Hello", "m.lp": MODEL}))
        self.assertIn("several files, such as 'README' and 'm.lp'", message)
        self.assertNotIn("Hello", message)
        self.assertIn("several files",
                      self.splp("-", stdin=zipped({"a": MODEL, "b": MODEL}), code=1)[1])
        self.assertIn("holds no file", self.refusal(zipped({})))

    def test_what_is_inside_is_named(self) -> None:
        buffer = io.BytesIO()
        with tarfile.open(fileobj=buffer, mode="w:xz") as archive:
            archive.add(self.write("m.lp", MODEL), "m.lp")
        self.assertIn("tar archive", self.refusal(buffer.getvalue()))
        self.assertIn("compressed twice", self.refusal(gzip.compress(bz2.compress(MODEL))))
        self.assertIn("the file is empty", self.refusal(lzma.compress(b"")))
        self.assertIn("limit of 128 MiB", self.refusal(bz2.compress(b"\n" * 2**20) * 200))

    def test_a_stalled_pipe_obeys_limits_and_signals(self) -> None:
        content = lzma.compress(MODEL)[:40]
        process = self.start("-", "--time-limit", "0.2")
        assert process.stdin
        process.stdin.write(content)
        process.stdin.flush()
        self.assertEqual(process.wait(60), 5)
        process = self.start("-")
        assert process.stdin and process.stderr
        process.stdin.write(lzma.compress(b"\\" + os.urandom(2**18).hex().encode())[:-40])
        process.stdin.flush()  # more than a pipe holds, so the program is reading by now
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 5)
        self.assertNotIn(b"damaged", process.stderr.read())


class Formats(ProgramTest):
    def test_without_libarchive_the_package_is_named(self) -> None:
        self.write("libarchive.so.13", "not a library")
        with mock.patch.dict(os.environ, LD_LIBRARY_PATH=str(self.folder)):
            message = self.splp("-", stdin=lzma.compress(MODEL), code=1)[1]
        self.assertIn("libarchive13" if HAS_LIBARCHIVE else "libarchive-dev", message)
        self.assertIn("xz -dc", message)

    def test_an_endless_line_is_refused(self) -> None:
        for filler, cause in (b"x", b"1 MiB"), (b" ", b"128 MiB"), (b"\\", b"128 MiB"):
            process = self.start("-")
            assert process.stdin and process.stderr
            with self.assertRaises(BrokenPipeError):
                os.write(process.stdin.fileno(), b"min x + ")
                for _ in range(200):
                    os.write(process.stdin.fileno(), filler * 2**20)
            self.assertEqual(process.wait(60), 1)
            self.assertIn(cause, process.stderr.read())

    def test_an_exact_copy_keeps_long_decimals(self) -> None:
        numbers = "0.33333333333333333333", "12.000000000000000000001"
        self.write("m.lp", "min x\nst\n{} x >= {}\nend\n".format(*numbers))
        for copy in "copy.mps", "copy.lp":
            self.assertNotIn("warning", self.splp("m.lp", "--exact", "--write-model", copy)[1])
            self.assertLess(set(numbers), set((self.folder / copy).read_text().split()))

    def test_a_checkpoint_is_not_a_model(self) -> None:
        self.splp("-", "--checkpoint", "saved", stdin=MODEL)
        self.assertIn("--restart", self.splp("saved", code=1)[1])

    def test_a_basis_of_highs_needs_no_iteration(self) -> None:
        words = self.write("m.lp", MODEL), "--presolve", "off", "--read-basis", "b"
        for text in ("HiGHS v1\nValid\n# Columns 3\n2 1 0 \n# Rows 2\n2 1 \n",
                     "HiGHS_basis_file v2\r\nValid\r\n# Columns 3\r\nz 0\r\nx 2\r\ny 1\r\n"
                     "# Rows 2\r\ncap 2\r\nHiGHS_R1 1"):
            self.write("b", text)
            report = self.report(*words)
            self.assertEqual((report["objective"], report["iterations"]), (OPTIMUM, 0))
        self.write("b", "HiGHS v1\nValid\n# Columns 3\n0 0 0\n# Rows 2\n1 1\n")
        self.assertGreater(self.report(*words)["iterations"], 0)

    def test_faults_in_a_basis_of_highs_are_named(self) -> None:
        for text, cause in (("v3", "v1 or v2"), ("v1\nNone\n", "no basis"),
                            ("v1\nValid\n# Columns 4\n", "b:3: error: the basis has 4 columns"),
                            ("v1\nValid\n# Columns 3\n1 5", "from 0 to 4, not '5'"),
                            ("v1\nValid\n# Columns 3\n1 1 1 1\n", "expected # Rows"),
                            ("v1\nValid\n# Columns 3\n1 1", "truncated"),
                            ("v2\nValid\n# Columns 3\nw 1\n", "unknown column 'w'"),
                            ("v2\nValid\n# Columns 3\nx 1\nx 0", "second status")):
            self.write("b", "HiGHS " + text)
            self.assertIn(cause, self.splp("-", "--read-basis", "b", stdin=MODEL, code=1)[1])
