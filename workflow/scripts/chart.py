"""Call the rule's function on the study's tables, and save its chart."""

from cabits.storage.frames import read_table
from cabits.workflow.drawing import drawing

with drawing(snakemake) as figure:
    tables = map(read_table, snakemake.input.tables)
    figure.save(figure.job.call(*tables, **snakemake.params.arguments))
