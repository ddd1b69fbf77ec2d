"""Write the study's settings. Remove tables and charts that would pass for part of it."""

from pathlib import Path

from cabits.files import write_text
from cabits.study.model import config_text
from cabits.workflow.job import running

with running(snakemake) as job:
    record = job.params.settings
    write_text(Path(job.output.config), config_text(record["config"]))
    possible = {path for pattern in record["possible"] for path in job.folder.glob(pattern)}
    for path in possible - set(map(Path, record["current"])):
        path.unlink()
