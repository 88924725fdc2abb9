"""Labelled values. Each expected list is in the order of its sets: bread, milk and north, south."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import samw
from samw import _flags, _inputs

COSTS = pd.Series({"milk": 100, "bread": 1})
FLOWS = pd.DataFrame({"south": [4, 2], "north": [3, 1]}, index=["milk", "bread"])
ROWS = {"product": ["milk", "bread"], "cost": [100, 1]}

# What Java describes, so that most cases start no process.
INDICES = {
    "labels": {
        "i": ["bread", "milk"],
        "other": ["bread", "milk"],
        "j": ["north", "south"],
        "k": [],
        "sku": ["1002", "1001"],
    },
    "keys": ["c[i]", "d[i, j]", "e[i, other]", "n[k]", "p[sku]", "S[i, t % 2]", "season[t]"],
}
TEXT = "sets:\nminimize: sum(plain[i] for i) + seasonal(sales, 7) + picked[chosen]"


@pytest.fixture
def list_flags(tmp_path):
    aligner = _inputs.ModelInput(TEXT, tmp_path, lambda arguments: INDICES).aligner
    return lambda **options: _flags.list_flags(options, tmp_path, aligner)


@pytest.fixture
def write_model(tmp_path):
    def write(**sections):
        model = {"sets": {"i": ["bread", "milk"]}, **sections}
        _inputs.ModelInput(model, tmp_path, lambda arguments: INDICES).list_arguments([])
        return (tmp_path / "model.yaml").read_text()

    return write


@pytest.mark.parametrize(
    "key, value, expected",
    [
        ("c", COSTS, "[1, 100]"),
        ("c", COSTS.set_axis(pd.CategoricalIndex(COSTS.index)), "[1, 100]"),
        ("c", pd.Series([100, 1]), "[100, 1]"),
        ("c", pd.Series([100, 1], index=[7, 3]), "[100, 1]"),
        ("plain", COSTS, "[1, 100]"),
        ("picked", COSTS, "[1, 100]"),
        ("unused", COSTS, "[1, 100]"),
        ("unused", pd.Series([5, 6, 7], index=["milk", "milk", "bread"]), "[5, 6, 7]"),
        ("unused", pd.Series([5, 6, 7], index=[2, 0, 1]), "[5, 6, 7]"),
        ("unused", pd.Series({(1, "a"): 5, (0, "a"): 6}), "[5, 6]"),
        ("p", pd.Series({1001: 1, 1002: 2}), "[2, 1]"),
        ("n", pd.Series({1: 100, 0: 1}).rename_axis("k"), "[1, 100]"),
        ("n", pd.Series([5, 6], index=[10, 20]), "[5, 6]"),
        ("d", FLOWS, "[[1, 2], [3, 4]]"),
        ("d", FLOWS.T, "[[1, 2], [3, 4]]"),
        ("d", FLOWS.T.unstack().swaplevel(), "[[1, 2], [3, 4]]"),
        ("d", [FLOWS.loc["bread"], FLOWS.loc["milk"]], "[[1, 2], [3, 4]]"),
        ("d", pl.DataFrame({"south": [2, 4], "north": [1, 3]}), "[[1, 2], [3, 4]]"),
        ("d[milk]", FLOWS.loc["milk"], "[3, 4]"),
        ("e", FLOWS.set_axis(["milk", "bread"], axis=1), "[[1, 2], [3, 4]]"),
        (
            "e",
            FLOWS.set_axis(["milk", "bread"], axis=1).rename_axis(index="other", columns="i"),
            "[[1, 3], [2, 4]]",
        ),
        ("S", COSTS, "[1, 100]"),
        ("S", pd.DataFrame({"milk": [3, 4], "bread": [1, 2]}), "[[1, 2], [3, 4]]"),
    ],
)
def test_a_value_follows_its_labels(key, value, expected, list_flags):
    assert list_flags(set={key: value}) == [f"--set={key}={expected}"]


def test_a_subset_of_labels_sets_those_elements(list_flags):
    assert list_flags(set={"c": COSTS[["milk"]]}) == ["--set=c[milk]=100"]
    assert list_flags(set={"d": FLOWS[["south"]]}) == [
        "--set=d[bread, south]=2",
        "--set=d[milk, south]=4",
    ]
    assert list_flags(set={"n": pd.Series({1: 100}).rename_axis("k")}) == ["--set=n[1]=100"]
    assert list_flags(set={"d": {"milk": {"north": 3}}}) == ["--set=d[milk, north]=3"]


@pytest.mark.parametrize(
    "cases, expected",
    [
        (COSTS, ["c=[1, 100]"]),
        ([COSTS, {"milk": 7, "bread": 6}], ["c=[1, 100],[6, 7]"]),
        (pd.DataFrame({"milk": [100, 7], "bread": [1, 6]}), ["c=[1, 100],[6, 7]"]),
        (pd.DataFrame({"low": COSTS, "high": 2 * COSTS}), ["c=[1, 100],[2, 200]"]),
        (pd.Series({"low": 1, "high": 2}), ["c=1,2"]),
        ({"milk": [5, 6], "bread": 1}, ["c[milk]=5,6", "c[bread]=1"]),
    ],
)
def test_cases_follow_their_labels(cases, expected, list_flags):
    assert list_flags(vary={"c": cases}) == [f"--vary={each}" for each in expected]


def test_a_history_is_by_element_with_the_latest_date_first(list_flags):
    days = pd.date_range("2025-01-01", periods=3)
    history = pd.DataFrame({"milk": [4, 5, 6], "bread": [1, 2, 3]}, index=days)
    assert list_flags(past={"c": history}) == ["--past=c=[[3, 2, 1], [6, 5, 4]]"]
    assert list_flags(past={"x": history["milk"]}) == ["--past=x=[6, 5, 4]"]


def test_a_start_follows_its_labels(list_flags, tmp_path):
    list_flags(start={"c": COSTS, "S": {"milk": [3, 4], "bread": [1, 2]}})
    assert '{"c": [1, 100], "S": [[1, 2], [3, 4]]}' in (tmp_path / "start.json").read_text()


@pytest.mark.parametrize(
    "options, message",
    [
        ({"set": {"c": pd.Series({"Milk": 1, "Bread": 2})}}, "'Milk'.*`i`. Did you mean 'milk'"),
        ({"set": {"plain": pd.Series({"tea": 1, "jam": 2})}}, "'tea', which is not in the set"),
        ({"set": {"picked": pd.Series({"tea": 1, "milk": 2})}}, "'tea', which is not in the set"),
        ({"set": {"c": pd.concat([COSTS, COSTS])}}, "two values for 'milk'"),
        ({"vary": {"c": [COSTS[["milk"]]]}}, "no value for 'bread'"),
        ({"set": {"d": FLOWS.loc["milk"]}}, "no labels for its index `i`"),
        ({"set": {"n": pd.Series({1: 100, 0: 1})}}, "row numbers, or members of `k`"),
        ({"set": {"n": pd.Series({1: 100})}}, "row numbers, or members of `k`"),
        ({"set": {"season": pd.Series({1: 100, 0: 1})}}, "row numbers, or members of `t`"),
        (
            {"set": {"n": pd.Series({"a": 1, "b": 2}), "w": pd.Series({"b": 2, "a": 1})}},
            "`n` and `w` have the same labels in different orders",
        ),
    ],
)
def test_labels_that_do_not_fit_are_rejected(options, message, list_flags):
    with pytest.raises(samw.InputError, match=message):
        list_flags(**options)


def test_seasonal_accepts_gaps_that_shift_no_row(write_model):
    hours = pd.date_range("2025-01-06", periods=14 * 24, freq="h")
    days = pd.date_range("2023-01-01", "2025-12-31")
    for dates, cycle in [
        (hours[(hours.hour >= 9) & (hours.hour < 17) & (hours.dayofweek < 5)], 8),
        (days[days != "2024-02-29"], 365),
        (days[days.dayofweek < 6], 6),
    ]:
        table = pd.DataFrame({"sales": 1}, index=dates)
        random = {"demand": f"seasonal(sales, {cycle})"}
        assert write_model(data=table, random=random)
        with pytest.raises(samw.InputError, match="counts the rows of `sales`"):
            write_model(data=table.drop(dates[20]), random=random)


def test_seasonal_rejects_a_missing_date(list_flags, write_model):
    days = pd.date_range("2025-01-06", periods=28)
    for regular in days, pd.period_range("2025-01", periods=9, freq="M"):
        assert list_flags(set={"sales": pd.Series(1, index=regular)})
    for irregular in days.delete(9), days[::-1], days[days.dayofweek < 6]:
        with pytest.raises(samw.InputError, match="counts the rows of `sales`"):
            list_flags(set={"sales": pd.Series(1, index=irregular)})
    assert list_flags(set={"sales": pd.Series(1, index=days.delete(9)).resample("D").sum()})
    assert list_flags(set={"unused": pd.Series(1, index=days.delete(9))})
    table = pl.DataFrame({"day": days.delete(9).to_numpy(), "sales": [1] * 27})
    with pytest.raises(samw.InputError, match="counts the rows of `sales`"):
        write_model(data=table, random={"demand": "seasonal(sales, 7)"})


@pytest.mark.parametrize(
    "data",
    [
        {"cost": COSTS},
        COSTS.to_frame("cost"),
        pd.DataFrame(ROWS),
        pd.DataFrame(ROWS, index=["row one", "row two"]),
        pl.DataFrame(ROWS),
        pa.table(ROWS),
        pd.DataFrame(ROWS).to_records(index=False),
    ],
)
@pytest.mark.parametrize("use", [{"minimize": "sum(cost[i] for i)"}, {"state": {"s[i]": "cost"}}])
def test_data_follows_its_index_or_its_column_of_labels(data, use, write_model):
    assert "  cost: [1, 100]\n" in write_model(data=data, **use)


def test_data_that_is_sampled_keeps_its_rows(write_model):
    table = pd.DataFrame({"product": ["milk", "bread", "milk"], "sold": [5, 6, 7]})
    assert "  sold: [5, 6, 7]\n" in write_model(data=table, random={"x": "choice(sold)"})
    with pytest.raises(samw.InputError, match="two values for 'milk'"):
        write_model(data=table, minimize="sum(sold[i] for i)")


def test_two_columns_of_labels_are_rejected(write_model):
    table = pd.DataFrame({**ROWS, "substitute": ["bread", "milk"]})
    with pytest.raises(samw.InputError, match="Both `product` and `substitute`"):
        write_model(data=table, minimize="sum(cost[i] for i)")
    text = write_model(data=table.set_index("product"), minimize="sum(cost[i] for i)")
    assert "  cost: [1, 100]\n" in text


def test_a_correlation_matrix_follows_its_labels(write_model):
    matrix = pd.DataFrame({"milk": [4, 2], "bread": [3, 1]}, index=["milk", "bread"])
    assert "[[c, [[1, 2], [3, 4]]]]" in write_model(correlation=[["c", matrix]])


def test_a_dict_model_reads_constants_state_and_policy_by_label():
    model = {
        "horizon": 1,
        "sets": {"i": ["bread", "milk"], "j": ["north", "south"], "other": "j"},
        "constants": {"c[i]": COSTS, "d[i, other]": FLOWS.T},
        "state": {"stock[i]": pd.Series({"milk": 0, "bread": 5000})},
        "policy": {"x[i]": range(5)},
        "minimize": "sum(c[i] * x[i] for i) + 10 * d[milk, north] + stock[bread]",
    }
    policy = {"x": pd.Series({"milk": 2, "bread": 3})}
    assert samw.exact(model, policy).value == 100 * 2 + 1 * 3 + 10 * 3 + 5000


def test_a_model_file_takes_labels_from_its_table(tmp_path):
    (tmp_path / "items.csv").write_text('name,cost\n"rye, sliced",7\n2% milk,7\n')
    (tmp_path / "shop.yaml").write_text("""
        horizon: 1
        sets: {i: {file: items.csv, column: name}}
        data: {"cost[i]": {file: items.csv, column: cost}}
        policy: {pick: i}
        minimize: cost[pick] + 1000 * pick
    """)
    costs = pd.Series({"2% milk": 100, "rye, sliced": 1})
    result = samw.solve(tmp_path / "shop.yaml", vary={"cost": [costs, 2 * costs]}, scalar=True)
    assert [run.value for run in result.runs] == [1, 2]


def test_act_reads_state_history_and_policy_by_label():
    model = """
        horizon: 9
        sets: {i: [rye bread, milk], speed: [slow, fast]}
        state: {"stock[i]": 0}
        policy: {"mode[i]": speed}
        random: {"sold[i]": "integer(0, 9)"}
        action:
          order[i]: 100 * mode[i] + 10 * stock[i] + lag(sold[i], 1)
        minimize: sum(order)
    """
    days = pd.date_range("2025-01-01", periods=2)
    result = samw.act(
        model,
        {"stock": pd.Series({"milk": 4, "rye bread": 2})},
        period=2,
        past={"sold": pd.DataFrame({"milk": [0, 7], "rye bread": [9, 3]}, index=days)},
        policy={"mode": pd.Series({"milk": "fast", "rye bread": "slow"})},
    )
    assert np.array_equal(result.action["order"], [23, 147])


def test_an_error_in_a_set_has_its_location():
    model = "horizon: 1\nsets: {i: [a, a]}\nconstants: {'c[i]': 1}\nminimize: sum(c)"
    with pytest.raises(samw.InputError, match="^model.yaml:2:11: the label `a` is there twice"):
        samw.solve(model, set={"c": COSTS})
