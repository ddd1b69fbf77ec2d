"""Take one treatment's rows from a published table."""

from pathlib import Path

from cabits.study.pieces import rows_of
from cabits.workflow.job import running

with running(snakemake) as job:
    job.save(*rows_of(Path(job.input.table), job.treatment))
