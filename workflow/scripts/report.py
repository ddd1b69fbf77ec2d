"""Put a study's findings and charts on one page."""

from pathlib import Path

from cabits.report.page import write_report
from cabits.workflow.job import running

with running(snakemake) as job:
    scripts = Path(job.input.scripts).read_text(encoding="utf-8")
    explorers = list(map(Path, job.input.explorers))
    name, tables, drawings = job.folder.name, job.params.tables, job.params.drawings
    write_report(name, job.folder, tables, drawings, scripts, explorers)
