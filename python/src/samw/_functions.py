"""Searches whose simulator is a Python function."""

import math
import numbers
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.random import PCG64, Generator, SeedSequence

from ._candidates import Candidates, Parameters
from ._commands import emit_warnings, format_call, run
from ._errors import InputError, Mistake, SamwError, create_diagnostic, create_input_error
from ._inputs import model_text
from ._results import Json, Result

Function = Callable[[dict[str, Any], Generator], Any]

# The number of requests that Java queues, so that the function never waits for the next.
REQUESTS_AHEAD = 8

# A name in an expression that is neither a field nor a function.
NAME = re.compile(r"(?<![\w.])[^\W\d]\w*+(?!\s*\(|\.[^.])")

# The argument that each key of the model comes from, where the two differ.
ARGUMENTS = {"minimize": "objective", "maximize": "objective", "outcomes": "f", "sets": "policy"}

SKIP_HINT = ' Use `where` to keep a policy out, or on_failure="skip" to treat it as infeasible.'


def minimize(
    f: Function,
    policy: Mapping[str, Candidates],
    *,
    budget: int | None = None,
    where: str | Sequence[str] | None = None,
    subject_to: str | Sequence[str] | None = None,
    objective: str | None = None,
    **options: Any,
) -> Result:
    """Finds the policy that minimizes the mean of `f`.

    Args:
        f: Simulates one sample path as `f(policy, rng)`, and draws only from that NumPy generator,
            which gives every policy common random numbers. It returns a number, or a dict of
            responses. It is called in this process and on this thread.
        policy: Each parameter's domain: a range, a list, `real(...)` or `array(...)`.
        budget: The maximum number of calls of `f`.
        where: Conditions on the parameters, such as "x + y <= 10".
        subject_to: Constraints on the responses, such as "probability(wait > 5) <= 2%".
        objective: A response, or an outcome such as "cvar(cost, 95%)". The default is the first
            response. A scalar answer is called `result`.
        **options: As for `solve`. `charts=True` spends more calls of `f` on the report's charts.
            `on_failure="skip"` treats a policy as infeasible if `f` raises or returns NaN for it.
            `deterministic=True` declares that nothing in `f` is random.
    """
    return emit_warnings(
        _search("minimize", f, policy, budget, where, subject_to, objective, options)
    )


def maximize(
    f: Function,
    policy: Mapping[str, Candidates],
    *,
    budget: int | None = None,
    where: str | Sequence[str] | None = None,
    subject_to: str | Sequence[str] | None = None,
    objective: str | None = None,
    **options: Any,
) -> Result:
    """Finds the policy that maximizes the mean of `f`. See `minimize`."""
    return emit_warnings(
        _search("maximize", f, policy, budget, where, subject_to, objective, options)
    )


class _FirstAnswer(Exception):
    """Ends a run that was begun to learn what kind of answer the function gives."""

    def __init__(self, answer: Any, call_count: int) -> None:
        self.answer = answer
        self.call_count = call_count


def _search(
    goal: str,
    f: Function,
    policy: Mapping[str, Candidates],
    budget: int | None,
    where: str | Sequence[str] | None,
    subject_to: str | Sequence[str] | None,
    objective: str | None,
    options: Json,
) -> Result:
    if not callable(f):
        raise create_input_error(
            f"A {type(f).__name__} is no function.",
            "Give a function f(policy, rng). For a model, use samw.solve.",
        )
    parameters = Parameters(policy)
    parameters.check_conditions(where)
    arguments = {"budget": budget, "where": where, "subject_to": subject_to, "objective": objective}
    call = format_call(goal, "f", {"policy": policy, **arguments, **options})
    name = getattr(f, "__name__", "")
    model = {
        "name": name if name.isidentifier() else "Python function",
        "sets": parameters.sets,
        "policy": parameters.entries,
        "where": where,
        goal: "result",
    }
    names: list[str] = []
    skips_failures = options.get("on_failure") == "skip"

    def with_fields(expression: str) -> str:
        return NAME.sub(lambda m: f"result.{m[0]}" if m[0] in names else m[0], expression)

    def solve(keywords: Json, ends_run: Callable[[Any], bool]) -> Result:
        keywords = {"exec": "-", "threads": REQUESTS_AHEAD, **keywords}
        simulator = _Simulator(f, parameters, ends_run, skips_failures)
        try:
            result = run("solve", model, keywords, simulator, call)
        except SamwError as error:
            if error.result is not None:
                _read_policies(error.result, parameters)
            if simulator.call_count or not isinstance(error, InputError):
                raise
            raise InputError(*(_locate_in_call(each, model) for each in error.mistakes)) from None
        _read_policies(result, parameters)
        return result

    # A model must name its responses, and only a call with a policy that `where` allows can show
    # them. A first run makes that call, and goes on if a scalar is all that is needed.
    try:
        if skips_failures:
            # With one thread, the calls before the first success do not depend on timing.
            probe = {"progress": False, "threads": 1, "on_failure": "skip", "budget": budget}
            return solve(probe, lambda answer: True)
        if objective or subject_to or options.get("checkpoint"):
            return solve({"progress": False}, lambda answer: True)
        return solve({"budget": budget, **options}, lambda answer: hasattr(answer, "keys"))
    except _FirstAnswer as first:
        answer, call_count = first.answer, first.call_count
    names += _list_response_names(answer, objective)
    constraints = [subject_to] if isinstance(subject_to, str) else subject_to or []
    model[goal] = with_fields(objective or [*names, "result"][0])
    model["outcomes"] = {name: f"result.{name}" for name in names if name not in policy}
    model["subject_to"] = [with_fields(constraint) for constraint in constraints] or None
    return solve({"budget": budget and budget - call_count, **options}, lambda answer: False)


