"""Draw and animate an example run of a treatment's best dominant."""

from cabits.charts.pixels import save_animation
from cabits.charts.runs import example_chart, frames_of
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    is_large = snakemake.params.figure == "large_run"
    example = figure.rows("examples").filter(size="large" if is_large else "own")
    title = f"{'A large run' if is_large else 'A run'} of {figure.of_best(example)}"
    figure.save(example_chart(example, title))
    save_animation(frames_of(example, "cells"), figure.files[".gif"])
