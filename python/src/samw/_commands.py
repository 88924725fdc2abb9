"""The commands that take a model or a history of sales."""

import contextlib
import json
import os
import reprlib
import shutil
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, cast

from . import _java
from ._errors import InputError, Mistake, Place, SamwError, SamwWarning
from ._flags import list_flags, list_sales_arguments
from ._inputs import Model, ModelInput, is_path
from ._results import Json, Plan, Result

Policy = Mapping[str, Any] | Result | str | os.PathLike[str]

EXIT_INVALID_INPUT = 2

# An interrupted run with none of these fields has nothing to return.
ANSWERS = ("policy", "value", "runs", "items", "rule", "action")

STOPS = {"interrupt": "was interrupted", "time": "reached its `time_limit`"}


def solve(
    model: Model,
    *,
    set: Mapping[str, Any] | None = None,
    vary: Mapping[str, Any] | None = None,
    **options: Any,
) -> Result:
    """Finds the best policy of a model, and its value.

    Args:
        model: A path, YAML text or a dict.
        set: New values for constants and data: numbers, lists, arrays or columns of a DataFrame.
        vary: Several values for a constant. The result has one of its `runs` for each.
        **options: Any flag of the command, with `_` for `-`: `tolerance="0.1%"`, `time_limit=30`,
            `seed=2`, `top=5`, `report="page.html"`. Also `progress` and `charts`, True or False.
    """
    return emit_warnings(run("solve", model, {"set": set, "vary": vary, **options}))


def evaluate(
    model: Model,
    policy: Policy | None = None,
    *,
    against: Policy | None = None,
    set: Mapping[str, Any] | None = None,
    **options: Any,
) -> Result:
    """Evaluates one policy, and its `difference` from another on common random numbers.

    A policy is a dict, an earlier result, or the path of a saved one. The rest is as for `solve`.
    """
    arguments = {"policy": policy, "against": against, "set": set, **options}
    return emit_warnings(run("evaluate", model, arguments))


def learn(model: Model, *, set: Mapping[str, Any] | None = None, **options: Any) -> Result:
    """Learns the rule itself from a model's `choices`, and its `gain` over the model's rule.

    The result serves as a policy in `evaluate`, `act` and `exact`. With `print_model=True`, its
    `text` is a model with the rule written in. The rest is as for `solve`.
    """
    return emit_warnings(run("learn", model, {"set": set, **options}))


def exact(
    model: Model,
    policy: Policy | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    **options: Any,
) -> Result:
    """Computes the optimal value over all of a model's `choices`, or the value of one policy.

    `long_run=True` ignores the horizon, and `table="file.csv"` saves the action in each state.
    """
    return emit_warnings(run("exact", model, {"policy": policy, "set": set, **options}))


def act(
    model: Model,
    state: Mapping[str, Any] | None = None,
    *,
    period: int | None = None,
    past: Mapping[str, Any] | None = None,
    policy: Policy | None = None,
    set: Mapping[str, Any] | None = None,
    **options: Any,
) -> Result:
    """Gives the `action` to take in a state, by solving the periods left or by applying `policy`.

    `past` has the earlier values that `lag` reads, the latest first. The rest is as for `solve`.
    """
    arguments = {"state": state, "period": period, "past": past, "policy": policy, "set": set}
    return emit_warnings(run("act", model, {**arguments, **options}))


def plan(sales: Any, *, items: Any = None, **options: Any) -> Plan:
    """Turns a history of sales into a rule for ordering each item.

    Args:
        sales: A path, a DataFrame, a Series, a dict of columns, a list, or an array with a row for
            each period. Where it has several items, say which to plan with `column` or `all`.
        items: A table of the same kinds, with per-item costs and stock.
        **options: Any flag of the command, with `_` for `-`: `holding=0.1`, `shortage=2`,
            `fill_rate=0.98`, `lead_time=3`, `all=True`, `column=["bread", "flour"]`.
    """
    return cast(Plan, emit_warnings(run("plan", sales, {"items": items, **options})))


