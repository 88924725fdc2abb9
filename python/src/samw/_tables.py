"""Writes the tables of `plan` as CSV files."""

import csv
import datetime
import io
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._errors import create_input_error
from ._values import (
    create_timedelta_error,
    find_columns,
    is_missing,
    is_pandas,
    to_builtin,
    to_start_time,
)


def list_rows(table: Any, name: str) -> list[list[Any]]:
    """Returns the header and the rows of any kind of table. `name` is its keyword."""
    if isinstance(table, Mapping) and _has_labelled_columns(table):
        table = _join_series(table, name)
    if is_pandas(table):
        table = table.to_frame(table.name or name) if table.ndim == 1 else table
        _reject_timedeltas([(key, each.dropna().head(1)) for key, each in table.items()], name)
        return _list_frame_rows(table)
    rows = _list_builtin_rows(table, name)
    _reject_timedeltas(list(zip(rows[0], zip(*rows[1:]))), name)
    return rows


def save_rows(rows: list[list[Any]], path: Path) -> str:
    """Writes CSV. A row of blanks would be left out, where it stands for an unknown period."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        for row in rows:
            cells = ["" if is_missing(cell) else str(to_start_time(cell)) for cell in row]
            writer.writerow(cells if any(cells) else ["n/a"] * len(cells))
    return str(path)


def _has_labelled_columns(table: Mapping[Any, Any]) -> bool:
    """Whether every column is a Series whose index holds dates or labels, not row numbers."""
    return bool(table) and all(
        is_pandas(each) and each.ndim == 1 and each.index.dtype.kind not in "iu"
        for each in table.values()
    )


def _join_series(table: Mapping[Any, Any], name: str) -> Any:
    try:
        return sys.modules["pandas"].DataFrame(dict(table))
    except (TypeError, ValueError) as error:
        raise create_input_error(
            f"The Series of `{name}` cannot be joined by their indexes: {error}.",
            "Give one DataFrame.",
        ) from None


def _reject_timedeltas(columns: list[tuple[Any, Any]], name: str) -> None:
    """Among several columns of sales, one of timedeltas is text, which no plan reads."""
    if name == "items" or len(columns) == 1:
        for key, column in columns:
            if any(isinstance(cell, datetime.timedelta) for cell in column):
                raise create_timedelta_error(str(key))


def _list_builtin_rows(table: Any, name: str) -> list[list[Any]]:
    if (columns := find_columns(table)) is not None:
        table = dict(columns)
    elif isinstance(table, (list, tuple)):
        table = [row._asdict() if hasattr(row, "_asdict") else row for row in table]
    table = to_builtin(table)
    if isinstance(table, dict) and all(isinstance(column, list) for column in table.values()):
        if len({len(column) for column in table.values()}) > 1:
            raise create_input_error(
                f"The columns of `{name}` differ in length.", "Fill them with None."
            )
        return [list(table), *map(list, zip(*table.values()))]
    if not isinstance(table, list) or not table:
        raise create_input_error(
            f"`{name}` is no table.", "Give a path, a DataFrame, a dict of columns or a list."
        )
    if all(isinstance(row, dict) for row in table):
        header = list({key: None for row in table for key in row})
        return [header, *([row.get(key) for key in header] for row in table)]
    if all(isinstance(row, list) for row in table):
        return [[f"item_{column}" for column in range(len(table[0]))], *table]
    return [[name], *([cell] for cell in table)]


def _list_frame_rows(frame: Any) -> list[list[Any]]:
    header = [
        " ".join(map(_format_heading, key if isinstance(key, tuple) else [key]))
        for key in frame.columns
    ]
    columns = [column for _, column in frame.items()]
    # An index that only numbers the rows is no part of the data.
    if frame.index.names != [None] or frame.index.dtype.kind not in "iu":
        for position in reversed(range(frame.index.nlevels)):
            level = frame.index.get_level_values(position).to_series()
            dated = level.dtype.kind == "M" or _holds_periods(level)
            key = str(level.name or ("date" if dated else "item"))
            if key not in header or not level.array.equals(columns[header.index(key)].array):
                header.insert(0, key)
                columns.insert(0, level)
    columns = [
        (each.astype(object).map(to_start_time) if _holds_periods(each) else each)
        for each in columns
    ]
    body = sys.modules["pandas"].DataFrame({i: each.array for i, each in enumerate(columns)})
    return [header, *csv.reader(io.StringIO(body.to_csv(index=False, header=False)))]


def _format_heading(key: Any) -> str:
    return str(to_start_time(key)).removesuffix(" 00:00:00")


def _holds_periods(column: Any) -> bool:
    return any(hasattr(cell, "start_time") for cell in column.dropna().head(1))
