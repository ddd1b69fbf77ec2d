"""Draw and animate a wound in the lattice of a treatment's best dominant."""

from cabits.charts.healing import wound_chart
from cabits.charts.pixels import save_animation
from cabits.charts.runs import frames_of
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    wound = figure.rows("wound")
    figure.save(wound_chart(wound, f"A wound in {figure.of_best(wound)}"))
    save_animation(frames_of(wound, "cells"), figure.files[".gif"])
