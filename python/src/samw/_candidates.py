"""The values that a parameter of the user's function may take."""

import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ._errors import create_input_error


@dataclass(frozen=True)
class Real:
    low: float
    high: float

    def __repr__(self) -> str:
        return f"samw.real({self.low!r}, {self.high!r})"

    def __str__(self) -> str:
        return f"{self.low!r}..{self.high!r} real"


@dataclass(frozen=True)
class Array:
    candidates: Real | Iterable[float]
    size: int

    def __repr__(self) -> str:
        return f"samw.array({self.candidates!r}, {self.size})"


Candidates = Real | Array | Iterable[Any]


def real(low: float, high: float) -> Real:
    """Any number from `low` to `high`."""
    return Real(float(low), float(high))


def array(candidates: Real | Iterable[float], size: int) -> Array:
    """An array of `size` numbers, each with these candidates. `f` gets it as a NumPy array."""
    return Array(candidates, size)


class Parameters:
    """A function's parameters, as the `sets` and `policy` of a model, and the way back."""

    def __init__(self, policy: Mapping[str, Candidates]) -> None:
        if not isinstance(policy, Mapping) or not policy:
            raise create_input_error(
                "`policy` has no parameters.", 'Give a dict, such as {"x": range(20)}.'
            )
        self.sets: dict[str, Any] = {}
        self.entries: dict[str, Any] = {}
        self._readers: dict[str, Callable[[Any], Any]] = {}
        for name, domain in policy.items():
            if not (isinstance(name, str) and name.isidentifier()):
                raise create_input_error(
                    f"{name!r} cannot name a parameter.", "Use letters, digits and _."
                )
            if isinstance(domain, Array):
                self.sets[f"{name}_index"] = f"0..{domain.size - 1}"
                entry, read = _entry(name, domain.candidates)
                self.entries[f"{name}[{name}_index]"] = entry
                self._readers[name] = _each(read)
            else:
                entry, read = _entry(name, domain)
                if isinstance(read, _Indices):
                    # Labels have no order, and so no neighbours and no edge.
                    labels = [f"{name}_choice_{index}" for index in entry]
                    entry = f"{name}_choices"
                    self.sets[entry] = labels
                self.entries[name], self._readers[name] = entry, read

    def read(self, policy: Mapping[str, Any]) -> dict[str, Any]:
        """Returns a policy of the JSON with its values as the user specified them."""
        return {name: read(policy[name]) for name, read in self._readers.items()}

    def check_conditions(self, where: str | Iterable[str] | None) -> None:
        """Rejects a condition on a list that mixes numbers with other values."""
        words = set(re.findall(r"\w+", where if isinstance(where, str) else " ".join(where or ())))
        for name, read in self._readers.items():
            if name in words and isinstance(read, _Indices):
                if any(isinstance(value, (int, float, np.integer)) for value in read.values):
                    raise create_input_error(
                        f"`where` would compare the positions of the candidates of `{name}`, since"
                        " only some of them are numbers.",
                        "Make them all numbers, such as -1 in place of None.",
                    )

    def legend(self, policy: Mapping[str, Any]) -> str:
        """Returns a line for each value in a policy of the JSON that is an index in a list."""
        return "".join(
            f"{name} {policy[name]} stands for {read(policy[name])!r}.\n"
            for name, read in self._readers.items()
            if isinstance(read, _Indices)
        )


@dataclass(frozen=True)
class _Indices:
    """Candidates that are no numbers, of which Java sees only the indices."""

    values: list[Any]

    def __call__(self, index: float) -> Any:
        return self.values[int(index)]


def _entry(name: str, domain: Any) -> tuple[Any, Callable[[Any], Any]]:
    if isinstance(domain, Real):
        return domain, float
    if isinstance(domain, range):
        return (domain if domain.step > 0 else domain[::-1]), int
    if isinstance(domain, (str, Mapping)) or not isinstance(domain, Iterable):
        raise create_input_error(
            f"{domain!r} is not a valid domain for `{name}`.",
            "Give a range, a list, or samw.real(low, high).",
        )
    values = domain.to_pylist() if hasattr(domain, "to_pylist") else list(domain)
    if any(value is np.ma.masked for value in values):
        raise create_input_error(
            f"The domain of `{name}` has masked values.", "Remove them with `.compressed()`."
        )
    if values and all(isinstance(v, Decimal) for v in values):
        by_number = {float(v): v for v in values}
        return list(by_number), by_number.__getitem__
    if all(isinstance(v, (bool, np.bool_)) for v in values):
        return [int(v) for v in values], bool
    # NumPy's timedelta is a subclass of its integer.
    numeric = all(isinstance(v, numbers.Real) and not isinstance(v, np.timedelta64) for v in values)
    if numeric and isinstance(domain, tuple) and len(values) == 2:
        raise create_input_error(
            f"{domain} for `{name}` could be the ends of a range, or two candidates.",
            f"Write samw.real{domain} for any number between them, or {values} for just those.",
        )
    if not numeric:
        return list(range(len(values))), _Indices(values)
    if all(isinstance(v, numbers.Integral) for v in values):
        return [int(v) for v in values], int
    return [float(v) for v in values], float


def _each(read: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def read_array(values: list[Any]) -> Any:
        shared = np.array([read(value) for value in values])
        # One array serves many calls of the function.
        shared.flags.writeable = False
        return shared

    return read_array
