"""Puts labelled values in the order of the sets that index them."""

import difflib
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ._axes import COLUMNS, Axis, list_axes
from ._errors import create_input_error
from ._indices import ModelIndices, split_key
from ._values import is_record, to_builtin

# The index of the dimension that `vary` puts before an array's own. No set has this name.
CASE = "the cases"

BY_POSITION = "To read the values by position, give `.to_numpy()`."


@dataclass(frozen=True)
class Target:
    """Where a value goes.

    Attributes:
        key: The name, with any indices that the user wrote.
        depth: The number of enclosing lists and dicts, less 1 for the cases of `vary`.
        keeps_dicts: Whether a dict stays one, for Java to match its keys.
        allows_subset: Whether labels may be missing. Those that are present then form a dict.
        is_history: Whether dates are to descend, as in `past`.
        is_square: Whether each index is there twice, as in a draw's correlation matrix.
    """

    key: str
    depth: int = 0
    keeps_dicts: bool = False
    allows_subset: bool = False
    is_history: bool = False
    is_square: bool = False

    def descend(self) -> "Target":
        return replace(self, depth=self.depth + 1)


@dataclass(frozen=True)
class _Dimension:
    """An axis in its new order. `codes` has an element of `order` for each row or column."""

    side: int
    codes: Sequence[Any]
    order: Sequence[Any]
    is_labelled: bool = False


class Aligner:
    """Aligns the values of one command with its model."""

    def __init__(self, model: ModelIndices) -> None:
        self.model = model
        self._first_orders: dict[frozenset[str], tuple[str, list[str]]] = {}

    def align(self, target: Target, value: Any) -> Any:
        """Returns `value` with each labelled part as nested lists in the order of its sets."""
        if isinstance(value, (int, float, str)):
            return value
        if isinstance(value, (list, tuple)):
            inner = target.descend()
            return [self.align(inner, each) for each in value]
        if isinstance(value, Mapping) or is_record(value):
            entries = value if isinstance(value, Mapping) else to_builtin(value)
            parts = {key: self.align(target.descend(), each) for key, each in entries.items()}
            if target.keeps_dicts:
                return parts
            axis = Axis(None, list(parts), is_keyed=True)
            return self.align_axes(target, [axis], list(parts.values()))
        return self.align_axes(target, list_axes(value), value)

    def align_axes(self, target: Target, axes: list[Axis], value: Any) -> Any:
        """Aligns `value`, whose rows and columns `axes` label."""
        if all(axis.kind == "position" for axis in axes):
            return value
        if len(axes) == 1 and axes[0].kind == "date" and not target.is_history:
            self.require_regular_dates(target.key, axes[0])
            return value
        indices = self.model.find_indices(target.key) * (2 if target.is_square else 1)
        indices = [CASE, *indices] if target.depth < 0 else indices[target.depth :]
        indices += [None] * (len(axes) - len(indices))
        matched = self._match_axes(axes, indices)
        is_one_case = target.depth < 0 and 0 not in matched
        if max(matched) >= len(axes) + is_one_case:
            skipped = next(i for i in range(is_one_case, len(indices)) if i not in matched)
            raise create_input_error(
                f"`{target.key}` has no labels for its index `{indices[skipped]}`.",
                "Give a DataFrame, or a Series with a level of its index for each.",
            )
        dimensions = [self._order_axis(target, matched[i], indices[i]) for i in sorted(matched)]
        # A MultiIndex becomes nested lists only for an array that has as many indices.
        is_nested = None not in indices or any(each.is_labelled for each in dimensions)
        if any(axis.is_keyed for axis in axes) and len(axes) > 1 and not is_nested:
            return value
        aligned = _nest_cells(target, dimensions, to_builtin(value))
        return [aligned] if is_one_case else aligned

    def require_regular_dates(self, key: str, axis: Axis) -> None:
        if not all(map(axis.fits_cycle, self.model.list_cycles(key))):
            raise create_input_error(
                f"`seasonal` counts the rows of `{key}`, whose dates have a gap, a duplicate or"
                " another order, so that they do not keep to the cycle.",
                'Give each period one row, as in `.resample("D").sum()`, where a missing day is 0.'
                " To count the rows as they are, drop the dates.",
            )

    def _match_axes(self, axes: list[Axis], indices: list[str | None]) -> dict[int, Axis]:
        """Returns the axis for each position in `indices`: by name, by labels, or in order."""
        names = {axis.name for axis in axes}
        is_named = len(names) == len(axes) and None not in names and names <= set(indices)

        def overlaps(axis: int, position: int) -> bool:
            return axes[axis].overlaps(self.model.labels.get(indices[position] or "", []))

        rules: list[Callable[[int, int], bool]] = [
            lambda axis, position: is_named and axes[axis].name == indices[position],
            overlaps,
            lambda axis, position: True,
        ]
        matched: dict[int, int] = {}
        for fits in rules:
            for axis in range(len(axes)):
                for position in range(len(indices)):
                    if axis not in matched.values() and position not in matched:
                        if fits(axis, position):
                            matched[position] = axis
        return {position: axes[axis] for position, axis in matched.items()}

    def _order_axis(self, target: Target, axis: Axis, index: str | None) -> _Dimension:
        key = target.key
        is_declared = split_key(key)[0] in self.model.declared
        if index is None and not is_declared and not target.is_history:
            index = self.model.guess_set(key, axis)
        labels = self.model.labels.get(index or "", [])
        if labels and (axis.kind == "text" or axis.overlaps(labels)):
            _require_known_labels(key, axis, str(index), labels)
            return _Dimension(axis.side, axis.labels, labels, is_labelled=True)
        if axis.kind == "date" and target.is_history:
            return _Dimension(axis.side, axis.values, sorted(set(axis.values), reverse=True))
        if axis.kind == "integer" and index not in (None, CASE):
            if axis.is_keyed or axis.name == index:
                return _order_members(target, axis)
            is_unordered = axis.values != sorted(axis.values)
            if is_declared and not labels and (is_unordered or len(axis.values) == 1):
                raise create_input_error(
                    f"The index of `{key}` could hold row numbers, or members of `{index}`.",
                    f'For members, give `.rename_axis("{index}")`. {BY_POSITION}',
                )
        if axis.kind == "text" and index != CASE:
            self._require_one_order(key, axis)
        if axis.is_keyed:
            return _Dimension(axis.side, axis.labels, list(dict.fromkeys(axis.labels)))
        return _Dimension(axis.side, range(len(axis.values)), range(len(axis.values)))

    def _require_one_order(self, key: str, axis: Axis) -> None:
        """With no set to define their order, equal labels must be at equal positions."""
        order = list(dict.fromkeys(axis.labels))
        first_key, first_order = self._first_orders.setdefault(frozenset(order), (key, order))
        if order != first_order and axis.is_unique:
            raise create_input_error(
                f"`{first_key}` and `{key}` have the same labels in different orders, and no set"
                " of the model lists them.",
                "List the labels under `sets`, or give each one order with `.sort_index()`.",
            )


