"""Test each treatment against its control."""

from pathlib import Path

from cabits.analysis.contrasts import Settings, contrast
from cabits.storage.frames import read_table
from cabits.workflow.job import running

with running(snakemake) as job:
    tables = {Path(path).stem: read_table(path) for path in job.input.tables}
    wanted = {name: Settings(**own["contrasts"]) for name, own in job.params.settings.items()}
    job.save(job.output[0], contrast(tables, wanted).to_arrow(), job.params.settings)
