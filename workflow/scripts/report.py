"""Put a study's charts and headline numbers on one page."""

from pathlib import Path

from cabits.files import write_text
from cabits.report.headline import TABLES
from cabits.report.page import report_page
from cabits.storage.frames import read_table
from cabits.workflow.job import running

with running(snakemake) as job:
    paths = map(Path, job.input.tables)
    tables = {path.stem: read_table(path) for path in paths if path.stem in TABLES}
    scripts = Path(job.input.scripts).read_text(encoding="utf-8")
    explorers = [Path(path) for path in job.input.explorers]
    page = report_page(job.folder.name, tables, job.params.figures, scripts, explorers)
    write_text(Path(job.output[0]), page)
