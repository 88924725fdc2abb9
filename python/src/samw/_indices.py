"""Finds the sets that index a model's arrays."""

import re
from collections.abc import Callable
from functools import cached_property

from ._axes import Axis, normalize_label
from ._errors import create_input_error
from ._results import Json

INDEXED_KEY = re.compile(r"""(\w+\[[^\[\]]*\])["']?\s*:""")


def split_key(key: str) -> tuple[str, list[str]]:
    """Returns the name and the indices of `cost[a, b]` or `cost[a][b]`."""
    name, _, inside = key.partition("[")
    return name.strip(), _split_indices(inside.strip().removesuffix("]").replace("][", ","))


def _split_indices(inside: str) -> list[str]:
    return [index.strip() for index in inside.split(",")] if inside else []


class ModelIndices:
    """A model's sets and array keys, which are read on first use.

    Args:
        read_text: Returns the model's text.
        describe: Returns the JSON of ArrayIndices.java, at the cost of a Java process.
    """

    def __init__(self, read_text: Callable[[], str], describe: Callable[[], Json]) -> None:
        self._read_text = read_text
        self._describe = describe

    @cached_property
    def text(self) -> str:
        return re.sub(r"(?m)^\s*#.*", "", self._read_text())

    @cached_property
    def _description(self) -> Json:
        if re.search(r"\bsets\b", self.text):
            return self._describe()
        return {"labels": {}, "keys": INDEXED_KEY.findall(self.text)}

    @cached_property
    def labels(self) -> dict[str, list[str]]:
        """Each set's labels, which are empty for a set of integers."""
        return {
            name: [normalize_label(label) for label in labels]
            for name, labels in self._description["labels"].items()
        }

    @cached_property
    def declared(self) -> dict[str, list[str]]:
        """The indices of each name whose key has any."""
        return dict(map(split_key, reversed(self._description["keys"])))

    def find_indices(self, key: str) -> list[str | None]:
        """Returns the indices that `key` leaves open, with None for one that names no set.

        A list whose key has no indices takes them from the model's uses of it, such as `cost[i]`.
        """
        name, written = split_key(key)
        indices: list[str | None] = [*(self.declared.get(name) or self._infer_indices(name))]
        return indices if written == indices[: len(written)] else indices[len(written) :]

    def _list_subscripts(self, name: str) -> list[list[str]]:
        word = rf"(?<![\w.]){re.escape(name)}"
        subscripts = re.findall(rf"{word}\s*\[([^\[\]]*)", self.text)
        subscripts += re.findall(
            rf"""(?m)\[([^\[\]]*)\]["']?\s*:\s*{word} *(?:$|[,}}#])""", self.text
        )
        return [_split_indices(inside) for inside in subscripts]

    def _infer_indices(self, name: str) -> list[str | None]:
        subscripts = self._list_subscripts(name)
        indices = []
        for position in range(max(map(len, subscripts), default=0)):
            words = [each[position] for each in subscripts if position < len(each)]
            sets = [word for word in words if self.labels.get(word)]
            sets += [word for word in words if word in self.labels or re.match(r"t\b", word)]
            sets += [key for key, labels in self.labels.items() if set(words) & set(labels)]
            indices.append(sets[0] if sets else None)
        return indices

    def guess_set(self, key: str, axis: Axis) -> str | None:
        """Returns the set whose labels `axis` holds, for a list that no set is seen to index."""
        sets = [name for name, labels in self.labels.items() if axis.overlaps(labels)]
        if not sets or not axis.is_unique:
            return None
        equal = [name for name in sets if set(self.labels[name]) == set(axis.labels)]
        # Under a subscript such as `cost[chosen]`, other labels would shift the elements.
        is_subscripted = axis.kind == "text" and self._list_subscripts(split_key(key)[0])
        sets = equal or (sets if is_subscripted else [])
        sets = [name for name in sets if name == axis.name] or sets
        for other in sets:
            if self.labels[other] != self.labels[sets[0]]:
                raise create_input_error(
                    f"The labels of `{key}` fit both `{sets[0]}` and `{other}`.",
                    f'Name its index after the set, as in `.rename_axis("{other}")`.',
                )
        return sets[0] if sets else None

    def list_cycles(self, key: str) -> list[int | None]:
        """Returns the cycle of each `seasonal` of the list `key`, or None if it is no literal."""
        name = re.escape(split_key(key)[0])
        call = rf"\bseasonal\s*\((?:[^()]*values\s*=)?\s*{name}\b"
        cycles = re.findall(call + r"(?:\s*,\s*(?:cycle\s*=\s*)?([1-9]\d*)\s*\))?", self.text)
        return [int(cycle) if cycle else None for cycle in cycles]
