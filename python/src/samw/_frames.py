"""Reads the columns of a table that is a model's `data`."""

import datetime
import re
from collections.abc import Container
from typing import Any

from ._alignment import Aligner, Target
from ._axes import Axis, list_index_axes
from ._errors import create_input_error
from ._values import is_missing, is_pandas, to_builtin, to_start_time

# A column of timedeltas is read, so that its error can give the remedy.
NUMBERS = (int, float, datetime.timedelta)


def read_data_columns(
    table: Any, columns: list[tuple[Any, Any]], set_names: Container[str], aligner: Aligner
) -> dict[str, list[Any]]:
    """Returns each column of numbers that the model names, in the order of the set that it has."""
    # A column that the model does not name may have gaps, or a heading that is no name.
    words = set(re.findall(r"\w+", aligner.model.text)) - {"t"}
    index = list_index_axes(table.index) if is_pandas(table) else []
    others = [Axis(name, each) for name, each in columns if name in set_names or _holds(each, str)]
    dates = [
        axis
        for axis in [*index, *(Axis(name, each) for name, each in columns)]
        if _holds(axis.keys, datetime.date)
    ]
    if all(axis.kind in ("position", "date") for axis in index):
        index = []
    aligned = {}
    for name, column in columns:
        if name in words and name not in set_names and _holds(column, NUMBERS):
            if dates:
                aligner.require_regular_dates(name, dates[0])
            axes = _select_row_labels(name, index, others, aligner) if index or others else []
            aligned[name] = to_builtin(aligner.align_axes(Target(name), axes, column))
    return aligned


def _holds(column: Any, types: type | tuple[type, ...]) -> bool:
    """Whether the first value of `column` that is not missing has one of `types`."""
    cells = (to_start_time(to_builtin(cell)) for cell in column)
    return isinstance(next((cell for cell in cells if not is_missing(cell)), 0.0), types)


def _select_row_labels(
    name: str, index: list[Axis], others: list[Axis], aligner: Aligner
) -> list[Axis]:
    """Returns the index, or else the column that holds the labels of the rows of column `name`."""
    model = aligner.model
    indices = model.find_indices(name)
    if named := [axis for axis in others if indices == [axis.name]]:
        return named
    sets = [model.labels.get(each, []) for each in indices if each] or list(model.labels.values())

    def holds_labels(axis: Axis) -> bool:
        return any(axis.overlaps(labels) for labels in sets)

    candidates = [axis for axis in others if holds_labels(axis)]
    if not candidates or any(holds_labels(axis) for axis in index):
        return index
    unique = [axis for axis in candidates if axis.is_unique]
    if indices and len(unique) > 1:
        raise create_input_error(
            f"Both `{unique[0].name}` and `{unique[1].name}` could label the rows of `{name}`.",
            f'Choose one, as in `.set_index("{unique[0].name}")`, or drop the other.',
        )
    return (unique or candidates)[:1]
