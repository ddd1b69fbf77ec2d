"""Fitness against rule density."""

import altair as alt
import polars as pl

from cabits.analysis.statistics import spearman
from cabits.charts import theme
from cabits.charts.frames import takes_any_frame


@takes_any_frame
def rule_density_chart(rule_density: pl.DataFrame, dominants: pl.DataFrame) -> theme.Chart:
    keys = ["treatment", "replicate"]
    rows = rule_density.select(*keys, density=pl.coalesce("exact", "sampled")).join(
        dominants.select(*keys, "fitness"), on=keys, maintain_order="left"
    )
    treatments = theme.treatments_in(rows)
    points = (
        theme.data(rows)
        .mark_point(filled=True, size=70, opacity=0.85, stroke="white", strokeWidth=0.6)
        .encode(
            x=alt.X(
                "density:Q",
                title="Rule density",
                scale=alt.Scale(domain=[0, 1]),
                axis=alt.Axis(tickCount=5),
            ),
            y=alt.Y(
                "fitness:Q",
                title="Fitness of the dominant",
                scale=theme.spanning(rows["fitness"] - 0.005, 0.9, 1),
            ),
            tooltip=theme.tooltips(
                treatment="Treatment", replicate="Replicate", density="Density", fitness="Fitness"
            ),
            **theme.treatment_marks(treatments),
        )
    )
    chart = alt.layer(points, *theme.reference_line(0.5, "one half", vertical=True))
    each = ", ".join(f"{name} {_rho(rows.filter(treatment=name))}" for name in treatments)
    return theme.themed(
        chart.properties(width=theme.WIDTH, height=theme.HEIGHT),
        "Fitness against rule density",
        f"Spearman's ρ over all dominants (n = {len(rows)}): {_rho(rows)}. By treatment: {each}.",
    )


def _rho(rows: pl.DataFrame) -> str:
    rho = spearman(rows["density"], rows["fitness"])
    return "undefined" if rho is None else f"{rho:.3f}"