def _read_policies(result: Result, parameters: Parameters) -> None:
    """Replaces the indices in the policies of `result` by the caller's candidates."""
    if result.policy and (legend := parameters.legend(result.policy)):
        result.text += "\n" + legend
    for each in [result, *result.top]:
        each.policy = each.policy and parameters.read(each.policy)


def _list_response_names(answer: Any, objective: str | None) -> list[str]:
    """Returns the keys of an answer whose values are numbers. Any others are left out."""
    if not hasattr(answer, "keys"):
        return []
    names = [key for key in answer.keys() if _is_number(answer[key])]
    for name in names:
        if not (isinstance(name, str) and name.isidentifier()) or name == "result":
            raise create_input_error(
                f"`f` returned the key {name!r}, which cannot name a response.",
                'Use letters, digits and _, and any name but "result".',
            )
    if not names or not objective and names[0] != next(iter(answer.keys())):
        raise create_input_error(
            f"`f` returned {answer!r:.200}, which does not begin with a number.",
            "Put the response to optimize first, or name it with `objective`.",
        )
    return names


def _is_number(value: Any) -> bool:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.size == 1 and value.dtype.kind in "biuf"
    return isinstance(value, numbers.Number)


def _convert_to_float(value: Any) -> float:
    """Converts a number or an array of size 1. A masked element and None are NaN."""
    if isinstance(value, np.ndarray):
        return math.nan if np.ma.is_masked(value) else float(value.item())
    return math.nan if value is None else float(value)


def _is_failure(answer: Any) -> bool:
    """Whether a scalar answer reports a failed simulation."""
    return answer is None or _is_number(answer) and not math.isfinite(_convert_to_float(answer))


def _locate_in_call(found: Mistake, model: Json) -> Mistake:
    """Moves an error from the model that was written here to the argument that it came from."""
    if found.place is None or found.place.line is None or found.place.file != "model.yaml":
        return found
    lines = model_text(model).split("\n")[: found.place.line]
    key = next(line for line in reversed(lines) if not line.startswith(" ")).split(":")[0]
    argument = ARGUMENTS.get(key, key)
    if key == "policy":
        parameter = re.split(r"[:\[]", lines[-1].strip())[0]
        argument += f"[{parameter!r}]"
    remedy = found.remedy
    if "`constants`" in remedy:
        remedy = "Use a parameter." if key == "where" else "Use a response that `f` returns."
    return Mistake(found.code, None, found.cause, remedy, f"{argument}: {found.cause} {remedy}")


class _Simulator:
    """Answers Java's requests, unless `ends_run` holds for the function's first answer."""

    def __init__(
        self,
        f: Function,
        parameters: Parameters,
        ends_run: Callable[[Any], bool],
        skips_failures: bool,
    ):
        self.call_count = 0
        self._skips_failures = skips_failures
        self._f = f
        self._parameters = parameters
        self._ends_run: Callable[[Any], bool] | None = ends_run

    def __call__(self, request: Json, withdrawn: Callable[[], bool]) -> list[float] | None:
        answers = []
        # These make the generators of default_rng(seed), and mix each seed once for all policies.
        seeds = request["seeds"]
        mixed = [SeedSequence(seed) for seed in seeds]
        for policy in map(self._parameters.read, request["policies"]):
            for path, seed in enumerate(seeds):
                if withdrawn():
                    return None
                if mixed[path].n_children_spawned:
                    mixed[path] = SeedSequence(seed)
                rng = Generator(PCG64(mixed[path]))
                answers += self._simulate_path(policy, rng, seed, request["fields"])
        return answers

    def _simulate_path(
        self, policy: Json, rng: Generator, seed: int, fields: list[str]
    ) -> list[float]:
        """Returns the value of each of `fields`, which is NaN after a failure that is skipped."""
        self.call_count += 1
        try:
            answer = self._f(policy.copy(), rng)
        except Exception:
            if not self._skips_failures:
                raise
            answer = None
        if self._skips_failures and _is_failure(answer):
            return [math.nan] * len(fields)
        if self._ends_run and self._ends_run(answer):
            raise _FirstAnswer(answer, self.call_count)
        self._ends_run = None
        try:
            responses = [_convert_to_float(answer[name] if name else answer) for name in fields]
        except (TypeError, ValueError, LookupError, OverflowError):
            hint = SKIP_HINT if _is_failure(answer) else ""
            raise _create_answer_error(answer, policy, seed, fields, hint) from None
        if all(map(math.isfinite, responses)):
            return responses
        if not self._skips_failures:
            raise _create_answer_error(answer, policy, seed, fields, SKIP_HINT)
        return [math.nan] * len(fields)


def _create_answer_error(
    answer: Any, policy: Json, seed: int, fields: list[str], hint: str
) -> InputError:
    expected = "a finite number" if fields == [""] else f"finite numbers for {', '.join(fields)}"
    kinds = ", or a dict of them," if fields == [""] else ""
    return InputError(
        create_diagnostic(
            "simulator-failed",
            f"f({policy!r}, numpy.random.default_rng({seed})) returned {answer!r:.200}.",
            f"It must return {expected}{kinds} every time.{hint}",
        )
    )
