"""Draw one figure of a study from its tables."""

import inspect
import logging
from collections.abc import Callable
from pathlib import Path

import altair as alt
from altair.utils.schemapi import debug_mode
from PIL import Image

from cabits.charts import theme
from cabits.charts.export import save_with_scripts
from cabits.checking.errors import InputError
from cabits.files import atomic_write, write_text
from cabits.report.figures import FORMATS, Drawing
from cabits.storage.frames import read_table

NOT_DRAWN = "This figure could not be drawn"


def draw(drawing: Drawing, function: Callable[..., theme.Chart], scripts: str) -> None:
    """A figure whose data is refused, as too large perhaps, says so in its place."""
    tables = [read_table(f"{drawing.folder}/tables/{t}.parquet") for t in drawing.figure.tables]
    if drawing.treatment:
        tables = [table.filter(treatment=drawing.treatment) for table in tables]
    offered, taken = {**drawing.facts, "stem": drawing.stem}, inspect.signature(function).parameters
    arguments = {key: value for key, value in offered.items() if key in taken}
    paths = [Path(drawing.stem + suffix) for suffix in FORMATS]
    try:
        with debug_mode(False):  # or Altair checks every part against its schema, which is slow
            chart = function(*tables, **arguments, **drawing.figure.arguments)
            save_with_scripts(chart, paths, scripts)
    except (ValueError, MemoryError) as error:
        if isinstance(error, InputError) and "cannot be written" in str(error):
            raise
        cause = str(error).strip().partition("\n")[0] or "there is too little memory"
        logging.warning("%s could not be drawn: %s", paths[0], cause)
        logging.info("It was refused here:", exc_info=True)
        blank = alt.Chart(alt.InlineData([{}]), width=1, height=1).mark_point(opacity=0)
        save_with_scripts(theme.themed(blank, NOT_DRAWN, cause), paths, scripts)
        if ".dot" in drawing.figure.more_formats:
            write_text(Path(f"{drawing.stem}.dot"), "digraph {}\n")
        if ".gif" in drawing.figure.more_formats:
            with atomic_write(Path(f"{drawing.stem}.gif")) as file:
                Image.new("L", (1, 1), 255).save(file, "GIF")
