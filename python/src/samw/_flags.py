"""Writes keyword arguments as the command's flags."""

import datetime
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._alignment import Aligner, Target
from ._axes import list_axes
from ._errors import create_input_error
from ._inputs import format_path
from ._results import Result
from ._tables import list_rows, save_rows
from ._values import create_timedelta_error, find_entries, format_value, list_distinct, to_builtin

# The keywords, by what their values may be.
TABLES = ("items", "in_stock")
POLICIES = ("policy", "against", "start")
FILES = (*POLICIES, "table", "trace", "checkpoint")
ASSIGNMENTS = (*POLICIES, "set", "vary", "state", "past")
NAME_LISTS = ("only", "column")
DURATIONS = ("time_limit", "exec_timeout")


def list_sales_arguments(sales: Any, directory: Path) -> tuple[list[str], dict[str, Any]]:
    """Returns the argument that names a history, and the keywords that its type settles."""
    if isinstance(sales, (str, os.PathLike)):
        return [format_path(sales)], {}
    rows = list_rows(sales, "sales")
    settled: dict[str, Any] = {"decimal": "point"}
    if len(rows[0]) == 1:
        settled["date"] = "none"
    return [save_rows(rows, directory / "sales.csv")], settled


def list_flags(options: Mapping[str, Any], directory: Path, aligner: Aligner | None) -> list[str]:
    """Returns the flags for these keywords: `first_paths=10` is `--first-paths=10`.

    Args:
        aligner: That of the command's model, or None for `plan`.
    """
    flags = []
    for keyword, value in options.items():
        flag = "--" + keyword.rstrip("_").replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            flags += [f"{flag}=true"] if value else []
        elif value is not None:
            flags += [
                f"{flag}={text}" for text in _format_option(keyword, value, directory, aligner)
            ]
    return flags


def _format_option(keyword: str, value: Any, directory: Path, aligner: Aligner | None) -> list[str]:
    if keyword in TABLES:
        if isinstance(value, (str, os.PathLike)):
            return [format_path(value)]
        return [save_rows(list_rows(value, keyword), directory / f"{keyword}.csv")]
    if keyword in POLICIES and isinstance(value, Result):
        return [_save_json(value.json, directory / f"{keyword}.json")]
    if keyword in FILES and isinstance(value, (str, os.PathLike)):
        return [os.path.expanduser(value)]
    if keyword in ASSIGNMENTS and aligner and (entries := find_entries(value)) is not None:
        named = {str(name): each for name, each in entries}
        if keyword == "start":
            policy = {name: aligner.align(Target(name), each) for name, each in named.items()}
            return [
                _save_json({"format": 1, "policy": to_builtin(policy)}, directory / "start.json")
            ]
        if keyword == "vary":
            return list(_format_cases(named, aligner))
        return list(_format_assignments(named, aligner, is_history=keyword == "past"))
    if keyword in NAME_LISTS:
        if not (names := list_distinct(value)):
            raise create_input_error(f"`{keyword}` is empty.", "Give a name, or leave it out.")
        return names
    if isinstance(value, Mapping) or any(axis.kind == "text" for axis in list_axes(value)):
        remedy = "Give one value." + ("" if aligner else " Put a value for each item in `items`.")
        raise create_input_error(f"`{keyword}` takes no labels.", remedy)
    if keyword == "to" and getattr(value, "dtype", None) in ("M8[Y]", "M8[M]", "M8[W]"):
        length = np.ones((), value.dtype.str.replace("M8", "m8"))
        value = value + length - np.timedelta64(1, "D")
    value = to_builtin(value)
    return [
        _format_scalar(keyword, each) for each in (value if isinstance(value, list) else [value])
    ]


def _format_scalar(keyword: str, value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        if keyword not in DURATIONS:
            raise create_timedelta_error(keyword)
        value = value.total_seconds()
    if keyword in DURATIONS and isinstance(value, (int, float)):
        return f"{value:f}s"
    # A pandas Period stands for all of its days.
    value = getattr(value, "end_time" if keyword == "to" else "start_time", value)
    return str(value)[:10] if isinstance(value, datetime.date) else str(value)


def _save_json(value: Any, path: Path) -> str:
    path.write_text(json.dumps(value, default=str), encoding="utf-8")
    return str(path)


def _format_assignments(
    named: Mapping[str, Any], aligner: Aligner, is_history: bool
) -> Iterator[str]:
    for name, value in named.items():
        target = Target(name, keeps_dicts=True, allows_subset=True, is_history=is_history)
        for key, each in _list_elements(name, aligner.align(target, value)):
            yield f"{key}={format_value(each, name, quoted=False)}"


def _format_cases(named: Mapping[str, Any], aligner: Aligner) -> Iterator[str]:
    for name, value in named.items():
        elements = _list_elements(name, value) if isinstance(value, Mapping) else [(name, value)]
        for key, values in elements:
            cases = to_builtin(aligner.align(Target(key, depth=-1), values))
            cases = cases if isinstance(cases, list) else [cases]
            yield f"{key}=" + ",".join(format_value(each, name, quoted=False) for each in cases)


def _list_elements(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Gives the key and the value of each part of an array whose dicts name some elements."""
    if not _contains_dict(value):
        yield key, value
        return
    for label, each in value.items() if isinstance(value, Mapping) else enumerate(value):
        inner = f"{key[:-1]}, {label}]" if key.endswith("]") else f"{key}[{label}]"
        yield from _list_elements(inner, each)


def _contains_dict(value: Any) -> bool:
    if isinstance(value, list):
        return any(_contains_dict(each) for each in value if not isinstance(each, (int, float)))
    return isinstance(value, Mapping)
