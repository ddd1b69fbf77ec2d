"""The dominants' accuracy, beside the paper's best."""

import altair as alt
import polars as pl

from cabits.automaton.lattice import Lattice
from cabits.charts import theme
from cabits.charts.boxes import box_height, box_layers, treatment_rows
from cabits.charts.frames import takes_any_frame
from cabits.machines.paper import BEST_ACCURACY

_OURS, _THEIRS = "Our best, scored again", "The paper's best"


@takes_any_frame
def accuracy_chart(accuracy: pl.DataFrame, best: pl.DataFrame | None = None) -> theme.Chart:
    """With the `best` table it marks each best dominant's second score, and the paper's best."""
    x = alt.X(
        "accuracy:Q",
        title="Accuracy",
        scale=theme.spanning(accuracy["accuracy"], 0.45, 1),
        axis=alt.Axis(format="%", tickCount=6),
    )
    tooltip = theme.tooltips(treatment="Treatment", replicate="Replicate", accuracy_text="Accuracy")
    layers = box_layers(theme.with_interval(accuracy), x, tooltip)
    layers += theme.reference_line(0.5, "chance", vertical=True)
    notes = [theme.sample_note(accuracy)]
    if best is not None:
        marks = _marks(best)
        shapes = {_OURS: "triangle-up", _THEIRS: "diamond"}
        shown = [mark for mark in shapes if mark in marks["mark"]]
        points = theme.data(marks).mark_point(
            stroke=theme.INK,
            strokeWidth=1.2,
            filled=True,
            size=110,
            opacity=1,
            yOffset=alt.ExprRef("datum.offset"),
        )
        layers.append(
            points.encode(
                x=x,
                y=treatment_rows(theme.treatments_in(accuracy)),
                color=theme.treatment_colour(theme.treatments_in(accuracy), legend=False),
                shape=alt.Shape(
                    "mark:N",
                    title=None,
                    legend=alt.Legend(symbolFillColor="white"),
                    scale=alt.Scale(domain=shown, range=[shapes[mark] for mark in shown]),
                ),
                tooltip=theme.tooltips(treatment="Treatment", mark="Mark", text="Accuracy"),
            )
        )
        notes.append(f"The best is scored again on {theme.listed(best, 'samples')} fresh ones.")
    chart = alt.layer(*layers).properties(width=theme.WIDTH, height=1.2 * box_height(accuracy))
    return theme.themed(chart, "Accuracy of the dominants", *notes)


def _marks(best: pl.DataFrame) -> pl.DataFrame:
    marks = []
    for row in theme.with_interval(best).iter_rows(named=True):
        marks.append((row["treatment"], _OURS, row["accuracy"], row["accuracy_text"], 19))
        paper = BEST_ACCURACY.get(Lattice(row["shape"], row["radius"]))
        if paper and (row["ics"], row["criterion"]) == ("binomial", "consensus"):
            marks.append((row["treatment"], _THEIRS, paper, f"{paper:.1%}, n = 1,000", -16))
    return pl.DataFrame(marks, ["treatment", "mark", "accuracy", "text", "offset"], orient="row")
