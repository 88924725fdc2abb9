"""What samw returns."""

import html
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

Json = dict[str, Any]

# The fields of a result that its row has, beside the policy and the outcomes.
COLUMNS = ("value", "difference", "gain", "feasible")

OPEN_ENDS = {"low": -math.inf, "high": math.inf}


class Estimate(float):
    """A mean, which works as a float, with the `low` and `high` ends of its confidence interval.

    An open end is infinite.
    """

    low: float
    high: float

    def __new__(
        cls, mean: float, low: float | None = None, high: float | None = None
    ) -> "Estimate":
        estimate = super().__new__(cls, mean)
        estimate.low = mean if low is None else low
        estimate.high = mean if high is None else high
        return estimate

    @property
    def mean(self) -> float:
        return float(self)

    def __repr__(self) -> str:
        return f"Estimate({self.mean:.6g}, low={self.low:.6g}, high={self.high:.6g})"

    def __str__(self) -> str:
        return str(self.mean)


class Result:
    """The answer of one command. Printed, it is the command's text, and a notebook shows its page.

    Attributes:
        policy: A dict with each parameter's value, or None if the run ended with no policy.
        value: The `Estimate` of the policy's value, or None if there was no time to measure it.
        outcomes: For each outcome an `Estimate`, or a list of them.
        feasible: Whether the policy was shown to satisfy every constraint, if there are any.
        top: A result for each of the best few policies, which `top=N` asks for.
        runs: A result for each case of `vary`.
        json: The command's JSON. Its other fields are attributes too, such as `gap` or `action`.
    """

    def __init__(
        self,
        json: Json,
        text: str = "",
        html: str | None = None,
        warnings: list[str] | None = None,
    ) -> None:
        self.json = json
        self.text = text
        self.html = html
        self.warnings: list[str] = json.get("warnings", []) if warnings is None else warnings
        self.top = [Result(each) for each in json.get("top", [])]
        self.runs = [Result(each) for each in json.get("runs", [])]
        self.policy: Any = json.get("policy")
        self.value: Any = _estimates(json.get("value"))
        self.outcomes: dict[str, Any] = _estimates(json.get("outcomes", {}))
        self.feasible = bool(json.get("feasible", True))

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("json", {}):
            raise AttributeError(f"This result has no {name}.")
        return _estimates(self.json[name])

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.json})

    def rows(self) -> list[dict[str, Any]]:
        """Returns the rows of `to_frame` as dicts, which needs no pandas."""
        rows = []
        for run in self.runs or [self]:
            constants = run.json.get("model", {}).get("set", {})
            for rank, result in enumerate(run.top or [run], 1):
                json = result.json
                rows.append(
                    _row(
                        constants,
                        {"rank": rank} if run.top else {},
                        result.policy or {},
                        json.get("action") or {},
                        {key: json[key] for key in COLUMNS if key in json},
                        json.get("outcomes", {}),
                        json.get("track", {}),
                    )
                )
        return rows

    def to_frame(self) -> Any:
        """Returns a pandas DataFrame, with a row for each policy, case or item."""
        try:
            import pandas  # type: ignore
        except ImportError as missing:
            raise ImportError("to_frame() needs pandas. Install it, or use rows().") from missing
        return pandas.DataFrame(self.rows())

    def __repr__(self) -> str:
        return self.text.rstrip() or f"Result(policy={self.policy!r}, value={self.value!r})"

    def _repr_html_(self) -> str:
        if self.html is None:
            return f"<pre>{html.escape(repr(self))}</pre>"
        # A frame keeps the page's style and script away from the notebook's.
        return (
            f'<iframe title="samw report" sandbox="allow-scripts" srcdoc="{html.escape(self.html)}"'
            ' style="width: 100%; height: 640px; border: 0; resize: vertical"></iframe>'
        )


class Plan(Result):
    """The answer of `plan`.

    Attributes:
        items: Each item's result, with such attributes as `order_now` and `backtest`.
        policy: For each item, today's reorder point `s` and target `S`.
        value: The cost of a period under the best fixed levels, added up over the items.
    """

    def __init__(self, json: Json, text: str, html: str | None, warnings: list[str]) -> None:
        super().__init__(json, text, html, warnings)
        self.items = {each["item"]: Result(each) for each in json["items"]}
        for item in self.items.values():
            item.policy = item.json.get("now") or item.policy
        self.policy = {name: item.policy for name, item in self.items.items()}
        self.value = sum((item.value or 0.0 for item in self.items.values()), 0.0)

    def rows(self) -> list[dict[str, Any]]:
        shown = ("item", "now", "order_now", "policy", "gap")
        return [
            _row(
                {"item": name},
                item.policy or {},
                {"order_now": item.json.get("order_now"), "fixed": item.json.get("policy") or {}},
                {key: item.json[key] for key in item.json if key not in shown},
                spread=False,
            )
            for name, item in self.items.items()
        ]


def _is_estimate(value: Any) -> bool:
    return isinstance(value, dict) and isinstance(value.get("mean"), (int, float))


def _estimates(value: Any) -> Any:
    """Returns a part of the JSON with an `Estimate` for each mean and its confidence interval."""
    if _is_estimate(value) and value.keys() <= {"mean", "low", "high"}:
        # An end that is null is open, and one that is absent belongs to an exact value.
        ends = {end: limit for end, limit in OPEN_ENDS.items() if value.get(end, 0) is None}
        return Estimate(**{**value, **ends})
    if isinstance(value, dict):
        return {key: _estimates(each) for key, each in value.items()}
    return [_estimates(each) for each in value] if isinstance(value, list) else value


def _row(*groups: Mapping[str, Any], spread: bool = True) -> dict[str, Any]:
    """Joins groups of named values. A name that is used twice ends in `_` the second time."""
    row: dict[str, Any] = {}
    for group in groups:
        for key, value in group.items():
            for name, cell in _cells(key, _estimates(value), spread):
                while name in row:
                    name += "_"
                row[name] = cell
    return row


def _cells(name: str, value: Any, spread: bool) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Estimate):
        yield from ((name, value.mean), (f"{name}_low", value.low), (f"{name}_high", value.high))
    elif isinstance(value, dict):
        for key, each in value.items():
            yield from _cells(f"{name}_{key}", each, spread)
    elif isinstance(value, (list, np.ndarray)) and spread:
        for index, each in enumerate(value):
            yield from _cells(f"{name}[{index}]", each, spread)
    else:
        yield name, value
