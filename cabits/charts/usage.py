"""How many gates, inputs and hidden variables the dominants use."""

import altair as alt
import polars as pl

from cabits.charts import theme
from cabits.charts.boxes import box_height, box_layers
from cabits.charts.frames import takes_any_frame

_COUNTS = {
    "gates": "Gates in the genome",
    "gates_in_use": "Gates in use",
    "inputs_in_use": "Inputs in use",
    "hidden_in_use": "Hidden variables in use",
    "signals_in_use": "Signals in use",
}


@takes_any_frame
def usage_chart(dominants: pl.DataFrame) -> theme.Chart:
    panels = []
    for column, title in _COUNTS.items():
        if column == "signals_in_use" and not (column in dominants and dominants[column].sum()):
            continue
        x = alt.X(
            f"{column}:Q",
            title=title,
            scale=theme.spanning(dominants[column], 0, 4),
            axis=alt.Axis(tickMinStep=1, tickCount=5),
        )
        tooltip = theme.tooltips(treatment="Treatment", replicate="Replicate", **{column: title})
        panel = alt.layer(*box_layers(dominants, x, tooltip))
        panels.append(panel.properties(width=theme.PANEL_WIDTH, height=box_height(dominants)))
    return theme.themed(
        alt.concat(*panels, columns=2),
        "The parts that dominants use",
        "A part is in use if it can affect the output.",
    )
