"""Installing with no package index, and finding Java."""

import ast
import email
import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import numpy
import pytest

import build_backend
import samw
from samw import _java

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses links and shell scripts")

MODEL = "{horizon: 1, policy: {x: 0..5}, minimize: (x - 2) ^ 2}"


def run(*words, **options):
    return subprocess.run(words, check=True, text=True, stdout=subprocess.PIPE, **options).stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """An environment that holds only pip and NumPy."""
    home = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", home)
    packages = next(home.glob("lib/*/site-packages"))
    for extra in [*packages.glob("*setuptools*"), *packages.glob("*distutils*")]:
        shutil.rmtree(extra) if extra.is_dir() else extra.unlink()
    for part in Path(numpy.__file__).parents[1].glob("numpy*"):
        (packages / part.name).symlink_to(part)
    return home / "bin" / "python"


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "checkout"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in filter(os.path.isfile, listed.split("\0")):
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(name, copy / name)
    return copy


def install_and_solve(python, checkout, source):
    environment = {k: v for k, v in os.environ.items() if k not in ("SAMW_JAR", "PYTHONPATH")}
    pip = [python, "-m", "pip", "--isolated", "--disable-pip-version-check", "-q"]
    run(*pip, "uninstall", "-y", "samw")
    run(*pip, "install", "--no-index", "--no-cache-dir", source, cwd=checkout, env=environment)
    shutil.rmtree(checkout)
    script = f"import samw; print(samw.solve({MODEL!r}).policy, samw.__file__)"
    printed = run(python, "-c", script, cwd=checkout.parent, env=environment)
    assert printed.startswith(f"{{'x': 2}} {python.parents[1]}")
    assert Path(printed.split(maxsplit=2)[2].strip()).with_name("py.typed").exists()


def test_a_directory_installs_with_the_jar_that_is_built(python, checkout, jar):
    (checkout / "samw-cli/target").mkdir()
    shutil.copy(jar, checkout / "samw-cli/target/samw.jar")
    install_and_solve(python, checkout, "./python")


def test_a_git_url_installs_and_builds_its_jar(python, checkout):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-gpg-sign", "-m", "All"]):
        run(*git, *step, cwd=checkout)
    install_and_solve(python, checkout, f"git+{checkout.as_uri()}#subdirectory=python")


def test_an_editable_install_follows_the_sources(python, checkout):
    pip = [python, "-m", "pip", "--isolated", "--disable-pip-version-check", "-q"]
    run(*pip, "install", "--no-index", "--no-cache-dir", "-e", "./python", cwd=checkout)
    with open(checkout / "python/src/samw/__init__.py", "a") as source:
        source.write("EDITED = 7\n")
    script = f"import samw; print(samw.EDITED, samw.solve({MODEL!r}).policy)"
    environment = {k: v for k, v in os.environ.items() if k not in ("SAMW_JAR", "PYTHONPATH")}
    assert run(python, "-c", script, cwd=checkout.parent, env=environment) == "7 {'x': 2}\n"


def test_an_old_python_is_told_the_required_version():
    ast.parse(Path(build_backend.__file__).read_text(), feature_version=(3, 7))
    script = (
        "import sys; sys.version_info = (3, 9, 18); sys.modules['tomllib'] = None;"
        " import build_backend"
    )
    process = subprocess.run(
        [sys.executable, "-c", script], cwd="python", text=True, capture_output=True
    )
    required = build_backend.PROJECT["requires-python"].removeprefix(">=")
    assert process.stderr == f"samw needs Python {required} or later, and this is 3.9.\n"
    assert process.returncode == 1


def test_the_wheel_declares_and_holds_every_licence(tmp_path):
    info = f"{build_backend.RELEASE}.dist-info"
    with zipfile.ZipFile(tmp_path / build_backend.build_wheel(str(tmp_path))) as wheel:
        metadata = email.message_from_bytes(wheel.read(f"{info}/METADATA"))
        texts = b"".join(
            wheel.read(f"{info}/licenses/{name}") for name in metadata.get_all("License-File")
        )
    phrases = {
        "Apache-2.0": b"Apache License",
        "BSD-2-Clause": b"Redistributions in binary form",
        "BSD-3-Clause": b"Neither the name of",
        "BSL-1.0": b"Boost Software License - Version 1.0",
        "MIT": b"Permission is hereby granted, free of charge, to any person obtaining a copy",
    }
    present = [name for name, phrase in phrases.items() if phrase in texts]
    assert metadata["License-Expression"].split(" AND ") == present
    assert "MIT" in present


def test_a_stale_jar_is_not_packed(checkout, monkeypatch):
    monkeypatch.setattr(build_backend, "PACKAGE", checkout / "python/src/samw")
    (build_backend.PACKAGE / "samw.jar").touch()
    stale = checkout / "samw-cli/target/samw.jar"
    stale.parent.mkdir()
    stale.touch()
    os.utime(stale, (0, 0))
    monkeypatch.delenv("SAMW_JAR")
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(build_backend, "CHECKOUT", checkout)
    with pytest.raises(SystemExit, match="JDK 25 or later, and Maven"):
        build_backend.jar()


def test_a_source_archive_builds_with_no_checkout(tmp_path):
    with tarfile.open(tmp_path / build_backend.build_sdist(str(tmp_path))) as archive:
        archive.extractall(
            tmp_path, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {})
        )
    script = "import build_backend; print(build_backend.build_wheel('.'))"
    wheel = run(sys.executable, "-c", script, cwd=tmp_path / build_backend.RELEASE, env={})
    assert wheel.strip() == f"{build_backend.RELEASE}-py3-none-any.whl"


def test_the_version_is_that_of_the_jar():
    version = re.search("<version>(.*)</version>", Path("pom.xml").read_text())[1]
    assert build_backend.PROJECT["version"] == version


def fake_java(home, script, monkeypatch):
    (home / "bin").mkdir()
    (home / "bin/java").write_text(f"#!/bin/sh\n{script}\n")
    (home / "bin/java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(home))


@pytest.mark.parametrize("options", ["-Xmx1g", "-XX:+UseSerialGC"])
def test_java_gets_the_options_of_the_launcher(options, tmp_path, monkeypatch):
    fake_java(tmp_path, 'printf "%s\\n" "$@"', monkeypatch)
    monkeypatch.setenv("SAMW_OPTS", options)
    monkeypatch.setenv("SAMW_JAR", str(tmp_path / "samw.jar"))
    launched = run("sh", "samw-cli/src/dist/bin/samw").splitlines()
    expected = [word for word in launched if word.startswith("-X")]
    assert options in expected
    assert [word for word in _java.command() if word.startswith("-X")] == expected


def test_without_java_it_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    with pytest.raises(samw.SamwError, match="none was found. Install Java 25 or later"):
        samw.solve(MODEL)


@pytest.mark.parametrize(
    "output, expected",
    [
        ("Unrecognized option: -Xlog:disable", "is too old"),
        ("java.lang.UnsupportedClassVersionError: class file version 69.0", "is too old"),
        ("Could not reserve enough space", "Could not reserve"),
    ],
)
def test_a_java_that_cannot_start_names_the_version(output, expected, tmp_path, monkeypatch):
    fake_java(tmp_path, f"echo '{output}' >&2; exit 1", monkeypatch)
    with pytest.raises(samw.SamwError, match=f"(?s){expected}.*Install Java 25 or later"):
        samw.solve(MODEL)
