"""Builds the package for pip (PEP 517), with the standard library alone.

With setuptools in its place, `pip install` would need a package index even
though the package has no dependency.
"""

import base64
import hashlib
import io
import tarfile
import zipfile
from pathlib import Path

VERSION = "0.1.0"
NAME = f"orbitlp-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: orbitlp
Version: {VERSION}
Summary: Exact linear and integer programming through the orbitlp command
Requires-Python: >=3.9
""".encode()
WHEEL = b"""Wheel-Version: 1.0
Generator: orbitlp
Root-Is-Purelib: true
Tag: py3-none-any
"""
PACKAGE = ["orbitlp/*.py", "orbitlp/py.typed"]


def read(patterns):
    paths = sorted(p for pattern in patterns for p in Path().glob(pattern))
    return {path.as_posix(): path.read_bytes() for path in paths}


def write_wheel(folder, files):
    info, record = f"{NAME}.dist-info/", ""
    files = {**files, info + "METADATA": METADATA, info + "WHEEL": WHEEL}
    name = f"{NAME}-py3-none-any.whl"
    with zipfile.ZipFile(Path(folder, name), "w") as wheel:
        for path, data in files.items():
            wheel.writestr(path, data)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest())
            record += f"{path},sha256={digest.decode()[:-1]},{len(data)}\n"
        wheel.writestr(info + "RECORD", f"{record}{info}RECORD,,\n")
    return name


def build_wheel(wheel_directory, config_settings=None,
                metadata_directory=None):
    return write_wheel(wheel_directory, read(PACKAGE))


def build_editable(wheel_directory, config_settings=None,
                   metadata_directory=None):
    return write_wheel(wheel_directory, {"orbitlp.pth": bytes(Path.cwd())})


def build_sdist(sdist_directory, config_settings=None):
    files = read(PACKAGE + ["pyproject.toml", "backend/*.py"])
    name = f"{NAME}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for path, data in {**files, "PKG-INFO": METADATA}.items():
            entry = tarfile.TarInfo(f"{NAME}/{path}")
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return name
