"""The commands, on problems whose answers are a line of arithmetic."""

import datetime
import json
import math
import os
import pickle
import sys

import numpy as np
import pandas as pd
import pytest

import samw
from samw import _commands, _inputs

# Demand is 2, 4 or 9. The cost is minimal at the median, where it is (2 + 0 + 5) / 3.
MEDIAN = """
    horizon: 1
    constants:
      sales: [2, 4, 9]
    policy:
      q: 0..12
    random:
      demand: choice(sales)
    minimize: abs(q - demand)
"""


def near(estimate, truth):
    """Within about four standard errors."""
    return abs(estimate - truth) <= estimate.high - estimate.low


def test_text_is_solved_and_shows_its_report(tmp_path):
    result = samw.solve(MEDIAN, top=2, out=tmp_path / "résultat.json", charts=True, scalar=True)
    assert result.policy == {"q": 4}
    assert near(result.value, 7 / 3)
    assert result.gap["reached"] and result.feasible and result.outcomes == {}
    assert json.loads((tmp_path / "résultat.json").read_text()) == result.json
    assert list(result.to_frame().columns[:5]) == ["rank", "q", "value", "value_low", "value_high"]
    assert result.top[0].policy == {"q": 4} and len(result.to_frame()) == 2
    assert "Best of 13 policies" in str(result)
    unprobed = str(samw.solve(MEDIAN, budget=500_000))
    assert "first_paths=" in unprobed and "--" not in unprobed
    assert "Sensitivity analysis" in result._repr_html_()
    assert "samw.solve(model, top=2" in result.html
    copy = pickle.loads(pickle.dumps((result, result.value)))
    assert copy[0].policy == result.policy and copy[1].low == result.value.low


def test_a_dict_takes_a_dataframe_and_numpy_numbers():
    frame = pd.DataFrame({"day": ["a", "b", "c"], "sales": [10.0, 30.0, 50.0]})
    frame["rain (mm)"] = [1, None, 2]
    model = {
        "name": "Shop: #1 --top",
        "horizon": np.int64(2),
        "average": True,
        "data": frame,
        "constants": {"weight": np.float64(1)},
        "policy": {"q": range(0, 60, 10)},
        "random": {"demand": "choice(sales)"},
        "minimize": "weight * abs(q - demand)",
    }
    result = samw.solve(model, vary={"weight": np.array([1, 3])}, scalar=True)
    assert [run.policy for run in result.runs] == [{"q": 30}] * 2
    assert near(result.runs[1].value, 40)
    assert result.runs[0].model["name"] == "Shop: #1 --top" == str(result).split("\n")[0]
    assert list(result.to_frame()["weight"]) == [1, 3]


def test_text_finds_tables_from_the_working_directory(tmp_path, monkeypatch):
    (tmp_path / "café.csv").write_text("sales\n5\n7\n11\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")
    model = MEDIAN.replace("constants", "data").replace(
        "[2, 4, 9]", "{file: café.csv, column: sales}"
    )
    assert samw.exact(model, {"q": 7}).value == pytest.approx(2)


def test_text_for_a_program_finds_tables_there_too(tmp_path, monkeypatch):
    (tmp_path / "sizes.csv").write_text("size\n5\n7\n")
    (tmp_path / "echo.py").write_text(
        "import json, sys\n"
        "for line in sys.stdin:\n"
        "    print(json.loads(line)['policy']['q'], flush=True)\n"
    )
    monkeypatch.chdir(tmp_path)
    model = "data: {size: {file: sizes.csv, column: size}}\npolicy: {q: size}\nmaximize: result"
    result = samw.solve(model, exec=f"{sys.executable} echo.py", budget=500, deterministic=True)
    assert result.policy == {"q": 7}


def test_set_takes_a_series_too_long_for_a_command_line():
    sales = pd.Series([1.25, 3.25] * 20_000)
    assert samw.exact(MEDIAN, {"q": 0}, set={"sales": sales}).value == pytest.approx(2.25)


def test_labels_go_by_name_and_not_by_order():
    model = {
        "horizon": 1,
        "sets": {"item": pd.Index(["bread", "cake"])},
        "constants": {"price[item]": range(2), "extra": np.zeros((2, 2))},
        "policy": {"x[item]": range(5)},
        "minimize": "sum(price[item] * x[item] for item) + extra[0, 1]",
    }
    constants = {
        "price": pd.Series({"cake": 100, "bread": 10}),
        "extra": np.array([[0, 3], [7, 0]]),
    }
    assert samw.exact(model, {"x": {"cake": 2, "bread": 1}}, set=constants).value == 213


def test_a_learned_rule_serves_as_a_policy():
    # The best order is the demand that has been seen, and it costs nothing.
    model = {
        "horizon": 1,
        "random": {"demand": "integer(0, 4)"},
        "observed": ["demand"],
        "choices": {"order": range(5)},
        "minimize": "abs(order - demand)",
    }
    rule = samw.learn(model, tolerance="5%", scalar=True)
    assert rule.value == 0 and rule.method == "learn"
    assert samw.act(model, {"demand": 3}, policy=rule).action == {"order": 3}


def test_a_result_serves_as_a_policy():
    first = samw.Result({"format": 1, "policy": {"q": 4}})
    limit = datetime.timedelta(minutes=5)
    result = samw.evaluate(MEDIAN, {"q": 9}, against=first, time_limit=limit, scalar=True)
    assert near(result.value, 4) and near(result.difference, 4 - 7 / 3)


