"""minimize and maximize."""

import collections
import json
import os
import re
import select
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest

import samw

posix = pytest.mark.skipif(os.name != "posix", reason="sends signals")


def bowl(policy, rng):
    """Minimal at x = 3, where its mean is 10 + 1."""
    return 10 + (policy["x"] - 3 + rng.normal()) ** 2


def test_policies_share_paths_on_the_callers_thread():
    policies_by_path = collections.defaultdict(set)
    threads = set()

    def f(policy, rng):
        policies_by_path[rng.integers(2**62)].add(policy["x"])
        threads.add(threading.current_thread())
        return bowl(policy, rng)

    result = samw.minimize(f, {"x": range(6)})
    assert result.policy == {"x": 3}
    assert abs(result.value - 11) <= result.value.high - result.value.low
    assert (
        sum(len(policies) == 6 for policies in policies_by_path.values())
        >= result.gap["first_paths"]
    )
    assert sum(map(len, policies_by_path.values())) <= result.work["paths"]
    assert threads == {threading.current_thread()}
    assert "<svg" in result.html


def test_a_generator_is_the_default_one_of_its_seed_even_after_a_spawn():
    def f(policy, rng):
        mixed = rng.bit_generator._seed_seq
        assert rng.random() == np.random.default_rng(mixed.entropy).random()
        assert mixed.spawn(1)[0].spawn_key == (0,)
        return policy["x"]

    assert samw.minimize(f, {"x": [3, 1]}, deterministic=True).policy == {"x": 1}


def test_candidates_of_any_type_come_back_unchanged():
    policy = {"rule": [min, lambda a, b: 0, max], "n": range(9, 0, -4), "w": [0.5, 1]}
    result = samw.maximize(
        lambda p, rng: p["rule"](2, p.pop("n")) * p["w"], policy, where="n < 9", deterministic=True
    )
    assert result.policy == {"rule": max, "n": 5, "w": 1.0} and result.value == 5
    assert isinstance(result.policy["w"], float)
    assert "rule 2 stands for <built-in function max>." in str(result)
    assert "samw.maximize(f, policy=" in result.html and "--exec" not in result.html


def test_an_answer_may_be_a_series_of_numpy_numbers():
    def f(policy, rng):
        return pd.Series({"cost": np.float32(policy["open"]), "few": np.True_}, dtype=object)

    result = samw.minimize(
        f, {"open": [True, False]}, where="open == 1", budget=1e3, deterministic=True
    )
    assert result.policy["open"] is True and result.outcomes == {"cost": 1, "few": 1}


@pytest.mark.parametrize(
    "answer, words",
    [({"total cost": 1, "wait": 2}, "'total cost'"), ({"cost": None, "wait": 2}, "`objective`")],
)
def test_a_later_response_never_stands_in_for_the_first(answer, words):
    with pytest.raises(samw.InputError, match=words):
        samw.minimize(lambda policy, rng: answer, {"x": range(3)})


def test_an_error_is_located_in_its_argument():
    with pytest.raises(samw.InputError) as caught:
        samw.minimize(bowl, {"x": samw.real(1, 0), "y": [1, 2]}, where="z < 2")
    first, second = (each.message for each in caught.value.mistakes)
    assert first.startswith("policy['x']: the range 1..0 is empty.")
    assert second == "where: `z` is not defined. Use a parameter."


def test_a_budget_counts_every_call_and_an_array_keeps_to_where():
    calls = 0

    def f(policy, rng):
        nonlocal calls
        calls += 1
        miss = policy["w"] - [0.2, 0.4, 0.7] + rng.normal(0, 0.01, 3)
        return {"loss": miss @ miss, "first": policy["w"][0], "note": "text"}

    policy = {"w": samw.array(samw.real(0, 1), 3)}
    result = samw.minimize(f, policy, where="sum(w) == 1", budget=4000)
    # The nearest point of the plane is a third of the excess lower in each coordinate.
    assert result.policy["w"] == pytest.approx([0.1, 0.3, 0.6], abs=0.02)
    assert calls == result.work["paths"] + 1 <= 4000
    assert list(result.outcomes) == ["loss", "first"]
    assert result.to_frame()["w[2]"][0] == result.policy["w"][2]


def test_a_constraint_that_no_policy_satisfies_is_a_warning():
    def f(policy, rng):
        return {"size": policy["x"], "cost": -policy["x"] + rng.random()}

    with pytest.warns(samw.SamwWarning) as warned:
        result = samw.minimize(f, {"x": [1, 2]}, objective="cost", subject_to="size >= 5")
    assert not result.feasible and result.policy == {"x": 2}
    assert "size >= 5" in result.text and "result.size" not in result.text
    assert any("not shown to satisfy" in str(warning.message) for warning in warned)


