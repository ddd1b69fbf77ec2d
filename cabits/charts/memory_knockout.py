"""The change in accuracy when memory is knocked out."""

import altair as alt
import polars as pl

from cabits.charts import theme
from cabits.charts.boxes import box_height, box_layers
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def memory_knockout_chart(knockout: pl.DataFrame) -> theme.Chart:
    x = alt.X(
        "delta_w:Q",
        title="Change in accuracy without memory, Δw",
        scale=theme.spanning(knockout["delta_w"], -1, 0.1),
        axis=alt.Axis(tickCount=6),
    )
    tooltip = theme.tooltips(
        treatment="Treatment",
        replicate="Replicate",
        delta_w="Δw",
        accuracy_text="Intact",
        accuracy_no_memory_text="Without memory",
    )
    rows = theme.with_interval(theme.with_interval(knockout), "accuracy_no_memory")
    layers = box_layers(rows, x, tooltip) + theme.reference_line(0, "no change", vertical=True)
    chart = alt.layer(*layers).properties(width=theme.WIDTH, height=box_height(knockout))
    return theme.themed(
        chart, "What the dominants lose without memory", theme.sample_note(knockout)
    )
