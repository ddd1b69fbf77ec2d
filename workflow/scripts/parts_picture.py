"""Draw what each part of a treatment's best dominant is worth."""

from cabits.charts.parts import parts_chart
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    best = figure.rows("best")
    parts = figure.rows("parts").filter(replicate=best["replicate"][0])
    figure.save(parts_chart(parts, f"Knockouts of each part of {figure.of_best(best)}"))
