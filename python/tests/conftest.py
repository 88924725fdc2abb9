import os
import subprocess
from pathlib import Path

import pytest

import build_backend

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session", autouse=True)
def jar():
    os.environ["SAMW_JAR"] = str(build_backend.jar())
    # These runs are too short to repay the optimising compiler. Vectors need it: use scalar=True.
    os.environ["SAMW_OPTS"] = "-XX:TieredStopAtLevel=1"
    return Path(os.environ["SAMW_JAR"])


@pytest.fixture(autouse=True)
def no_process_is_left(monkeypatch):
    started = []

    class RecordingPopen(subprocess.Popen):
        def __init__(self, *args, **options):
            super().__init__(*args, **options)
            started.append(self)

    monkeypatch.setattr(subprocess, "Popen", RecordingPopen)
    monkeypatch.chdir(CHECKOUT)
    yield
    assert [process.args for process in started if process.returncode is None] == []
