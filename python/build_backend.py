"""Packs the Python sources and samw's jar (PEP 517 and 660), with no build tool to download.

The jar is the one that SAMW_JAR names, or the one in a source archive, or one that is newer than
the checkout's sources. Failing those, Maven builds it.
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

# pip runs this file before it reads `requires-python`, so all of it must parse on old versions.
if sys.version_info[:2] < (3, 11):
    raise SystemExit("samw needs Python 3.11 or later, and this is %d.%d." % sys.version_info[:2])

import tomllib

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
PACKAGE = HERE / "src" / "samw"
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
RELEASE = f"{PROJECT['name']}-{PROJECT['version']}"
WHEEL = "Wheel-Version: 1.0\nGenerator: samw\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
BUNDLED_LICENCE = re.compile(r"META-INF/[^/]*(LICENSE|NOTICE|THIRD-PARTY)[^/]*")


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return _write_wheel(wheel_directory, _inside("samw", _package()))


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """Puts the jar beside the sources, and returns a wheel that adds those to `sys.path`."""
    (PACKAGE / "samw.jar").write_bytes(jar().read_bytes())
    return _write_wheel(wheel_directory, {"samw.pth": os.fsencode(PACKAGE.parent) + b"\n"})


def _write_wheel(wheel_directory: str, contents: dict[str, bytes]) -> str:
    info = f"{RELEASE}.dist-info"
    files = {
        **contents,
        **_inside(f"{info}/licenses", _licences()),
        **_inside(info, {"METADATA": _metadata(), "WHEEL": WHEEL.encode()}),
    }
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory, f"{RELEASE}-py3-none-any.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {
        **_inside("src/samw", _package()),
        **_licences(),
        **{name: (HERE / name).read_bytes() for name in ("pyproject.toml", "build_backend.py")},
        "PKG-INFO": _metadata(),
    }
    sdist = Path(sdist_directory, f"{RELEASE}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for name, data in _inside(RELEASE, files).items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return sdist.name


def jar() -> Path:
    """Returns a jar of these sources, and builds one if there is none."""
    if os.environ.get("SAMW_JAR"):
        return Path(os.environ["SAMW_JAR"])
    # In a checkout, the jar of an editable install may be stale.
    if (HERE / "PKG-INFO").exists():
        return PACKAGE / "samw.jar"
    if not (CHECKOUT / "samw-cli").is_dir():
        raise SystemExit("samw: install from a complete checkout, or set SAMW_JAR to a samw.jar.")
    sources = [
        path
        for pattern in ("pom.xml", "samw-*/pom.xml", "samw-*/src/main/**", "samw-*/src/main/**/*")
        for path in CHECKOUT.glob(pattern)
    ]
    changed = max(path.stat().st_mtime for path in sources)
    for directory in ("samw-cli/target", "samw-cli/target/launcher", "target/launcher"):
        built = CHECKOUT / directory / "samw.jar"
        if built.exists() and built.stat().st_mtime >= changed:
            return built
    return _build_jar()


def _build_jar() -> Path:
    maven = shutil.which("mvn")
    if maven is None or not (os.environ.get("JAVA_HOME") or shutil.which("javac")):
        raise SystemExit(
            "samw: building needs JDK 25 or later, and Maven 3.10. Install them, so that javac"
            " and mvn are on the PATH, or set SAMW_JAR to a samw.jar that is already built."
        )
    # The same build as that of ./samw, with the option that makes a short Maven run cheaper.
    options = "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")
    build = [maven, "-B", "-q", "-Dquick", "-Plauncher", "-pl", "samw-cli", "-am", "package"]
    if subprocess.call(build, cwd=CHECKOUT, env={**os.environ, "MAVEN_OPTS": options}) != 0:
        raise SystemExit("samw: the build failed. It needs JDK 25 and Maven 3.10. See above.")
    return CHECKOUT / "samw-cli/target/launcher/samw.jar"


def _package() -> dict[str, bytes]:
    sources = [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]
    return {**{path.name: path.read_bytes() for path in sources}, "samw.jar": jar().read_bytes()}


def _licences() -> dict[str, bytes]:
    """Returns samw's own licence files, and those of the libraries in its jar."""
    directory = HERE if (HERE / "LICENSE").exists() else CHECKOUT
    own = {name: (directory / name).read_bytes() for name in ("LICENSE", "NOTICE")}
    with zipfile.ZipFile(jar()) as archive:
        names = sorted(filter(BUNDLED_LICENCE.fullmatch, archive.namelist()))
        bundled = {name.removeprefix("META-INF/"): archive.read(name) for name in names}
    return {**own, **_inside("bundled", bundled)}


def _metadata() -> bytes:
    lines = [
        "Metadata-Version: 2.4",
        f"Name: {PROJECT['name']}",
        f"Version: {PROJECT['version']}",
        f"Summary: {PROJECT['description']}",
        f"License-Expression: {PROJECT['license']}",
        *(f"License-File: {name}" for name in _licences()),
        f"Requires-Python: {PROJECT['requires-python']}",
        *(f"Requires-Dist: {name}" for name in PROJECT["dependencies"]),
    ]
    return "".join(line + "\n" for line in lines).encode()


def _inside(directory: str, files: dict[str, bytes]) -> dict[str, bytes]:
    return {f"{directory}/{name}": data for name, data in files.items()}


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
