"""Contrasts against the textbook's formulas, and the sentences that are made of them."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from cabits import charts
from cabits.analysis.contrasts import Settings, contrast
from cabits.report.findings import findings


def contrasts_of(criterion="consensus", **values):
    rows = [(name, criterion, x, x / 2) for name, xs in values.items() for x in xs]
    table = pl.DataFrame(
        rows, ["treatment", "criterion", "accuracy", "accuracy_strict"], orient="row"
    )
    first, *others = values
    return contrast({"accuracy": table}, dict.fromkeys(others, Settings(control=first)))


def test_welchs_interval_and_holms_correction():
    rng = np.random.default_rng(0)
    values = {
        name: rng.normal(mean, sd, n)
        for name, mean, sd, n in zip(
            "abcd", (0.7, 0.8, 0.72, 0.6), (0.02, 0.08, 0.03, 0.05), (5, 9, 4, 6), strict=True
        )
    }
    table = contrasts_of("strict", **values)
    assert table.select("treatment", "against", "measure").rows() == [
        (name, "a", "accuracy") for name in "bcd"
    ]
    for row in table.iter_rows(named=True):
        sides = values[row["treatment"]], values["a"]
        shares = [side.var(ddof=1) / len(side) for side in sides]
        freedom = sum(shares) ** 2 / sum(
            s**2 / (len(x) - 1) for s, x in zip(shares, sides, strict=True)
        )
        difference, error = sides[0].mean() - sides[1].mean(), sum(shares) ** 0.5
        reach = stats.t.ppf(0.975, freedom) * error
        assert row["p"] == pytest.approx(2 * stats.t.sf(abs(difference) / error, freedom))
        ends = [row["difference_low"], row["difference"], row["difference_high"]]
        assert ends == pytest.approx([difference - reach, difference, difference + reach])
    ranked = table.sort("p")
    assert ranked["p_holm"].to_list() == pytest.approx(
        np.maximum.accumulate(ranked["p"].to_numpy() * [3, 2, 1]).clip(max=1)
    )


def test_what_cannot_be_tested_says_why(tmp_path):
    table = contrasts_of(a=[1.0, 1.0], one=[0.5], same=[1.0, 1.0], clear=[0.1, 0.1001, 0.1002])
    assert table["criterion"].to_list() == ["consensus", "strict"] * 3
    assert table["difference"][:4].to_list() == [-0.5, -0.25, 0, 0]
    assert table["p_holm"].is_null().to_list() == [True] * 4 + [False] * 2
    one, same, clear = findings({"contrasts": table})
    assert "too few replicates" in one
    assert "are all equal" in same
    assert "under consensus differs by -90.0 points (-90.0 to -90.0), a clear difference" in clear
    charts.save_chart(charts.contrasts_chart(table), tmp_path / "chart.svg")
    assert "too few replicates" in (tmp_path / "chart.svg").read_text(encoding="utf-8")
