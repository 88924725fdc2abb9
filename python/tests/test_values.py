"""The types of NumPy, pandas, Polars and pyarrow, as the files and flags that they become."""

import collections
import datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import samw
from samw import _candidates, _flags, _inputs

MASKED = np.ma.array([5, 999, 7], mask=[False, True, False])
BERLIN_DAYS = pd.date_range("2025-03-01", periods=2, tz="Europe/Berlin")
WEEKS = pd.period_range("2025-03-03", periods=2, freq="W")
TWO_MINUTES = [
    datetime.timedelta(minutes=2),
    pd.Timedelta(minutes=2),
    np.timedelta64(2, "m"),
    np.timedelta64(120 * 10**9, "ns"),
    pa.scalar(datetime.timedelta(minutes=2)),
]


@pytest.fixture
def write_sales(tmp_path):
    def write(table):
        [path], _ = _flags.list_sales_arguments(table, tmp_path)
        return Path(path).read_text(encoding="utf-8-sig").replace(" 00:00:00", "").splitlines()

    return write


@pytest.fixture
def list_flags(tmp_path):
    return lambda **options: _flags.list_flags(options, tmp_path, None)


@pytest.fixture
def write_data(tmp_path):
    def write(data):
        model = {"data": data, "random": {"demand": "choice(sold)"}}
        _inputs.ModelInput(model, tmp_path, pytest.fail).list_arguments([])
        return (tmp_path / "model.yaml").read_text()

    return write


def test_a_masked_value_is_missing(write_sales, write_data):
    assert write_sales(MASKED) == ["sales", "5", "n/a", "7"]
    assert write_sales({"tea": MASKED, "jam": list(MASKED)}) == ["tea,jam", "5,5", "n/a,n/a", "7,7"]
    with pytest.raises(samw.InputError, match="`sold` holds None.*masked"):
        write_data({"sold": MASKED})
    with pytest.raises(samw.InputError, match="masked values"):
        _candidates.Parameters({"x": MASKED})


@pytest.mark.parametrize("create_table", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_a_date_keeps_its_zone(create_table, write_sales):
    table = create_table({"day": list(BERLIN_DAYS.to_pydatetime()), "tea": [5, 7]})
    assert write_sales(table) == ["day,tea", "2025-03-01+01:00,5", "2025-03-02+01:00,7"]


@pytest.mark.parametrize("duration", TWO_MINUTES)
def test_a_timedelta_is_a_time_limit_and_no_number(duration, list_flags, write_data):
    assert list_flags(time_limit=duration, exec_timeout=duration) == [
        "--time-limit=120.000000s",
        "--exec-timeout=120.000000s",
    ]
    with pytest.raises(samw.InputError, match="`lead_time` holds a timedelta"):
        list_flags(lead_time=duration)
    with pytest.raises(samw.InputError, match="`sold` holds a timedelta"):
        write_data({"sold": [duration]})


@pytest.mark.parametrize("create_table", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_a_column_of_timedeltas_needs_a_unit(create_table, list_flags, write_data):
    days = np.array([2, 3], dtype="m8[D]").astype("m8[ns]")
    with pytest.raises(samw.InputError, match="`sold` holds a timedelta"):
        write_data(create_table({"sold": days}))
    with pytest.raises(samw.InputError, match="`lead_time` holds a timedelta"):
        list_flags(items=create_table({"item": ["tea", "jam"], "lead_time": days}))
    assert "sold: [2.0, 3.0]" in write_data(create_table({"sold": days / np.timedelta64(1, "D")}))


def test_fields_name_the_columns(write_sales):
    records = np.array([("tea", 5), ("jam", 7)], dtype=[("item", "S3"), ("sold", "i4")])
    Sale = collections.namedtuple("Sale", ["item", "sold"])
    for table in records, list(records), [Sale("tea", 5), Sale("jam", 7)]:
        assert write_sales(table) == ["item,sold", "tea,5", "jam,7"]


@pytest.mark.parametrize("create", [list, set, np.array, pd.Series, pd.Index, pl.Series, pa.array])
def test_only_takes_any_collection(create, list_flags):
    assert list_flags(only=create(["jam", "tea", "jam"])) == ["--only=jam", "--only=tea"]


@pytest.mark.parametrize(
    "options, message",
    [
        ({"only": pd.Series([], dtype=object)}, "`only` is empty"),
        ({"on_hand": pd.Series({"tea": 5})}, "takes no labels.*`items`"),
        ({"items": pl.LazyFrame({"item": ["tea"]})}, "collect"),
    ],
)
def test_a_keyword_rejects_what_it_would_misread(options, message, list_flags):
    with pytest.raises(samw.InputError, match=message):
        list_flags(**options)


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"sold": pd.Categorical([2.5, 1.5])}),
        pd.DataFrame({"sold": [Decimal("2.50"), Decimal("1.5")]}),
        pd.DataFrame({"sold": [2.5, 1.5]}, dtype=object),
        pd.DataFrame({"sold": [2.5, 1.5]}, dtype="Float64"),
        pd.DataFrame({"sold": [2.5, 1.5], "demand": ["high", "low"]}),
        pl.DataFrame({"sold": [Decimal("2.50"), Decimal("1.50")]}),
        pa.table({"sold": pa.array([2.5, 1.5]).dictionary_encode()}),
        pa.record_batch({"sold": [Decimal("2.50"), Decimal("1.50")]}),
        np.array([(2.5,), (1.5,)], dtype=[("sold", "f8")]),
    ],
)
def test_data_reads_any_column_of_numbers(table, write_data):
    assert "  sold: [2.5, 1.5]\n" in write_data(table)


