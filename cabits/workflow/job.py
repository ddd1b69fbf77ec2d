"""What the scripts in workflow/scripts/ share: a log, messages, random numbers and stamps."""

import inspect
import logging
import os
import signal
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import timedelta
from importlib import import_module
from pathlib import Path
from runpy import run_path
from typing import TYPE_CHECKING, Any

import numpy as np

from cabits.automaton.trial import Keywords
from cabits.checking.errors import InputError
from cabits.study.model import digest, stream
from cabits.study.own_tasks import keywords_for
from cabits.study.usage import recording_usage

if TYPE_CHECKING:  # Snakemake itself imports this module, and needs none of these
    import polars as pl
    import pyarrow as pa

LOG_SECONDS = 10
SNAKEMAKE_PID = "CABITS_SNAKEMAKE_PID"


@contextmanager
def running(snakemake: Any) -> Iterator["Job"]:
    """Log the job, record its cost, and turn trouble that a user can mend into one line."""
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING)
    # Snakemake erases a log before each attempt, so a copy keeps them all.
    logs = [name for log in snakemake.log for name in (log, f"{log}.history")]
    logging.raiseExceptions = False  # a full disk is reported once, by the write that matters
    logging.basicConfig(
        level=logging.INFO,
        format="%(asctime)s %(message)s",
        datefmt="%Y-%m-%d %H:%M:%S",
        handlers=[terminal, *(logging.FileHandler(log, "a", "utf-8", delay=True) for log in logs)],
    )
    job = Job(snakemake)
    try:
        with recording_usage(job.folder, snakemake.rule, job.treatment):
            yield job
    except InputError as error:
        logging.error("Error: %s", error)
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception:
        logging.exception("The job failed")
        sys.exit(1)


class Job:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.params = snakemake.input, snakemake.output, snakemake.params
        self.folder = Path(*Path([*self.output, *snakemake.log][0]).parts[:2])  # results/<name>
        self.treatment: str | None = snakemake.wildcards.get("treatment")
        self.replicate = int(snakemake.wildcards.get("replicate", 0))
        self._began = self._last_report = time.monotonic()

    @property
    def name(self) -> str:
        """Of the table that the job makes a piece of."""
        return Path(self.output[0]).stem

    @property
    def options(self) -> dict[str, Any]:
        """The section of the config that bears the table's name."""
        return dict(self.params.settings.get(self.name, {}))

    @property
    def task(self) -> Keywords:
        """The treatment's task, as the analyses take it."""
        return keywords_for(self.params.settings["task"])

    def rng(self) -> np.random.Generator:
        return stream(self.params.settings["seed"], self.treatment or "", self.replicate, self.name)

    def call(self, *arguments: Any, **options: Any) -> Any:
        """Call the function that the rule names, with `progress` and the task if it takes those."""
        place, _, name = self.params.code["calls"].rpartition(":")
        if place.endswith(".py"):
            sys.path.insert(0, str(Path(place).parent))
            function = run_path(place)[name]
        else:
            function = getattr(import_module(place), name)
        taken = inspect.signature(function).parameters
        if "progress" in taken:
            options["progress"] = self.progress
        if self.treatment and any(one.kind is one.VAR_KEYWORD for one in taken.values()):
            options |= self.task
        return function(*arguments, **options)

    def progress(self, share: float, done: str = "") -> None:
        """Log how far the job is, every few seconds."""
        now = time.monotonic()
        if share > 0 and now - self._last_report >= LOG_SECONDS:
            left = timedelta(seconds=round((now - self._began) * (1 - share) / share))
            logging.info("%s, about %s left", done or f"{share:.1%} done", left)
            self._last_report = now

    def save(self, table: "pa.Table", settings: Mapping[str, Any], kind: str = "") -> None:
        from cabits.storage.parquet import write_parquet

        extra = {"recipe": recipe(self.params, self.input)}
        write_parquet(Path(self.output[0]), table, kind or self.name, settings, extra)

    def save_rows(self, frame: "pl.DataFrame", replicate: int | None) -> None:
        """Save an analysis's frame, labelled with its treatment and replicate."""
        import polars as pl

        if not isinstance(frame, pl.DataFrame):
            raise InputError(f"{self.name} must return a polars DataFrame, not {type(frame)}")
        labels = {"treatment": pl.lit(self.treatment, pl.String)}
        labels["replicate"] = pl.lit(replicate, pl.Int64)
        rows = frame.with_columns(**labels).select(*labels, pl.exclude(*labels))
        self.save(rows.to_arrow(), self.params.settings)


def recipe(params: Iterable[Any], inputs: Iterable[Any]) -> str:
    """A hash of what a job was told. A table carries it, for when Snakemake has no record."""
    return digest([repr(list(params)), [str(path) for path in inputs]])[:16]


def recipe_in(path: Path) -> str | None:
    from cabits.storage.parquet import read_metadata

    with suppress(InputError):
        return read_metadata(path).get(b"recipe", b"").decode()
    return None


def stop_with_snakemake() -> Callable[[], None]:
    """A check that sends this process SIGTERM once the Snakemake that started it is gone."""

    def is_alive() -> bool:
        with suppress(OSError, KeyError):
            return os.name == "posix" and os.getpgid(int(os.environ[SNAKEMAKE_PID])) >= 0
        return False

    was_alive = is_alive()  # a container cannot see it
    return lambda: signal.raise_signal(signal.SIGTERM) if was_alive and not is_alive() else None
