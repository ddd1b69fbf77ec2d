"""Draw accuracy against cells from the published tables: python tools/headline_chart.py"""

import altair as alt
import polars as pl
from scipy import stats
from study_tables import RECORDS, ROOT, SCALABLE, folder, table

import cabits
from cabits.charts import theme

PICTURE = ROOT / "docs" / "pictures" / "headline.png"
RULES_NAMED = {"wolz-3": theme.INK, "gkl": theme.GREY}
COLOURS = {
    "record": theme.PALETTE[0],
    "scalable": theme.PALETTE[2],
    "the paper's algorithm: best": theme.PALETTE[5],
    "the paper's algorithm: mean of 30": theme.PALETTE[1],
    **RULES_NAMED,
    "other published rules": "#c4c4c4",
}
SCORE = ("cells", "accuracy", "accuracy_low", "accuracy_high")


def line(rows: pl.DataFrame, panel: str, kind: str, trained: pl.Expr | None = None) -> pl.DataFrame:
    beyond = pl.lit(False) if trained is None else ~trained
    return rows.select(
        *SCORE, panel=pl.lit(panel), kind=pl.lit(kind), line=pl.lit(kind), beyond=beyond
    )


def trained_for_it(study: str) -> pl.DataFrame:
    kind, panel = study.split("-")
    cells = table(study, "sizes")["cells"]
    rows = table(study, "scorecard").filter(criterion="strict")
    return line(rows, panel, kind, pl.col("cells").is_between(cells.min(), cells.max()))


def the_papers(panel: str) -> pl.DataFrame:
    tables = ROOT / "results" / "published" / "tables"
    rows = cabits.read_table(tables / "scaling.parquet").filter(treatment=panel, ics="binomial")
    best = cabits.read_table(tables / "best.parquet").filter(treatment=panel)["replicate"].item()
    accuracy, count = pl.col("accuracy"), rows["replicate"].n_unique()
    margin = stats.t.ppf(0.975, count - 1) * accuracy.std() / count**0.5
    means = rows.group_by("cells", maintain_order=True).agg(
        accuracy.mean(),
        accuracy_low=accuracy.mean() - margin,
        accuracy_high=accuracy.mean() + margin,
    )
    return pl.concat(
        [
            line(rows.filter(replicate=best), panel, "the paper's algorithm: best"),
            line(means, panel, "the paper's algorithm: mean of 30"),
        ]
    )


def published_rules() -> pl.DataFrame:
    rows = cabits.read_table(folder("record-1d") / "tables" / "baselines.parquet")
    rows = rows.filter(
        pl.col("treatment").is_null(), pl.col("machine") != "majority", criterion="strict"
    )
    return pl.concat(
        line(rule, "1d", name if name in RULES_NAMED else "other published rules").with_columns(
            line=pl.lit(name)
        )
        for (name,), rule in rows.partition_by("machine", as_dict=True).items()
    )


def panel_of(rows: pl.DataFrame, name: str) -> alt.LayerChart:
    title = "Accuracy" if name == "1d" else None
    scale = alt.Scale(domain=list(COLOURS), range=list(COLOURS.values()))
    base = theme.data(rows.filter(panel=name)).encode(
        x=alt.X(
            "cells:Q",
            title="Cells (log scale)",
            scale=alt.Scale(type="log", nice=False, padding=10),
            axis=alt.Axis(values=theme.log_axis()["values"], format="~s"),
        ),
        y=theme.share_axis("accuracy", title),
        color=alt.Color(
            "kind:N", title=None, scale=scale, legend=alt.Legend(columns=4, labelLimit=0)
        ),
        detail="line:N",
    )
    marked = base.transform_filter(alt.datum.kind != "other published rules")
    return alt.LayerChart(
        layer=[
            base.mark_line(strokeWidth=1.5),
            marked.mark_rule().encode(
                y=theme.share_axis("accuracy_low", title), y2="accuracy_high:Q"
            ),
            marked.transform_filter(~alt.datum.beyond).mark_circle(size=22, opacity=1),
            marked.transform_filter(alt.datum.beyond).mark_point(size=26, fill="white", opacity=1),
            *theme.reference_line(0.5),
        ],
        width=250,
        height=300,
        title=theme.panel_title(name.upper()),
    )


def headline_chart() -> theme.Chart:
    panels = ["1d", "2d", "3d"]
    rows = pl.concat(
        [published_rules(), *map(the_papers, panels), *map(trained_for_it, SCALABLE + RECORDS)]
    )
    return theme.themed(
        alt.concat(*(panel_of(rows, name) for name in panels), columns=3),
        "Machines scale when they are trained to",
        "Binomial initial configurations; strict, but consensus for the paper's algorithm.",
        "Bars are 95% intervals, and the dashed line is chance.",
        "Open points lie outside the range that a machine is meant for.",
    )


if __name__ == "__main__":
    cabits.charts.save_chart(headline_chart(), PICTURE)
