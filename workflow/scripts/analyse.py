"""Call the rule's function on each dominant, with its settings and a random stream of its own."""

from cabits.machines.stored import load
from cabits.workflow.job import running

with running(snakemake) as job:
    for source, piece in zip(job.input, job.pieces(), strict=False):
        dominant = load(source)
        piece.save(job.analyse(dominant, piece), dominant.replicate)
