"""The docs' tables on the paper's study and its controls."""

from collections.abc import Callable
from functools import partial

import numpy as np
import polars as pl
import published
from published import ROOT, difference, markdown, percent
from scipy import stats

from cabits.report.headline import mean_with_interval

TREATMENTS = ("1d", "2d", "3d")
KEYS = ["treatment", "replicate"]
table = partial(published.table, "paper")


def mean(column: str, style: str) -> Callable[[pl.DataFrame], str]:
    return lambda rows: "{} ({})".format(*mean_with_interval(rows[column], style))


def highest(column: str) -> Callable[[pl.DataFrame], str]:
    def text(rows: pl.DataFrame) -> str:
        if rows.is_empty():
            return ""
        top = rows.sort(column, descending=True, maintain_order=True)
        values = top.select(column, f"{column}_low", f"{column}_high").row(0)
        return "{:.1%} ({:.1%} to {:.1%})".format(*values)

    return text


def count(condition: pl.Expr) -> Callable[[pl.DataFrame], str]:
    return lambda rows: f"{len(rows.filter(condition))} of {len(rows)}"


def spread(column: str) -> Callable[[pl.DataFrame], str]:
    return lambda rows: "{:g} [{:g}, {:g}]".format(*np.quantile(rows[column], [0.5, 0, 1]))


def rho(rows: pl.DataFrame) -> str:
    def statistic(x: np.ndarray, y: np.ndarray) -> float:
        return stats.spearmanr(x, y).statistic

    pairs = rows["density"].to_numpy(), rows["fitness"].to_numpy()
    result = stats.bootstrap(
        pairs, statistic, paired=True, n_resamples=1_000, method="percentile", rng=0
    )
    return "{:.2f} ({:.2f} to {:.2f})".format(statistic(*pairs), *result.confidence_interval)


def claims() -> str:
    dominants = (
        table("dominants").join(table("knockout"), on=KEYS).join(table("rule_density"), on=KEYS)
    )
    dominants = dominants.sort(KEYS).with_columns(
        density=pl.coalesce("exact", "sampled"),
        their_delta=pl.col("accuracy_no_memory") - pl.col("fitness"),
    )
    best, scaling = table("best"), table("scaling")
    last = table("fitness").filter(pl.col("update") == pl.max("update"))
    mix, binomial = (scaling.filter(ics=ics) for ics in ("mix", "binomial"))
    at_149 = table("baselines").filter(cells=149)
    score, top = mean("accuracy", ".1%"), highest("accuracy")
    in_use = pl.col("inputs_in_use").is_between(3, 8) & pl.col("hidden_in_use").is_between(3, 8)
    larger = pl.col("scale") > 1
    rows = [
        ("Final maximum fitness", "about 0.95", dominants, mean("fitness", ".3f")),
        (
            "Best dominant, 1,000 binomial ICs",
            "86.5%, 88.4%, 88.1%",
            best,
            highest("first_accuracy"),
        ),
        ("The same, 100,000 fresh ICs", "", best, top),
        ("Mean dominant, 1,000 ICs", "", table("accuracy"), score),
        ("The same under `strict`", "", table("accuracy"), mean("accuracy_strict", ".1%")),
        (
            "Below 55% under `strict`",
            "",
            table("accuracy"),
            count(pl.col("accuracy_strict") < 0.55),
        ),
        (
            "Rule density from 0.4 to 0.6",
            "many",
            dominants,
            count(pl.col("density").is_between(0.4, 0.6)),
        ),
        ("Spearman's ρ with fitness", "0.106", dominants, rho),
        ("Δw", "about -0.5", dominants, mean("delta_w", ".2f")),
        ("Δw as the authors computed it", "about -0.5", dominants, mean("their_delta", ".2f")),
        ("S_op", "between 0 and 1", dominants, mean("s_op", ".2f")),
        ("S_op above 0", "", dominants, count(pl.col("s_op") > 0)),
        ("Mean on `mix`, s = 1", "", mix.filter(scale=1), score),
        ("Mean on `mix`, s = 9", "little decline", mix.filter(scale=9), score),
        ("Best on `mix`, s = 9", "", mix.filter(scale=9), top),
        ("Best on `mix`, any s > 1", "above 95%", mix.filter(larger), top),
        ("Mean on `binomial`, s = 9", "little decline", binomial.filter(scale=9), score),
        ("Best on `binomial`, s = 9", "", binomial.filter(scale=9), top),
        ("Best on `binomial`, any s > 1", "above 95%", binomial.filter(larger), top),
        (
            "Best at 149 cells, `strict`",
            "above 76.9% and 82.33%",
            at_149.filter(criterion="strict"),
            top,
        ),
        ("Best at 149 cells, `consensus`", "", at_149.filter(criterion="consensus"), top),
        ("Inputs in use", "3 to 8", dominants, spread("inputs_in_use")),
        ("Hidden variables in use", "3 to 8", dominants, spread("hidden_in_use")),
        ("Both from 3 to 8", "", dominants, count(in_use)),
        ("Gates in the genome", "at most 120", dominants, spread("gates")),
        ("Mean generation at the end", "about 1,000", last, mean("mean_generation", ",.0f")),
    ]
    cells = [
        [name, paper, *(measure(frame.filter(treatment=t)) for t in TREATMENTS)]
        for name, paper, frame, measure in rows
    ]
    pooled = f"\nOver all {len(dominants)} dominants, ρ is {rho(dominants)}.\n"
    return markdown(["Measure", "Paper", *TREATMENTS], cells) + pooled


def early_curves() -> str:
    theirs = pl.read_csv(ROOT / "tests" / "data" / "golden_fitness.csv")
    ours, cells = table("fitness"), []
    for treatment, update in [
        ("1d", 100),
        ("1d", 200),
        ("1d", 300),
        *((t, 1000) for t in TREATMENTS),
    ]:
        a, b = (frame.filter(treatment=treatment, update=update) for frame in (theirs, ours))
        row = [treatment, f"{update:,}", str(len(a))]
        for column, style in (("max_fitness", ".3f"), ("mean_generation", ".1f")):
            p = stats.mannwhitneyu(a[column], b[column]).pvalue
            row.append(f"{a[column].mean():{style}} / {b[column].mean():{style}}, p = {p:.2f}")
        cells.append(row)
    titles = ["Treatment", "Update", "Their runs", "Maximum fitness", "Mean generation"]
    return markdown(titles, cells)


def controls() -> str:
    accuracy, contrasts = (published.table("controls", name) for name in ("accuracy", "contrasts"))
    rows = []
    for (name,), part in accuracy.group_by("treatment", maintain_order=True):
        cells = [
            (percent(part[measure].mean()), difference(contrasts, name, measure))
            for measure in ("accuracy", "accuracy_strict")
        ]
        rows.append([name, *cells[0], *cells[1]])
    return markdown(["Treatment", "`consensus`", "Contrast", "`strict`", "Contrast"], rows)