def test_a_constraint_is_named_as_it_was_written(tmp_path):
    def f(policy, rng):
        return {"cost": policy["x"], "size": 2 * policy["x"]}

    out, report = tmp_path / "out.json", tmp_path / "report.html"
    result = samw.minimize(
        f,
        {"x": [1, 2, 3]},
        subject_to="size >= 3",
        deterministic=True,
        top=2,
        out=out,
        report=report,
    )
    assert result.policy == {"x": 2}
    assert result.limits[0]["limit"] == result.top[0].limits[0]["limit"] == "size >= 3"
    assert "<td>size &gt;= 3</td>" in result.html and "minimize: result.cost" in result.html
    assert json.loads(out.read_text(encoding="utf-8")) == result.json
    assert report.read_text(encoding="utf-8") == result.html


def test_a_scalar_answer_has_outcomes_too():
    # The mean is 5 - x, and that of the lowest tenth is 0.5 + 0.8 x.
    def f(policy, rng):
        return policy["x"] + rng.random() * (10 - 4 * policy["x"])

    with pytest.warns(samw.SamwWarning, match="upper edge"):
        result = samw.maximize(f, {"x": range(3)}, objective="cvar(result, 10%)")
    assert result.policy == {"x": 2}
    assert abs(result.value - 2.1) <= result.value.high - result.value.low


@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), StopIteration()])
def test_an_exception_arrives_as_it_was_raised(error):
    def f(policy, rng):
        raise error

    with pytest.raises(type(error)) as caught:
        samw.minimize(f, {"x": range(3)})
    assert caught.value is error and caught.traceback[-1].name == "f"
    assert error.__context__ is None


def test_an_answer_that_is_no_number_names_the_call():
    with pytest.raises(samw.InputError, match=r"f\({'x': 2}, .*default_rng\(\d+\)\) returned None"):
        samw.minimize(lambda p, rng: None if p["x"] == 2 else 1, {"x": range(3)})


@pytest.mark.parametrize("candidates, words", [((0, 1), r"samw.real\(0, 1\)"), (5, "a range")])
def test_doubtful_candidates_are_rejected(candidates, words):
    with pytest.raises(samw.InputError, match=words):
        samw.minimize(bowl, {"x": candidates})


@pytest.fixture
def ctrl_c_interrupts():
    # A shell starts its background jobs with this signal ignored, and Python then leaves it so.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@posix
def test_an_interrupt_returns_the_best_so_far_and_progress_shows(capsys, ctrl_c_interrupts):
    calls = 0

    def f(policy, rng):
        nonlocal calls
        calls += 1
        if calls == 3000:
            time.sleep(1)
        if calls == 6000:
            signal.raise_signal(signal.SIGINT)
        return bowl(policy, rng)

    with pytest.warns(samw.SamwWarning) as warned:
        result = samw.minimize(f, {"x": range(6)}, progress=True)
    assert calls == 6000 and result.stopped == "interrupt" and result.policy == {"x": 3}
    assert any("interrupted" in str(warning.message) for warning in warned)
    assert re.search(r"\d%  (pilot|round 1), ", capsys.readouterr().err)


def test_an_interrupt_before_any_policy_is_raised():
    def f(policy, rng):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        samw.minimize(f, {"x": range(6)})


def test_a_slow_function_shows_its_calls(capsys):
    def f(policy, rng):
        if "call" in capsys.readouterr().err:
            raise StopIteration
        time.sleep(1.1)
        return 1

    with pytest.raises(StopIteration):
        samw.minimize(f, {"x": range(3)}, budget=30, progress=True)


def test_the_time_limit_withdraws_the_waiting_requests():
    def slow(policy, rng):
        time.sleep(0.05)
        return policy["x"]

    with pytest.warns(samw.SamwWarning) as warned:
        assert samw.minimize(slow, {"x": range(4)}, time_limit=1).stopped == "time"
    assert any("reached its `time_limit`" in str(warning.message) for warning in warned)


@posix
def test_java_ends_when_python_is_killed():
    # Python and Java both hold this pipe, so it ends only when both have gone.
    reading, writing = os.pipe()
    script = f"""if True:
        import functools, os, subprocess, samw
        subprocess.Popen = functools.partial(subprocess.Popen, pass_fds=[{writing}])
        samw.minimize(lambda policy, rng: os.kill(os.getpid(), 9), {{"x": range(3)}})
    """
    environment = {**os.environ, "PYTHONPATH": "python/src"}
    code = subprocess.call([sys.executable, "-c", script], env=environment, pass_fds=[writing])
    os.close(writing)
    with open(reading, "rb") as pipe:
        assert code == -9 and select.select([pipe], [], [], 60)[0] and pipe.read() == b""
