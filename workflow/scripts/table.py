"""Gather the pieces of one table."""

from pathlib import Path

from cabits.study.pieces import gathered
from cabits.workflow.job import running

with running(snakemake) as job:
    job.save(*gathered(map(Path, job.input)))
