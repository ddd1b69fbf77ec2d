"""Accuracy along each dominant's line of descent."""

from collections.abc import Sequence

import altair as alt
import polars as pl

from cabits.charts import theme
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def lineage_chart(
    lineage: pl.DataFrame, best: pl.DataFrame | None = None, treatments: Sequence[str] | None = None
) -> theme.Chart:
    """The `best` table says whose line stands out; without it, one that ends highest does.

    Give all the study's `treatments` to keep the colours of its other charts.
    """
    chosen = {} if best is None else dict(best.select("treatment", "replicate").rows())
    rows = theme.with_interval(lineage.drop("genome", strict=False).with_row_index("row"))
    panels = [
        _panel(rows.filter(treatment=name), name, colour, chosen.get(name))
        for name, colour in theme.palette(lineage, treatments).items()
    ]
    return theme.themed(
        alt.concat(*panels, columns=1),
        "Accuracy of the dominants' ancestors",
        "A line for each replicate, the best one's thick. Triangles mark its jumps, each with its "
        "row of the table.",
        theme.sample_note(lineage),
    )


def _panel(rows: pl.DataFrame, name: str, colour: str, leader: int | None) -> alt.LayerChart:
    last = rows.unique("replicate", keep="last")
    if leader not in last["replicate"].to_list():
        leader = last.sort("accuracy", descending=True, maintain_order=True)["replicate"][0]
    changes = pl.col("accuracy").diff().fill_null(1).ne(0).over("replicate")
    rows = rows.filter(changes | pl.col("row").is_in(last["row"].to_list())).select(
        "replicate", "row", "origin_time", "generation", "accuracy", "accuracy_text", "is_jump"
    )
    tooltip = theme.tooltips(
        replicate="Replicate", row="Row", generation="Generation", accuracy_text="Accuracy"
    )
    x = alt.X("origin_time:Q", title="Update of birth", axis=alt.Axis(tickMinStep=1, tickCount=6))
    y = theme.share_axis("accuracy", "Accuracy")
    others, first, jumps = (
        theme.data(part).encode(x=x, y=y, detail="replicate:N", tooltip=tooltip)
        for part in (rows, rows.filter(replicate=leader), rows.filter("is_jump", replicate=leader))
    )
    return alt.LayerChart(
        layer=theme.with_rows(
            [
                others.mark_line(
                    interpolate="step-after", color=colour, strokeWidth=0.7, opacity=0.35
                ),
                first.mark_line(interpolate="step-after", color=colour, strokeWidth=2.5),
                jumps.mark_point(
                    shape="triangle-up", color=theme.INK, filled=True, size=60, opacity=1
                ),
                jumps.mark_text(align="right", dx=-6, dy=-6, fontSize=10).encode(text="row:N"),
            ]
        ),
        width=theme.WIDTH,
        height=200,
        title=theme.panel_title(f"{name}: the thick line is replicate {leader}"),
    )
