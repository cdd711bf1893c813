"""Builds the package for pip (PEP 517). It needs only make and a C compiler, so it works offline.

The environment reaches make, which takes CC, CFLAGS and the like from it.
"""
from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import stat
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
VERSION = re.findall(r'#define SPLP_VERSION "(.*)"', (ROOT / "include/splp.h").read_text())[0]
NAME = f"splp-{VERSION}"
SCRIPTS = f"{NAME}.data/scripts"
METADATA = f"""\
Metadata-Version: 2.1
Name: splp
Version: {VERSION}
Summary: Linear programming with checked answers
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Requires-Dist: scipy
""".encode()


def compile_files() -> dict[str, bytes]:
    """The library and the commands, by their paths in the wheel. pip installs no links."""
    with tempfile.TemporaryDirectory() as build:
        subprocess.run(["make", "-s", f"-j{os.cpu_count() or 1}", "-C", ROOT, f"BUILD={build}",
                        f"{build}/libsplp.so", f"{build}/splp"], check=True)
        command = Path(build, "splp").read_bytes()
        return {"splp/libsplp.so": Path(build, "libsplp.so").read_bytes(),
                f"{SCRIPTS}/splp": command, f"{SCRIPTS}/splp-cbc": command}


def record_line(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{path},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"{NAME}.dist-info"
    files = {f"splp/{path.name}": path.read_bytes() for path in sorted(HERE.glob("splp/*.py"))}
    files["splp/py.typed"] = b""
    files.update(compile_files())
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: splp\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    name = f"{NAME}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            mode = 0o755 if path.startswith(SCRIPTS) else 0o644
            entry.external_attr = (stat.S_IFREG | mode) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The sources keep their layout, under a pyproject.toml that points to this folder."""
    patterns = ["Makefile", "include/*.h", "src/**/*.[ch]", "src/python/**/*.py"]
    files = {str(path.relative_to(ROOT)): path.read_bytes()
             for pattern in patterns for path in sorted(ROOT.glob(pattern))}
    files["PKG-INFO"] = METADATA
    files["src/python/pyproject.toml"] = project = (HERE / "pyproject.toml").read_bytes()
    files["pyproject.toml"] = project.replace(b'["."]', b'["src/python"]')
    name = f"{NAME}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{path}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return name
