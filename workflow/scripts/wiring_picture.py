"""Draw the wiring of a treatment's best dominant."""

from cabits.charts.wiring import wiring_chart, wiring_dot
from cabits.files import write_text
from cabits.machines.stored import load
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    machine = load(snakemake.input.best[0]).machine
    figure.save(wiring_chart(machine, f"Wiring of {figure.of_best(figure.rows('best'))}"))
    write_text(figure.files[".dot"], wiring_dot(machine))
