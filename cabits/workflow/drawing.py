"""What the scripts that draw share."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import altair as alt
import polars as pl
from PIL import Image

from cabits.charts import theme
from cabits.charts.export import save_with_scripts
from cabits.checking.errors import InputError
from cabits.files import atomic_write, write_text
from cabits.report.figures import FORMATS
from cabits.storage.frames import read_table
from cabits.workflow.job import Job, running

NOT_DRAWN = "This figure could not be drawn"


class Drawing:
    def __init__(self, job: Job) -> None:
        self.job, self.files = job, {Path(path).suffix: Path(path) for path in job.output}

    def rows(self, table: str) -> pl.DataFrame:
        return pl.concat(read_table(path) for path in self.job.input[table])

    def of_best(self, rows: pl.DataFrame) -> str:
        return f"the best {self.job.treatment} dominant (replicate {rows['replicate'][0]})"

    def save(self, chart: theme.Chart) -> None:
        paths = [self.files[suffix] for suffix in FORMATS]
        save_with_scripts(chart, paths, Path(self.job.input.scripts))


@contextmanager
def drawing(snakemake: Any) -> Iterator[Drawing]:
    """A figure whose data is refused, as too large perhaps, says so in its place."""
    with running(snakemake) as job:
        figure = Drawing(job)
        try:
            yield figure
        except (ValueError, MemoryError) as error:
            if isinstance(error, InputError) and "cannot be written" in str(error):
                raise
            cause = str(error).strip().partition("\n")[0] or "there is too little memory"
            logging.warning("%s could not be drawn: %s", job.output[0], cause)
            logging.info("It was refused here:", exc_info=True)
            blank = alt.Chart(alt.InlineData([{}]), width=1, height=1).mark_point(opacity=0)
            figure.save(theme.themed(blank, NOT_DRAWN, cause))
            if ".dot" in figure.files:
                write_text(figure.files[".dot"], "digraph {}\n")
            if ".gif" in figure.files:
                with atomic_write(figure.files[".gif"]) as file:
                    Image.new("L", (1, 1), 255).save(file, "GIF")
