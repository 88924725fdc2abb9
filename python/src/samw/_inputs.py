"""Writes a model that is text or a dict as the file that the command reads."""

import contextlib
import json
import os
import re
import textwrap
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from ._alignment import Aligner, Target
from ._errors import create_input_error
from ._frames import read_data_columns
from ._indices import ModelIndices, split_key
from ._results import Json
from ._values import find_columns, find_entries, format_value, quote_text, to_builtin

Model = str | os.PathLike[str] | Mapping[str, Any]

# Text that YAML reads as it stands, as the value of a key.
BARE = re.compile(r"(?!.*(: | #))[\w(][^\x00-\x1f\x7f-\x9f\u2028\u2029]*(?<![ :])")

# ModelLimits.MAX_FILE_BYTES. Beyond it, each list of numbers that matches LONG_LIST is a `--set`.
MAX_MODEL_BYTES = 4_000_000
LONG_LIST = re.compile(r"\[[-+.e\d, \[\]]{1000,}")

# The sections, besides `constants` and `data`, whose entries may be labelled arrays.
ARRAY_SECTIONS = ("state", "action", "let", "next")


class ModelInput:
    """A command's model, and the aligner of the values that go with it.

    Args:
        directory: Where a model that is no file is saved.
        describe: Takes the arguments that name a model, and returns the JSON of its indices.
    """

    def __init__(self, model: Model, directory: Path, describe: Callable[[list[str]], Json]):
        if not isinstance(model, (Mapping, str, os.PathLike)):
            raise create_input_error(
                f"A {type(model).__name__} is no model.",
                "Give a path, YAML text or a dict. For a function, use samw.minimize or"
                " samw.maximize.",
            )
        self._model = model
        self._file = directory / "model.yaml"
        self.aligner = Aligner(
            ModelIndices(self._read_outline, lambda: describe(self._save(self._read_outline())))
        )

    def list_arguments(self, flags: list[str]) -> list[str]:
        """Returns the arguments that give the model, for a command that also has `flags`."""
        if not isinstance(self._model, Mapping):
            return self._save("" if is_path(self._model) else self._read_outline())
        model = _align_model(self._model, self.aligner)
        text = model_text(model)
        if len(text.encode()) <= MAX_MODEL_BYTES:
            return self._save(text)
        model, lists = _extract_long_lists(model)
        arguments = self._save(model_text(model))
        for name, values in lists.items():
            if not any(flag.startswith((f"--set={name}=", f"--vary={name}=")) for flag in flags):
                arguments.append(f"--set={name}={values}")
        return arguments

    def _read_outline(self) -> str:
        """Returns the model's text, in which a dict's arrays are placeholders."""
        model = self._model
        if isinstance(model, Mapping):
            outline = {key: _remove_arrays(each) for key, each in model.items()}
            return model_text({**outline, "sets": model.get("sets")})
        if isinstance(model, str) and not is_path(model):
            return textwrap.dedent(model)
        # The command reports a file that cannot be read.
        with contextlib.suppress(OSError):
            content = Path(model).expanduser().read_bytes()
            return content.decode(json.detect_encoding(content), errors="replace")
        return ""

    def _save(self, text: str) -> list[str]:
        if not isinstance(self._model, Mapping) and is_path(self._model):
            return [format_path(self._model)]
        self._file.write_text(text, encoding="utf-8")
        return [str(self._file), "--tables-here"]


def model_text(model: Mapping[str, Any]) -> str:
    sections = {key: each for key, each in model.items() if not isinstance(each, dict) or each}
    return "".join(_format_lines(sections, ""))


def is_path(value: Any) -> bool:
    """Whether this names a file, and is not YAML text or data."""
    if isinstance(value, str):
        return not re.search(r"\n|: |^\s*{", value) or os.path.isfile(value)
    return isinstance(value, os.PathLike)


