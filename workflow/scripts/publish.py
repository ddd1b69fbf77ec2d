"""Copy a study's outcome to its published folder."""

from pathlib import Path

from cabits.study.publishing import publish
from cabits.workflow.job import running

with running(snakemake) as job:
    publish(job.params.study, [Path(path) for path in job.input])
