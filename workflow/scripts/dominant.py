"""Take a replicate's fittest individual."""

from pathlib import Path

from cabits.study.pieces import dominant_of
from cabits.workflow.job import running

with running(snakemake) as job:
    job.save(*dominant_of(Path(job.input.source), job.treatment, job.replicate), kind="dominants")
