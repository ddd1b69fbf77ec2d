"""Accuracy and steps to consensus, against the initial density."""

import altair as alt
import polars as pl

from cabits.charts import theme
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def difficulty_chart(difficulty: pl.DataFrame) -> theme.Chart:
    right = pl.col("accuracy") * pl.col("samples")
    means = difficulty.group_by("treatment", "ones", "density", maintain_order=True).agg(
        pl.mean("accuracy"),
        worst=pl.min("accuracy"),
        best=pl.max("accuracy"),
        steps=((pl.col("mean_steps") * right).sum() / right.sum()).fill_nan(None),
    )
    base = theme.data(means).encode(
        x=alt.X("density:Q", title="Initial density of ones", axis=alt.Axis(tickCount=5)),
        color=theme.treatment_colour(theme.treatments_in(means)),
        tooltip=theme.tooltips(
            treatment="Treatment",
            ones="Ones",
            accuracy="Mean accuracy",
            worst="Worst dominant",
            best="Best dominant",
            steps="Mean steps",
        ),
    )
    line = base.mark_line(point=alt.OverlayMarkDef(size=14), strokeWidth=1.5)
    y = alt.Y(
        "accuracy:Q",
        title="Accuracy",
        scale=alt.Scale(domain=[0, 1]),
        axis=alt.Axis(format="%", tickCount=5),
    )
    size = {"width": theme.PANEL_WIDTH, "height": theme.HEIGHT}
    accuracy = alt.layer(line.encode(y=y), *theme.reference_line(0.5, "chance"))
    steps = line.encode(y=alt.Y("steps:Q", title="Steps to the right consensus"))
    return theme.themed(
        alt.concat(accuracy.properties(**size), steps.properties(**size), columns=2),
        "Accuracy and speed against initial density",
        f"Means over the dominants, each on {theme.listed(difficulty, 'samples')} initial "
        "configurations of each density; consensus criterion.",
    )
