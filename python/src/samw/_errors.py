"""What samw raises."""

from dataclasses import dataclass

from ._results import Result


@dataclass(frozen=True)
class Place:
    """The source location of an error. Lines and columns count from 1."""

    file: str
    line: int | None
    column: int | None


@dataclass(frozen=True)
class Mistake:
    """One error. The codes are those of the command, such as "unknown-name"."""

    code: str
    place: Place | None
    cause: str
    remedy: str
    message: str


class SamwError(Exception):
    """A command failed. The fields are those of the first of its `mistakes`.

    Attributes:
        result: The command's result, if all that failed was to save a file.
    """

    __module__ = "samw"
    result: Result | None = None

    def __init__(self, *mistakes: Mistake) -> None:
        super().__init__(*mistakes)
        self.mistakes = mistakes
        self.code = mistakes[0].code
        self.place = mistakes[0].place
        self.cause = mistakes[0].cause
        self.remedy = mistakes[0].remedy

    def __str__(self) -> str:
        return "\n\n".join(mistake.message for mistake in self.mistakes)


class InputError(SamwError, ValueError):
    """There is an error in the model, the data or the keywords."""

    __module__ = "samw"


class SamwWarning(UserWarning):
    """There is a result, and something to know before you rely on it."""

    __module__ = "samw"


def create_diagnostic(code: str, cause: str, remedy: str) -> Mistake:
    """Returns an error that has no source location."""
    return Mistake(code, None, cause, remedy, f"{cause} {remedy}")


def create_input_error(cause: str, remedy: str) -> InputError:
    return InputError(create_diagnostic("invalid-input", cause, remedy))
