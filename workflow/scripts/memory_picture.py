"""Draw the hidden variables of a treatment's best dominant during its example run."""

from cabits.charts.runs import memory_chart
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    example = figure.rows("examples").filter(size="own")
    figure.save(memory_chart(example, f"Memory of {figure.of_best(example)}"))