def test_act_applies_a_rule():
    policy = {"S": np.array([15, 20, 20])}
    result = samw.act("examples/inventory.yaml", {"stock": 7}, period=1, policy=policy)
    assert result.action == {"order": 13}


def test_every_error_has_its_location_and_remedy():
    wrong = MEDIAN.replace("abs(q - demand)", "abs(q - demnd)").replace("(sales)", "(sale)")
    with pytest.raises(samw.InputError) as caught:
        samw.solve(wrong)
    first, second = caught.value.mistakes
    assert first.place == samw.Place("model.yaml", 8, 18)
    assert second.code == "unknown-name" and "`demand`" in second.remedy
    assert str(pickle.loads(pickle.dumps(caught.value))).startswith("model.yaml:8:18: ")


@pytest.mark.parametrize(
    "options, words",
    [
        ({"first_path": 9}, "keyword `first_path`. Did you mean `first_paths`?"),
        ({"budget": True}, "Invalid value for `budget`: 'true' is not an integer."),
        ({"vary": {"sales": [1, 2]}, "set": {"sales": [3]}}, "another `vary` or `set`"),
        ({"seed": [1, 2]}, "`seed` can be given only once."),
        ({"scalar": "yes"}, "'yes' is not a boolean"),
        ({"exec_batch": 2}, "`exec_batch` has no effect without `exec`."),
        ({}, 'policy={"q": '),
    ],
)
def test_errors_name_keywords(options, words):
    with pytest.raises(samw.InputError) as caught:
        (samw.solve if options else samw.evaluate)(MEDIAN, **options)
    assert words in str(caught.value) and "--" not in str(caught.value)


@pytest.mark.parametrize(
    "sales, words",
    [
        (pd.Series([1, None]), "holds nan"),
        (pd.Series([1, None], dtype="Int64"), "holds (<NA>|nan)"),
        ([1, None], "holds None"),
        (lambda: 1, "is a Python function"),
    ],
)
def test_a_value_that_is_no_number_is_named(sales, words):
    with pytest.raises(samw.InputError, match=f"`sales` {words}"):
        samw.solve(MEDIAN, set={"sales": sales})


def test_a_windows_path_is_a_path_and_keeps_its_backslashes():
    path = r"C:\Users\new\tables.csv"
    assert _inputs.is_path(path)
    assert f"file: {path}\n" in _inputs.model_text({"data": {"sales": {"file": path}}})


def test_plan_takes_a_list_with_an_unknown_period():
    result = samw.plan([5, 5, None, 5] * 10, holding=1, shortage=9, scalar=True)
    assert result.policy["sales"]["S"] == 5 and result.value == 0
    assert result.items["sales"].periods == 30 and "left out" not in str(result)


def test_plan_takes_dataframes_by_their_index():
    days = pd.date_range("2024-01-01", periods=40)
    sales = pd.DataFrame({"bread, white": 3, "Müsli": 8}, index=days)
    items = pd.DataFrame({"on_hand": [1, 2]}, index=sales.columns)
    result = samw.plan(sales, items=items, holding=1, shortage=9, scalar=True)
    orders = result.to_frame().set_index("item")["order_now"]
    assert result.period == "day" and orders.to_dict() == {"bread, white": 2, "Müsli": 6}


def test_plan_takes_columns_with_dates_in_nanoseconds():
    days = pd.date_range("2024-01-01", periods=40).to_numpy()
    columns = {"day": days, "tea": np.full(40, 4)}
    result = samw.plan(columns, from_=days[10], holding=1, shortage=9, scalar=True)
    assert "30 days of sales (2024-01-11 to 2024-02-09)" in str(result)
    assert result.policy["tea"]["S"] == 4 and "--" not in str(result)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_an_output_that_fails_loses_no_result(tmp_path):
    with pytest.raises(samw.SamwError, match="Cannot write /dev/full") as caught:
        samw.solve(MEDIAN, report="/dev/full", out=tmp_path / "a.json", charts=False, scalar=True)
    assert caught.value.result.policy == {"q": 4}
    assert json.loads((tmp_path / "a.json").read_text()) == caught.value.result.json
    assert pickle.loads(pickle.dumps(caught.value)).result.policy == {"q": 4}


def test_a_result_names_the_draws_that_got_importance_sampling():
    model = "{horizon: 1, random: {fire: bernoulli(1e-6)}, minimize: 100 + 1e9 * fire}"
    result = samw.evaluate(model, scalar=True)
    assert result.rare_events == {"probed": True, "importance_sampling": ["fire"]}
    assert near(result.value, 1100)


def test_a_call_omits_the_arguments_of_a_program():
    call = _commands.format_call("solve", "model", {"exec": "simulate --password=secret"})
    assert call == "samw.solve(model, exec='COMMAND')"


def test_an_open_end_is_infinite():
    result = samw.Result({"value": {"mean": 3, "low": 1, "high": None}})
    assert (result.value.low, result.value.high) == (1, math.inf)
    assert samw.Result({"value": {"mean": 3, "low": None, "high": None}}).value.low == -math.inf


def test_without_pandas_there_are_rows(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = samw.Result({"policy": {"S": [1, 2], "value": 3}, "value": {"mean": 4}})
    assert result.rows() == [
        {"S[0]": 1, "S[1]": 2, "value": 3, "value_": 4, "value_low": 4, "value_high": 4}
    ]
    with pytest.raises(ImportError, match="rows"):
        result.to_frame()