def run(
    command: str,
    subject: Any,
    options: dict[str, Any],
    f: _java.Simulate | None = None,
    call: str | None = None,
) -> Result:
    """Runs a command in a temporary directory, whose name appears in nothing that it returns."""
    progress = options.pop("progress", None)
    # Charts take more simulations, which are spent unasked only where they will be seen.
    charts = options.pop("charts", options.get("report") or (_java.in_notebook() and f is None))
    if command != "exact":
        first = "sales" if command == "plan" else "model"
        first = repr(os.fspath(subject)) if is_path(subject) else first
        options["call"] = call or format_call(command, first, options)
    with tempfile.TemporaryDirectory(prefix="samw-") as name:
        directory, prefix = Path(name), name + os.sep
        # A user's file may fail or keep its old content, so the result is read from a copy.
        copies = {"out": directory / "result.json", "report": directory / "report.html"}
        outputs = []
        for keyword in ["out"] if command == "exact" else copies:
            if options.get(keyword):
                options[keyword] = os.path.expanduser(options[keyword])
                options[f"{keyword}_copy"] = copies[keyword]
                outputs.append(options[keyword])
            else:
                options[keyword] = copies[keyword]
        if command == "plan":
            arguments, settled = list_sales_arguments(subject, directory)
            flags = list_flags({**settled, **options}, directory, None)
        else:
            model = ModelInput(subject, directory, lambda named: _describe_indices(named, prefix))
            flags = list_flags(options, directory, model.aligner)
            arguments = model.list_arguments(flags)
        reply = _java.run([command, *arguments, *flags], progress, bool(charts), f)
        found = _strip_prefix(prefix, json.loads(_strip_file(prefix, copies["out"]) or "{}"))
        page = _strip_file(prefix, copies["report"])
    if reply.interrupted and not (reply.text and any(map(found.get, ANSWERS))):
        raise KeyboardInterrupt
    text, notes = _strip_prefix(prefix, [reply.text, reply.warnings])
    result = (Plan if command == "plan" and found else Result)(found, text, page, notes)
    if reply.mistakes:
        error = _create_error(reply, prefix)
        error.result = result if found else None
        raise error
    for file in outputs:
        _strip_file(prefix, file)
    return result


def _describe_indices(arguments: list[str], prefix: str) -> Any:
    reply = _java.run(["indices", *arguments], False, False, None)
    if reply.interrupted:
        raise KeyboardInterrupt
    if reply.mistakes:
        raise _create_error(reply, prefix)
    return json.loads(reply.text)


def _create_error(reply: _java.Reply, prefix: str) -> SamwError:
    kind = InputError if reply.code == EXIT_INVALID_INPUT else SamwError
    return kind(*(_parse_error(each) for each in _strip_prefix(prefix, reply.mistakes)))


def format_call(function: str, first: str, options: Mapping[str, Any]) -> str:
    """Returns a call as a report shows it, with any long value cut short."""
    brief = reprlib.Repr()
    brief.maxdict = brief.maxlist = 20
    brief.maxstring = brief.maxother = 200
    if options.get("exec"):
        # A command's arguments may hold a password.
        options = {**options, "exec": "COMMAND"}
    arguments = [
        f"{key}={brief.repr(value)}" for key, value in options.items() if value is not None
    ]
    return f"samw.{function}({', '.join([first, *arguments])})"


def emit_warnings(result: Result) -> Result:
    """Warns the caller of a public function of what a glance at the policy would miss."""
    notes = list(result.warnings)
    for each in result.runs or [result]:
        if each.json.get("stopped") in STOPS:
            notes.append(f"The run {STOPS[each.json['stopped']]}, so this is the result so far.")
        if not each.feasible:
            notes.append("The policy was not shown to satisfy every constraint. See `limits`.")
    for note in dict.fromkeys(notes):
        warnings.warn(note, SamwWarning, stacklevel=3)
    return result


def _strip_file(prefix: str, file: str | Path) -> str | None:
    """Removes `prefix` from `file`, and returns its text, or None if it was never written."""
    if not os.path.isfile(file):
        return None
    written = Path(file).read_text(encoding="utf-8")
    text = written.replace(prefix, "")
    if text != written:
        target = os.path.realpath(file)
        with tempfile.TemporaryDirectory(dir=os.path.dirname(target)) as directory:
            draft = shutil.copy(target, directory)
            Path(draft).write_text(text, encoding="utf-8", newline="")
            status = os.stat(target)
            # A user who may not keep the owner may still keep the group.
            for ids in [(-1, status.st_gid), (status.st_uid, -1)] if os.name == "posix" else []:
                with contextlib.suppress(PermissionError):
                    os.chown(draft, *ids)
            os.replace(draft, target)
    return text


def _strip_prefix(prefix: str, value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _strip_prefix(prefix, each) for key, each in value.items()}
    if isinstance(value, list):
        return [_strip_prefix(prefix, each) for each in value]
    return value.replace(prefix, "") if isinstance(value, str) else value


def _parse_error(json: Json) -> Mistake:
    place = json["place"] and Place(*(json["place"][key] for key in ("file", "line", "column")))
    return Mistake(json["code"], place, json["cause"], json["remedy"], json["message"])
