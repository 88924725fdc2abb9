"""Converts the values of NumPy, pandas, Polars and pyarrow to built-in types and to text."""

import datetime
import json
import math
import os
import re
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._errors import InputError, create_input_error

# Text that YAML reads as it stands inside brackets.
BARE_IN_LIST = re.compile(r"\w+")


def to_builtin(value: Any) -> Any:
    """Returns `value` as nested lists and dicts, with None for a masked or null element."""
    if type(value) in (int, float, str):
        return value
    if isinstance(value, Mapping):
        return {str(key): to_builtin(each) for key, each in value.items()}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, (Decimal, Fraction)):
        return int(value) if math.isfinite(value) and value == int(value) else float(value)
    if not is_pandas(value) and (columns := find_columns(value)) is not None:
        if is_record(value):
            return to_builtin(dict(columns))
        return [list(row) for row in zip(*(to_builtin(column) for _, column in columns))]
    # A conversion to NumPy would move the times of Polars and pyarrow to UTC.
    if hasattr(value, "as_py"):
        return to_builtin(value.as_py())
    if hasattr(value, "to_pylist"):
        return to_builtin(value.to_pylist())
    if hasattr(value, "to_arrow") and hasattr(value, "to_list"):
        return to_builtin(value.to_list())
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        if array.dtype.kind in "Mm":
            # In a list, nanoseconds would be integers.
            array = array.astype("M8[s]" if array.dtype.kind == "M" else "m8[us]")
        return array.tolist() if array.dtype.kind in "biuf" else to_builtin(array.tolist())
    if isinstance(value, (list, tuple, range)):
        return [to_builtin(each) for each in value]
    return value


def to_start_time(value: Any) -> Any:
    """Returns the start of a pandas Period, whose own text may be no date, or else `value`."""
    return getattr(value, "start_time", value)


def list_distinct(values: Any) -> list[Any]:
    """Returns the distinct elements of a collection, or a list of one value that is none."""
    values = to_builtin(sorted(values, key=str) if isinstance(values, Set) else values)
    return list(dict.fromkeys(map(str, values if isinstance(values, list) else [values])))


def is_pandas(value: Any) -> bool:
    """Whether `value` is a pandas Series or DataFrame."""
    return hasattr(value, "to_csv") and hasattr(value, "index")


def is_record(value: Any) -> bool:
    """Whether `value` is one element of a structured array."""
    return bool(getattr(getattr(value, "dtype", None), "names", None)) and value.ndim == 0


def find_columns(table: Any) -> list[tuple[Any, Any]] | None:
    """Returns each name and column of a DataFrame, pyarrow Table or structured array, or None."""
    if is_pandas(table):
        return list(table.items()) if table.ndim == 2 else None
    if hasattr(table, "collect_schema") and not hasattr(table, "__array__"):
        raise create_input_error("A LazyFrame holds no values.", "Call its collect() first.")
    names = getattr(getattr(table, "dtype", None), "names", None)
    for attribute in ("column_names", "columns"):
        names = getattr(table, attribute, None) if names is None else names
    return None if names is None else [(name, table[name]) for name in names]


def find_entries(value: Any) -> list[tuple[Any, Any]] | None:
    """Returns each name and value of a dict, a Series or a table, or None."""
    return list(value.items()) if hasattr(value, "items") else find_columns(value)


def is_missing(value: Any) -> bool:
    """Whether `value` is None, NaN, or pandas' NA or NaT."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def quote_text(text: str, bare: re.Pattern[str]) -> str:
    is_bare = bare.fullmatch(text) and text.lower() != "null"
    return text if is_bare else json.dumps(text, ensure_ascii=False)


def format_value(value: Any, name: str, *, quoted: bool = True) -> str:
    """Returns a number, a list or an expression on one line.

    Args:
        name: What an error calls the value.
        quoted: Whether text in a list is quoted for YAML.
    """

    def format_part(part: Any) -> str:
        if isinstance(part, list):
            return "[" + ", ".join(map(format_part, part)) + "]"
        if is_missing(part) or isinstance(part, float) and math.isinf(part):
            raise create_input_error(
                f"`{name}` holds {part}.", "Leave out or fill the missing or masked values."
            )
        if isinstance(part, datetime.timedelta):
            raise create_timedelta_error(name)
        if isinstance(part, (int, float)):
            return repr(part + 0)
        return quote_text(str(part), BARE_IN_LIST) if quoted else str(part)

    value = to_builtin(value)
    if isinstance(value, (list, int, float, datetime.timedelta)) or is_missing(value):
        return format_part(value)
    if callable(value):
        raise create_input_error(
            f"`{name}` is a Python function, which a model cannot call.",
            "Write it as text, or give the entire simulation to samw.minimize or samw.maximize.",
        )
    return str(value)


def create_timedelta_error(name: str) -> InputError:
    return create_input_error(
        f"`{name}` holds a timedelta, and the unit to count it in is unknown.",
        "Divide it by the unit, as in `value / datetime.timedelta(days=1)`, or by"
        ' `numpy.timedelta64(1, "D")` in NumPy. In Polars, use `.dt.total_days()`.',
    )
