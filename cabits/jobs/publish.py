"""Copy a study's outcome to results/published/, small enough to commit."""

import json
import os
import platform
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import Any

import polars as pl

import cabits
from cabits.checking.errors import InputError
from cabits.jobs.job import Job
from cabits.jobs.usage import USAGE
from cabits.storage.files import reason, write_text
from cabits.storage.frames import read_table, write_table
from cabits.storage.parquet import FORMAT_VERSION, read_stamp
from cabits.study.model import PUBLISHED, STUDY_FILE
from cabits.workflow.launch import config_text

FITNESS_EVERY = 10
# The report holds every chart's interactive form, and one copy of its scripts.
LEFT_OUT = (".html", ".json")


def run(job: Job) -> None:
    published = job.folder.with_name(PUBLISHED)
    if published.exists():
        raise InputError(f"{published}: exists already; move it away to publish {job.folder.name}")
    draft = job.folder / "publishing"
    shutil.rmtree(draft, ignore_errors=True)
    try:
        _fill(draft, job)
        draft.rename(published)
    except OSError as error:
        raise InputError(f"{published}: cannot be written: {reason(error)}") from None


def _fill(draft: Path, job: Job) -> None:
    for name in job.settings["tables"]:
        path = Path("tables", f"{name}.parquet")
        table = read_table(job.folder / path)
        if name == "fitness":
            update = pl.col("update")
            table = table.filter(
                (update % FITNESS_EVERY == 0) | (update == update.max().over("treatment"))
            )
        write_table(draft / path, table, name, read_stamp(job.folder / path)["settings"])
    (draft / "charts").mkdir()
    for file in [*job.settings["charts"], "report.html"]:
        if file == "report.html" or not file.endswith(LEFT_OUT):
            shutil.copyfile(job.folder / file, draft / file)
    write_text(draft / STUDY_FILE, config_text(job.settings["config"]))
    write_text(draft / "run.json", json.dumps(_cost(job.folder / USAGE), indent=2) + "\n")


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
