"""Accuracy at every size of a range."""

from collections.abc import Sequence

import altair as alt
import polars as pl

from cabits.automaton.lattice import shape_text
from cabits.charts import theme
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def sizes_chart(sizes: pl.DataFrame, treatments: Sequence[str] | None = None) -> theme.Chart:
    """Give all the study's `treatments` to keep the colours of its other charts."""
    panels = [
        _panel(sizes.filter(treatment=name), name, colour)
        for name, colour in theme.palette(sizes, treatments).items()
    ]
    notes = [f"{theme.sample_note(sizes)} The band is the 95% interval."]
    if not sizes["in_proportion"].all():
        notes.append("Along the line all sides grow together. Rings are lattices of other shapes.")
    return theme.themed(alt.concat(*panels, columns=1), "Accuracy at every size", *notes)


def _panel(sizes: pl.DataFrame, name: str, colour: str) -> alt.LayerChart:
    shapes = pl.Series([shape_text(shape) for shape in sizes["shape"].to_list()])
    rows = theme.with_interval(sizes).select("cells", "in_proportion", "^accuracy.*$", shape=shapes)
    worst = rows.sort("accuracy").row(0, named=True)
    is_wide = rows["cells"].to_numpy().max() > 10 * rows["cells"].to_numpy().min()
    x = alt.X(
        "cells:Q",
        title="Cells (log scale)" if is_wide else "Cells",
        scale=alt.Scale(type="log" if is_wide else "linear", nice=False, zero=False, padding=8),
        axis=theme.log_axis() if is_wide else alt.Axis(format=",d", tickMinStep=1),
    )
    y = alt.Y(
        "accuracy:Q",
        title="Accuracy",
        scale=theme.spanning(rows["accuracy_low"], 0.8, 1),
        axis=alt.Axis(format="%", tickCount=5),
    )
    tooltip = theme.tooltips(shape="Lattice", accuracy_text="Accuracy")
    along = theme.data(rows.filter("in_proportion")).encode(x=x)
    low = alt.Y("accuracy_low:Q", title="Accuracy")
    layers = [
        along.mark_line(color=colour, strokeWidth=1.2).encode(y=y),
        along.mark_area(color=colour, opacity=0.2).encode(y=low, y2="accuracy_high:Q"),
        along.mark_circle(color=colour, size=10).encode(y=y, tooltip=tooltip),
    ]
    if len(others := rows.filter(~pl.col("in_proportion"))):
        rings = theme.data(others).mark_point(color=colour, size=14, strokeWidth=0.8, opacity=0.7)
        layers.append(rings.encode(x=x, y=y, tooltip=tooltip))
    return alt.LayerChart(
        layer=layers,
        width=theme.WIDTH,
        height=170,
        title=theme.panel_title(
            f"{name}: lowest of {len(rows):,} lattices {worst['accuracy']:.1%}, at {worst['shape']}"
        ),
    )
