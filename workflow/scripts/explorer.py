"""Write the pages on which to play with the best dominants."""

from pathlib import Path

from cabits.report.page import write_explorer
from cabits.workflow.job import running

with running(snakemake) as job:
    for page in job.output.pages:
        write_explorer(job.folder, Path(page))
