"""The labels along each dimension of a Series, a table or a dict."""

import datetime
import numbers
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ._values import find_columns, is_pandas, to_builtin, to_start_time

ROWS, COLUMNS = 0, 1

DAYS_PER_WEEK = 7


@dataclass
class Axis:
    """One level of an index.

    Attributes:
        keys: The key of each row or column.
        side: `ROWS` or `COLUMNS`.
        is_keyed: Whether integer keys cannot be row numbers, as in a dict or a MultiIndex.
    """

    name: Any
    keys: Any
    side: int = ROWS
    is_keyed: bool = False

    @cached_property
    def values(self) -> list[Any]:
        return [to_start_time(key) for key in to_builtin(self.keys)]

    @cached_property
    def kind(self) -> Literal["position", "integer", "date", "text"]:
        if all(isinstance(key, numbers.Integral) for key in self.values):
            is_default = self.name is None and self.values == list(range(len(self.values)))
            return "position" if is_default and not self.is_keyed else "integer"
        return "date" if all(isinstance(key, datetime.date) for key in self.values) else "text"

    @cached_property
    def labels(self) -> list[str]:
        return [normalize_label(key) for key in self.values]

    @cached_property
    def is_unique(self) -> bool:
        return len(set(self.labels)) == len(self.labels)

    def overlaps(self, labels: list[str]) -> bool:
        """Whether any key is among `labels`, whatever its letter case."""
        return (
            bool(labels)
            and self.kind in ("integer", "text")
            and not {each.casefold() for each in labels}.isdisjoint(map(str.casefold, self.labels))
        )

    def fits_cycle(self, cycle: int | None) -> bool:
        """Whether the dates ascend, and rows that are `cycle` apart are in the same season."""
        times = np.array([str(key)[:19] for key in self.values], dtype="M8[s]")
        seconds, months = times.astype(np.int64), times.astype("M8[M]").astype(np.int64)
        if cycle and len(times) > 2 * cycle and (np.diff(seconds) > 0).all():
            spans = seconds[cycle:] - seconds[:-cycle]
            month_spans = months[cycle:] - months[:-cycle]
            offsets = times - times.astype("M8[M]")
            is_same_date = month_spans.min() == month_spans.max() > 0 and (
                np.diff(times).min() > np.timedelta64(DAYS_PER_WEEK, "D")
                or (offsets[cycle:] == offsets[:-cycle]).all()
            )
            # A gap of whole cycles, such as a weekend between opening hours, shifts nothing.
            if is_same_date or not (spans % spans.min()).any():
                return True
            if cycle % DAYS_PER_WEEK == 0:
                return False
        return _has_periodic_steps(seconds) or _has_periodic_steps(months)


def _has_periodic_steps(times: Any) -> bool:
    """Whether `times` ascend by steps that repeat, as in a week without Sundays."""
    steps = np.diff(times)
    lengths = range(1, min(DAYS_PER_WEEK, max(1, len(steps) // 2)) + 1)
    return bool((steps > 0).all()) and any((steps[n:] == steps[:-n]).all() for n in lengths)


def normalize_label(key: Any) -> str:
    """Returns `key` as a table's reader gives a label: `7.0` is "7", with no surplus spaces."""
    return " ".join(str(int(key) if isinstance(key, float) and key.is_integer() else key).split())


def list_index_axes(index: Any, side: int = ROWS) -> list[Axis]:
    """Returns an axis for each level of a pandas index."""
    return [
        Axis(name, index.get_level_values(level), side, is_keyed=index.nlevels > 1)
        for level, name in enumerate(index.names)
    ]


def list_axes(value: Any) -> list[Axis]:
    """Returns the axes of a Series or a table, rows first, and none for any other value."""
    if is_pandas(value):
        columns = list_index_axes(value.columns, COLUMNS) if value.ndim == 2 else []
        return list_index_axes(value.index) + columns
    if (named := find_columns(value)) is None:
        return []
    return [Axis(None, range(len(value))), Axis(None, [name for name, _ in named], COLUMNS)]
