"""Operational self-organization."""

import altair as alt
import polars as pl

from cabits.charts import theme
from cabits.charts.boxes import box_height, box_layers
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def self_organization_chart(knockout: pl.DataFrame) -> theme.Chart:
    x = alt.X(
        "s_op:Q",
        title="Operational self-organization, S_op",
        scale=theme.spanning(knockout["s_op"], -0.1, 1),
        axis=alt.Axis(tickCount=6),
    )
    tooltip = theme.tooltips(
        treatment="Treatment",
        replicate="Replicate",
        s_op="S_op",
        accuracy_text="Intact",
        accuracy_no_communication_text="Without neighbours",
    )
    rows = theme.with_interval(theme.with_interval(knockout), "accuracy_no_communication")
    layers = box_layers(rows, x, tooltip) + theme.reference_line(0, "no benefit", vertical=True)
    notes = [theme.sample_note(knockout)]
    if undefined := knockout["s_op"].null_count():
        notes.append(f"Dominants left out because both accuracies are 0: {undefined}.")
    chart = alt.layer(*layers).properties(width=theme.WIDTH, height=box_height(knockout))
    return theme.themed(chart, "How much accuracy comes from communication", *notes)
