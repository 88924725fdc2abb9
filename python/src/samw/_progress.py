"""What shows on standard error while a command runs."""

import re
import sys
import time

# Java's bar moves only when a request is answered, which may take a slow function minutes.
SILENT_SECONDS = 1.0


class Progress:
    """Java's notices and its bar, and the count of a function's calls while the bar stands."""

    def __init__(self, bar: bool, quiet: bool) -> None:
        self._quiet = quiet or sys.stderr is None
        self._counts = bar
        self._calls = 0
        self._bar = ""
        self._count = ""
        self._next_count = time.monotonic() + SILENT_SECONDS

    def show(self, text: str) -> None:
        """Passes on what Java wrote, which may draw over its bar."""
        if self._count:
            self.erase()
        self._bar = re.split("[\r\n]", text)[-1]
        self._write(text)

    def count_call(self) -> None:
        self._calls += 1
        if self._counts and time.monotonic() > self._next_count:
            self._count = f" (call {self._calls:,} of f)"
            self._write(f"\r{self._bar}{self._count}")

    def erase(self) -> None:
        if self._bar or self._count:
            self._write("\r" + " " * len(self._bar + self._count) + "\r")
            self._bar = self._count = ""

    def _write(self, text: str) -> None:
        self._next_count = time.monotonic() + SILENT_SECONDS
        if not self._quiet:
            print(text, end="", file=sys.stderr, flush=True)
