"""Charts from other libraries' tables, and as files on awkward machines."""

from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import cabits
from cabits import charts

TABLES = Path(__file__).parents[1] / "results" / "published" / "tables"
DRAWN_FROM = {
    "accuracy": ["accuracy", "best"],
    "baselines": ["baselines"],
    "difficulty": ["difficulty"],
    "memory_knockout": ["knockout"],
    "rule_density": ["rule_density", "dominants"],
    "scaling": ["scaling"],
    "self_organization": ["knockout"],
    "visited_density": ["rule_density"],
}


def indexed_by_category(path):
    return pd.read_parquet(path).astype({"treatment": "category"}).set_index("treatment")


@pytest.mark.parametrize("figure", DRAWN_FROM)
def test_pandas_and_arrow_give_the_chart_that_polars_gives(figure):
    def spec(read):
        tables = (read(TABLES / f"{name}.parquet") for name in DRAWN_FROM[figure])
        return getattr(charts, f"{figure}_chart")(*tables).to_dict(validate=False)

    expected = spec(cabits.read_table)
    assert all(spec(read) == expected for read in (indexed_by_category, pq.read_table))


def test_an_example_run_may_be_a_pandas_frame():
    best = cabits.named("best-2d")
    example = cabits.analysis.example_run(best.machine, best.lattice, rng=0)
    for draw in (charts.example_chart, charts.memory_chart):
        assert draw(example=example.to_pandas()).to_dict() == draw(example).to_dict()


def test_a_missing_column_is_named():
    with pytest.raises(ValueError, match=r"usage_chart needs a column.*gates"):
        charts.usage_chart(pd.DataFrame({"treatment": ["a"]}))