def format_path(path: str | os.PathLike[str]) -> str:
    """Returns `path` as an argument that cannot be taken for a flag."""
    text = os.path.expanduser(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def _remove_arrays(value: Any) -> Any:
    """Returns `value` with 0 for each array and number, which leaves its keys and expressions."""
    if isinstance(value, Mapping):
        return {key: _remove_arrays(each) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        parts = (_remove_arrays(each) for each in value if not isinstance(each, (int, float)))
        return [part for part in parts if part] or 0
    return value if isinstance(value, str) else 0


def _align_model(model: Mapping[str, Any], aligner: Aligner) -> dict[str, Any]:
    """Aligns every labelled array. Under `data` only tables stay, and numbers become constants."""

    def align_entries(entries: Mapping[str, Any]) -> dict[str, Any]:
        return {
            key: aligner.align(Target(str(key), keeps_dicts=True), value)
            for key, value in entries.items()
        }

    data, constants = model.get("data", {}), model.get("constants", {})
    entries = find_entries(data)
    if entries is None:
        raise create_input_error(
            "`data` has no names.", 'Give a DataFrame, or a dict: {"sales": sales}.'
        )
    if not isinstance(constants, Mapping):
        raise create_input_error(
            "`constants` has no names.", 'Give a dict, such as {"holding": 3}.'
        )
    if find_columns(data) is None:
        tables = {name: each for name, each in entries if isinstance(each, (Mapping, str))}
        lists = align_entries({name: each for name, each in entries if name not in tables})
    else:
        tables, lists = {}, read_data_columns(data, entries, model.get("sets") or (), aligner)
    for name in lists.keys() & constants.keys():
        raise create_input_error(f"`{name}` is under both `data` and `constants`.", "Keep one.")
    aligned = {**model, "data": tables}
    aligned["constants"] = to_builtin({**lists, **align_entries(constants)})
    for key in ARRAY_SECTIONS:
        if isinstance(model.get(key), Mapping):
            aligned[key] = align_entries(model[key])
    if isinstance(model.get("correlation"), (list, tuple)):
        aligned["correlation"] = [
            _align_correlation(each, aligner) for each in model["correlation"]
        ]
    return aligned


def _align_correlation(item: Any, aligner: Aligner) -> Any:
    """Aligns the rows and the columns of the matrix in `[draw, matrix]` with the draw's set."""
    match item:
        case [str(draw), matrix] if find_columns(matrix) is not None:
            return [draw, aligner.align(Target(draw, is_square=True), matrix)]
    return item


def _extract_long_lists(model: dict[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
    """Returns `model` with a placeholder for each long list of numbers, and those lists as text."""
    constants, data, lists = dict(model["constants"]), dict(model["data"]), {}
    for key, value in model["constants"].items():
        if isinstance(value, list) and LONG_LIST.fullmatch(text := format_value(value, key)):
            name, indices = split_key(key)
            lists[name] = text
            # A result repeats each constant that is set, but no data. Data cannot have the index t.
            if "t" in indices:
                constants[key] = 0
            else:
                del constants[key]
                data[key] = "supplied by Python"
    return {**model, "constants": constants, "data": data}, lists


def _format_lines(mapping: Mapping[str, Any], indent: str) -> Iterator[str]:
    """Gives lines as a person would write them, since messages and reports show them."""
    for key, value in mapping.items():
        start = f"{indent}{quote_text(str(key), BARE)}:"
        if isinstance(value, Mapping):
            yield start + "\n"
            yield from _format_lines(value, indent + "  ")
        elif isinstance(value, range) and value and value.step > 0:
            step = f" step {value.step}" if value.step > 1 else ""
            yield f"{start} {value[0]}..{value[-1]}{step}\n"
        elif isinstance(value, bool) and not indent:
            yield f"{start} {str(value).lower()}\n"
        elif isinstance(value, (str, os.PathLike)):
            yield f"{start} {quote_text(os.fspath(value), BARE)}\n"
        elif value is not None:
            yield f"{start} {format_value(value, key)}\n"
