"""Copy a study's outcome to results/published/ or beside it, small enough to commit."""

import json
import os
import platform
import shutil
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import polars as pl

import cabits
from cabits.checking.errors import InputError
from cabits.files import reason, write_bytes, write_text
from cabits.storage.frames import read_table, write_table
from cabits.storage.parquet import FORMAT_VERSION, read_stamp
from cabits.study.config import read_recorded_study
from cabits.study.contents import drawings, explorers
from cabits.study.extending import stored_tables
from cabits.study.model import COST_FILE, STUDY_FILE, Study, config_text
from cabits.study.own_tasks import function_named
from cabits.study.usage import USAGE

FITNESS_EVERY = 10
# The report holds every chart's interactive form, and one copy of its scripts.
LEFT_OUT = ("charts/*.html", "charts/*.json")


def publish(study: Study, files: list[Path]) -> None:
    """An existing folder is written to only by a study that extends it, and loses no file."""
    published, draft = study.published_folder, study.folder / "publishing"
    if published.exists() and not (study.extends and published.samefile(study.extends)):
        raise InputError(
            f"{published}: exists already; move it away to publish {study.name}, or set publish_as"
        )
    shutil.rmtree(draft, ignore_errors=True)
    try:
        _fill(draft, study, files)
        if not published.exists():
            draft.rename(published)
            return
        for path in sorted(filter(Path.is_file, draft.rglob("*"))):
            write_bytes(published / path.relative_to(draft), path.read_bytes())
        shutil.rmtree(draft)
    except OSError as error:
        raise InputError(f"{published}: cannot be written: {reason(error)}") from None


def redraw(folder: Path) -> None:
    """Make a study's charts, explorers and report from its config and tables alone."""
    from cabits.charts.export import vega_scripts
    from cabits.report.drawing import draw
    from cabits.report.page import write_explorer, write_report

    study, rows = read_recorded_study(folder), stored_tables(folder)
    if "dominants" not in rows:
        raise InputError(f"{folder}: has no tables/dominants.parquet")
    figures = drawings(study, rows, str(folder))
    pages = list(map(Path, explorers(study, rows, str(folder))))
    for drawing in figures:
        draw(drawing, function_named(drawing.function), vega_scripts())
    for page in pages:
        write_explorer(folder, page)
    write_report(study.name, folder, list(rows), figures, vega_scripts(), pages)


def _fill(draft: Path, study: Study, files: list[Path]) -> None:
    extended = Path(study.extends) if study.extends else None
    for path in files:
        place = path.relative_to(study.folder)
        if path.suffix == ".parquet":
            _copy_table(path, draft / place, extended and extended / place)
        elif not any(map(place.match, LEFT_OUT)):
            write_bytes(draft / place, path.read_bytes())
    cost = _cost(study.folder / USAGE)
    if extended:
        study = replace(study, extends=None, dominants=read_recorded_study(extended).dominants)
        if (extended / COST_FILE).exists():
            first = json.loads((extended / COST_FILE).read_bytes())
            cost = first | {"additions": [*first.get("additions", ()), cost]}
    write_text(draft / STUDY_FILE, config_text(study.as_config()))
    write_text(draft / COST_FILE, json.dumps(cost, indent=2) + "\n")


def _copy_table(source: Path, target: Path, stored: Path | None) -> None:
    table = read_table(source)
    if source.stem == "fitness":
        update = pl.col("update")
        table = table.filter(
            (update % FITNESS_EVERY == 0) | (update == update.max().over("treatment"))
        )
    if stored and stored.exists() and read_table(stored).equals(table):
        write_bytes(target, stored.read_bytes())  # with the stamp of what really made it
    else:
        write_table(target, table, source.stem, read_stamp(source)["settings"])


def _cost(folder: Path) -> dict[str, Any]:
    """Of every job that ever ran in this study's folder, reruns included."""
    records = [json.loads(path.read_text()) for path in folder.glob("*.json")]
    if not records:
        raise InputError(f"{folder}: holds no record of what the study cost")
    jobs = pl.DataFrame(records, infer_schema_length=None).sort("began")
    busy_until = pl.col("ended").cum_max().shift(fill_value=0)
    wall = (pl.col("ended") - pl.max_horizontal("began", busy_until)).clip(0).sum()
    stages = jobs.group_by("stage", maintain_order=True).agg(
        jobs=pl.len(),
        cpu_seconds=pl.sum("cpu_seconds").round(),
        most_cpu_seconds=pl.max("cpu_seconds").round(1),
        peak_mb=pl.max("peak_mb").cast(pl.Float64).round(),
        commits=pl.col("commit").drop_nulls().unique(maintain_order=True),
    )
    return {
        "format_version": FORMAT_VERSION,
        "versions": {
            "cabits": cabits.__version__,
            "python": platform.python_version(),
            **{name: version(name) for name in ("numpy", "snakemake")},
        },
        "processors": jobs["processor"].unique(maintain_order=True).to_list(),
        "cores": os.cpu_count(),
        "wall_seconds": round(jobs.select(wall).item()),
        "cpu_seconds": round(jobs["cpu_seconds"].sum()),
        "peak_mb": stages["peak_mb"].max(),
        "stages": stages.to_dicts(),
    }
