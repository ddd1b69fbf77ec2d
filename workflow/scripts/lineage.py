"""Score each ancestor of a dominant."""

import polars as pl

from cabits.analysis.lineage import score_line
from cabits.machines.stored import choose
from cabits.study.replicate import finished_line
from cabits.workflow.job import running

with running(snakemake) as job:
    (piece,), treatment = job.pieces(), job.params.treatment
    line = finished_line(treatment, piece.replicate, job.folder)
    machines = [choose(line.slice(row, 1), "lineage").machine for row in range(len(line))]
    options = piece.options() | piece.task()
    scores = score_line(machines, treatment.lattice, rng=piece.rng(), **options)
    piece.save(pl.DataFrame(line).drop("task").hstack(scores), piece.replicate)
