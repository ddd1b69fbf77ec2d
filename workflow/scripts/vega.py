"""Bundle the scripts that draw charts in a browser, once for all pages."""

from pathlib import Path

from cabits.charts.export import vega_scripts
from cabits.files import write_text
from cabits.workflow.job import running

with running(snakemake) as job:
    write_text(Path(job.output[0]), vega_scripts())
