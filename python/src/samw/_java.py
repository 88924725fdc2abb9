"""The Java process of one command. PythonConnection.java describes the protocol."""

import contextlib
import json
import os
import queue
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from ._errors import SamwError, create_diagnostic
from ._progress import Progress
from ._results import Json

# Takes a request, and returns its responses. Before each call of the user's function it asks its
# second argument whether the request was withdrawn, and returns None if so.
Simulate = Callable[[Json, Callable[[], bool]], list[float] | None]

INSTALL_JAVA = (
    "Install Java 25 or later, so that java is on the PATH, or set JAVA_HOME to it. For example:"
    " `conda install -c conda-forge openjdk=25`, `brew install --cask temurin`,"
    " `winget install Microsoft.OpenJDK.25` or `apt install openjdk-25-jre-headless`."
)

# On Windows, a wait with no end does not notice Ctrl-C.
POLL_SECONDS = 0.2


@dataclass
class Reply:
    """What a command printed. It has no exit code if it was stopped before it had begun."""

    text: str = ""
    warnings: list[str] = field(default_factory=list)
    mistakes: list[Json] = field(default_factory=list)
    code: int | None = None
    interrupted: bool = False


def run(arguments: list[str], progress: bool | None, charts: bool, f: Simulate | None) -> Reply:
    """Runs a command. An interrupt asks it for the result so far, and a second one kills it."""
    bar = in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
    bar = bar if progress is None else bool(progress)
    with _Process(f, Progress(bar, quiet=progress is False)) as java:
        try:
            java.write(json.dumps({"arguments": arguments, "progress": bar, "charts": charts}))
            java.attend()
        except KeyboardInterrupt:
            java.reply.interrupted = True
            java.end_input()
            java.attend()
        return java.reply


def in_notebook() -> bool:
    return any(kernel in sys.modules for kernel in ("ipykernel", "marimo"))


def command(function: bool = False) -> list[str]:
    """Returns the command line, with the options of the launcher, which gives their reasons."""
    jar = os.environ.get("SAMW_JAR") or str(Path(__file__).with_name("samw.jar"))
    chosen = {
        name: os.environ.get(name, "")
        for name in "JAVA_OPTS SAMW_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS".split()
    }
    return [
        _executable(),
        "-Xlog:disable",
        "-Xlog:all=warning,cds*=off:stderr",
        "-XX:Tier3DelayOn=1000",
        *([] if re.search(r"-XX:\+Use\w*GC", " ".join(chosen.values())) else ["-XX:+UseG1GC"]),
        # Beside a Python function Java does little, and optimising it would double that.
        *(["-XX:TieredStopAtLevel=1"] if function else []),
        *chosen["JAVA_OPTS"].split(),
        *chosen["SAMW_OPTS"].split(),
        # What the jar's manifest grants to its main class.
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        *("-cp", jar, "dev.samw.cli.internal.CallerMain"),
    ]


def _executable() -> str:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    if home:
        java = shutil.which("java", path=os.path.join(home, "bin"))
        cause = f"JAVA_HOME is {home}, which holds no bin/java."
    else:
        # A notebook's kernel may run in a conda environment that was never activated.
        java = shutil.which("java") or shutil.which("java", path=os.path.join(sys.prefix, "bin"))
        cause = "samw runs in Java, and none was found."
    if java is None:
        raise SamwError(create_diagnostic("no-java", cause, INSTALL_JAVA))
    return java


class _Process:
    """Java, which is gone when the `with` block ends. The user's code runs on the user's thread."""

    def __init__(self, simulate: Simulate | None, progress: Progress) -> None:
        self.reply = Reply()
        self._simulate = simulate
        self._progress = progress
        self._lines: queue.SimpleQueue[Json | None] = queue.SimpleQueue()
        self._withdrawn: set[int] = set()
        self._silent = False
        line, environment = command(function=simulate is not None), dict(os.environ)
        if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
            # In the C locale, Java cannot open a file with an accent in its name.
            environment["LC_ALL"] = "C.UTF-8"
        self._log = tempfile.TemporaryFile()
        # Apart from the terminal, so that Ctrl-C reaches only Python.
        self._java = subprocess.Popen(
            line,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=environment,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._java.stdin and self._java.stdout
        self._input, self._output = self._java.stdin, self._java.stdout
        self._reader = threading.Thread(target=self._read, name="samw", daemon=True)
        self._reader.start()

    def __enter__(self) -> "_Process":
        return self

    def __exit__(self, *failure: object) -> None:
        try:
            self.end_input()
            if self.reply.code is not None:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self._java.wait(POLL_SECONDS)
        finally:
            self._java.kill()
            self._java.wait()
            self._reader.join()
            self._output.close()
            self._log.close()
            self._progress.erase()

    def write(self, line: str) -> None:
        # If Java has gone, the end of its output says so.
        with contextlib.suppress(OSError):
            self._input.write(line.encode() + b"\n")
            self._input.flush()

    def end_input(self) -> None:
        if not self._input.closed:
            # Closing is not enough, since a process that the user forked may hold the pipe open.
            self.write("\nend")
            with contextlib.suppress(OSError):
                self._input.close()

    def attend(self) -> None:
        """Does what Java asks for, until its command is over."""
        while self.reply.code is None:
            line = self._next()
            if line is None:
                if self.reply.interrupted:
                    return
                raise self._crash()
            if "request" in line and not self.reply.interrupted:
                self._answer(line)
            elif "notice" in line:
                self._progress.show(line["notice"])
            self.reply.text += line.get("text", "")
            self.reply.warnings += line.get("warnings", [])
            self.reply.mistakes += line.get("mistakes", [])
            self.reply.code = line.get("exit")

    def _next(self) -> Json | None:
        """Returns Java's next line, or None once there can be no more."""
        while not (self._silent and self._lines.empty()):
            with contextlib.suppress(queue.Empty):
                return self._lines.get(timeout=POLL_SECONDS)
        return None

    def _answer(self, request: Json) -> None:
        assert self._simulate
        number = request["request"]

        def withdrawn() -> bool:
            self._progress.count_call()
            return self._silent or number in self._withdrawn

        responses = self._simulate(request, withdrawn)
        if responses is not None:
            self.write(f"{number} {' '.join(map(repr, responses))} .")

    def _read(self) -> None:
        try:
            for text in self._output:
                if not text.startswith(b'{"') or not text.endswith(b"\n"):
                    self._log.write(text)
                    continue
                line = json.loads(text)
                if "withdrawn" in line:
                    self._withdrawn.add(line["withdrawn"])
                self._lines.put(line)
        finally:
            self._silent = True
            self._lines.put(None)

    def _crash(self) -> SamwError:
        code = self._java.wait()
        self._log.seek(0)
        output = self._log.read().decode(errors="replace").strip()
        if "UnsupportedClassVersionError" in output or "Unrecognized option: -Xlog" in output:
            return SamwError(
                create_diagnostic("no-java", f"{_executable()} is too old.", INSTALL_JAVA)
            )
        cause = f"Java ended with code {code}, and gave no result.\n{output}\n"
        return SamwError(
            create_diagnostic("failure", cause, "If it could not start: " + INSTALL_JAVA)
        )