def _order_members(target: Target, axis: Axis) -> _Dimension:
    """Orders the members of a set of integers, whose size is unknown here."""
    members = set(axis.values)
    absent = next(member for member in itertools.count() if member not in members)
    # A list of one value would stand for every element.
    if absent < len(members) or len(members) == 1 and target.allows_subset:
        members.add(absent)
    return _Dimension(axis.side, axis.values, sorted(members), is_labelled=True)


def _require_known_labels(key: str, axis: Axis, index: str, labels: list[str]) -> None:
    known = set(labels)
    for label in axis.labels:
        if label not in known:
            nearest = difflib.get_close_matches(label, labels, 1)
            remedy = f"Did you mean {nearest[0]!r}?" if nearest else "Add it there, or drop it."
            raise create_input_error(
                f"`{key}` has the label {label!r}, which is not in the set `{index}`.",
                f"{remedy} {BY_POSITION}",
            )


def _nest_cells(target: Target, dimensions: list[_Dimension], rows: list[Any]) -> Any:
    """Returns the cells of `rows` nested by `dimensions`."""
    has_columns = any(each.side == COLUMNS for each in dimensions)
    tree: dict[Any, Any] = {}
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells if has_columns else [cells]):
            *outer, last = (each.codes[(row, column)[each.side]] for each in dimensions)
            node = tree
            for code in outer:
                node = node.setdefault(code, {})
            if last in node:
                raise create_input_error(
                    f"`{target.key}` has two values for {_format_codes([*outer, last])}.",
                    "Keep one, or combine them with `groupby`.",
                )
            node[last] = cell

    def nest(node: Any, path: list[Any]) -> Any:
        if len(path) == len(dimensions):
            return node
        dimension = dimensions[len(path)]
        parts = {code: nest(node[code], [*path, code]) for code in dimension.order if code in node}
        missing = [code for code in dimension.order if code not in node]
        if missing and not (target.allows_subset and dimension.is_labelled):
            raise create_input_error(
                f"`{target.key}` has no value for {_format_codes([*path, missing[0]])}.",
                f"Give one for every member of the set. {BY_POSITION}",
            )
        is_subset = missing or any(isinstance(part, dict) for part in parts.values())
        return parts if is_subset and dimension.is_labelled else list(parts.values())

    return nest(tree, [])


def _format_codes(codes: list[Any]) -> str:
    return ", ".join(repr(code) for code in codes)