def test_the_word_null_stays_a_label():
    assert 'i: ["null", other]' in _inputs.model_text({"sets": {"i": ["null", "other"]}})


def test_a_period_is_its_first_day(write_sales, list_flags):
    wide = pd.DataFrame({"tea": [5, 7]}, index=WEEKS)
    long = pd.Series([5, 7], index=pd.MultiIndex.from_product([WEEKS, ["tea"]]), name="sold")
    columns = {"date": list(WEEKS), "tea": [5, 7]}
    categories = pd.DataFrame(columns).astype("category")
    for table in wide, columns, pd.DataFrame(columns), categories:
        assert write_sales(table) == ["date,tea", "2025-03-03,5", "2025-03-10,7"]
    assert write_sales(long) == ["date,item,sold", "2025-03-03,tea,5", "2025-03-10,tea,7"]
    assert write_sales(wide.T) == ["item,2025-03-03,2025-03-10", "tea,5,7"]
    assert list_flags(from_=WEEKS[0], to=WEEKS[1]) == ["--from=2025-03-03", "--to=2025-03-16"]
    march = np.datetime64("2025-03")
    assert list_flags(from_=march, to=march) == ["--from=2025-03-01", "--to=2025-03-31"]


def test_a_dict_of_series_is_joined_by_its_indexes(write_sales):
    days = pd.date_range("2025-03-01", periods=2)
    table = {"tea": pd.Series([5, 7], index=days), "jam": pd.Series([2, 1], index=days[::-1])}
    assert write_sales(table) == ["date,tea,jam", "2025-03-01,5,1", "2025-03-02,7,2"]


@pytest.mark.parametrize(
    "domain, number, expected",
    [
        ([Decimal("0.1"), Decimal("2.5")], 0.1, Decimal("0.1")),
        (np.array([5, 9], dtype="m8[ns]"), 1, np.timedelta64(9, "ns")),
        (pa.array([5, 9]), 9, 9),
    ],
)
def test_a_function_gets_its_candidates_as_they_were(domain, number, expected):
    value = _candidates.Parameters({"x": domain}).read({"x": number})["x"]
    assert value == expected and type(value) is type(expected)


def test_where_rejects_candidates_of_which_only_some_are_numbers():
    with pytest.raises(samw.InputError, match="positions of the candidates of `x`"):
        _candidates.Parameters({"x": [None, 5, 10]}).check_conditions("x <= 5")
    _candidates.Parameters({"x": [-1, 5, 10], "y": [None, 1]}).check_conditions(["x <= 5"])


def test_plan_reads_weekly_periods_categories_and_decimals():
    weeks = pd.period_range("2024-01-01", periods=30, freq="W")
    index = pd.MultiIndex.from_product([weeks, pd.Categorical(["tea", "jam"])])
    sales = pd.Series([Decimal(4), Decimal(9)] * 30, index=index, name="sold")
    only = pd.DataFrame({"item": ["jam"]})["item"]
    result = samw.plan(sales, item="item", quantity="sold", only=only, holding=1, shortage=9)
    assert result.period == "week" and result.policy.keys() == {"jam"}
    assert result.policy["jam"]["S"] == 9


def test_a_dataframe_may_exceed_the_size_limit_of_a_model_file():
    # The median of a gamma distribution with shape 4 and scale 5 is 18.36.
    values = np.random.default_rng(1).gamma(4, 5, 300_000)
    model = {
        "horizon": 1,
        "data": pd.DataFrame({"d": values}),
        "policy": {"q": range(0, 60, 6)},
        "random": {"x": "choice(d)"},
        "minimize": "abs(q - x)",
    }
    result = samw.solve(model, scalar=True)
    assert result.policy == {"q": 18} and len(result.to_frame().columns) < 10
    assert abs(result.value - abs(18 - values).mean()) <= result.value.high - result.value.low
