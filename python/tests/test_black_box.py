"""Functions that ignore their generator, change between runs, fail, or return arrays."""

import math

import numpy as np
import pytest

import samw

DOMAIN = {"x": range(8)}


def test_a_fixed_seed_gets_no_claim_unless_declared_deterministic():
    def f(policy, rng):
        return abs(policy["x"] - 3) + np.random.default_rng(42).random()

    with pytest.warns(samw.SamwWarning) as caught:
        result = samw.minimize(f, DOMAIN, first_paths=8, min_paths=16)
    assert any("deterministic=True" in str(warning.message) for warning in caught)
    assert (result.policy, result.gap, result.value.high) == ({"x": 3}, None, math.inf)
    declared = samw.minimize(f, DOMAIN, deterministic=True)
    assert declared.gap["bound"] == 0 and declared.value.low == declared.value.high


def test_a_checkpoint_rejects_a_changed_function(tmp_path):
    def f(policy, rng):
        return (policy["x"] - target) ** 2 + rng.random()

    target = 3
    options = {"budget": 200, "checkpoint": tmp_path / "checkpoint"}
    expected = samw.minimize(f, DOMAIN, **options)
    assert samw.minimize(f, DOMAIN, **options).value == expected.value
    target = 6
    with pytest.raises(samw.InputError, match="the simulator has changed"):
        samw.minimize(f, DOMAIN, **options)


def test_failures_are_skipped_and_counted_within_the_budget():
    policies = []

    def f(policy, rng):
        policies.append(policy["x"])
        if policy["x"] < 2:
            raise ArithmeticError
        return None if policy["x"] == 2 else {"cost": policy["x"] + rng.random()}

    result = samw.minimize(f, DOMAIN, budget=300, on_failure="skip")
    assert (result.policy, result.failed_policies) == ({"x": 3}, 3)
    assert len(policies) <= 300


def test_a_failure_names_the_keyword():
    with pytest.raises(samw.InputError, match='on_failure="skip"'):
        samw.minimize(lambda policy, rng: math.nan, DOMAIN)


@pytest.mark.parametrize("wrap", [lambda value: value, lambda value: {"cost": value[None]}])
def test_an_answer_may_be_an_array_of_size_one(wrap):
    def f(policy, rng):
        return wrap(abs(policy["x"] - 3) + rng.random(size=1))

    assert samw.minimize(f, DOMAIN, budget=200).policy == {"x": 3}


@pytest.mark.parametrize("answer", [np.ones(2), np.ma.masked_all(1)])
def test_a_longer_or_masked_array_is_rejected(answer):
    with pytest.raises(samw.InputError, match="must return a finite number"):
        samw.minimize(lambda policy, rng: answer, DOMAIN)
