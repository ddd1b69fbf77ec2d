"""Evolve one replicate, going on from its latest checkpoint."""

import logging
import math
import signal
import time
from pathlib import Path

import numpy as np

from cabits.automaton.lattice import Lattice
from cabits.checking.errors import InputError
from cabits.evolution.genome import Genome
from cabits.evolution.run import Run, advance, begin
from cabits.evolution.settings import MachineSettings
from cabits.jobs.job import LOG_SECONDS, Every, Job, time_left
from cabits.storage.checkpoints import Checkpoints
from cabits.storage.parquet import read_parquet, write_parquet
from cabits.storage.populations import history_table, population_table, read_genomes
from cabits.study.identity import checkpoint_folder
from cabits.study.settings import Evolution

CHECKPOINT_SECONDS = 30


def run(job: Job) -> None:
    lattice = Lattice(job.settings["shape"], job.settings["radius"])
    machine = MachineSettings(**job.settings["machine"])
    settings = Evolution(**job.settings["evolution"])
    identity = job.settings["identity"]
    folder = checkpoint_folder(job.folder, identity, job.replicate)
    checkpoints = Checkpoints(folder, job.treatment, job.replicate, identity)

    if evolving := checkpoints.latest(lattice, machine, settings):
        logging.info("Going on from update %d", evolving.update)
    else:
        evolving = begin(lattice, settings, machine, job.rng(), _start(job, settings))
        logging.info("Starting from update 0")
    try:
        _advance_saving(evolving, checkpoints)
        for path, kind, make_table in zip(
            job.outputs, ("population", "fitness"), (population_table, history_table), strict=True
        ):
            table = make_table(evolving, job.treatment, job.replicate)
            write_parquet(path, table, kind, job.settings)
    except InputError as error:
        raise InputError(
            f"{error}. Earlier checkpoints are kept: mend this and run again"
        ) from None
    logging.info("Update %d, best fitness %.4f", evolving.update, evolving.best_fitness)


def _start(job: Job, settings: Evolution) -> list[Genome] | None:
    if not settings.after:
        return read_genomes(Path(settings.start)) if settings.start else None
    earlier = job.settings["earlier"]
    standing = [-_late_fitness(job.folder / path) for path in earlier["fitness"]]
    chosen = int(np.argsort(standing, kind="stable")[job.replicate - 1])
    logging.info("Taking the population of %s replicate %d", settings.after, chosen + 1)
    path = job.folder / earlier["population"][chosen]
    genomes, fitness = read_genomes(path), np.array(read_parquet(path)["fitness"].to_pylist())
    return [genomes[index] for index in np.argsort(-fitness, kind="stable")]


def _late_fitness(history: Path) -> float:
    """The mean best fitness over the last tenth of a run. One update's would be too noisy."""
    best = read_parquet(history)["max_fitness"].to_pylist()
    return float(np.mean(best[-math.ceil(len(best) / 10) :]))


def _advance_saving(evolving: Run, checkpoints: Checkpoints) -> None:
    began, first, last = time.monotonic(), evolving.update, evolving.settings.updates
    checkpoint_due, log_due = Every(CHECKPOINT_SECONDS), Every(LOG_SECONDS)
    # Ctrl-C, or a cluster's time limit: finish the update, save, and only then leave.
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, frame: signals.append(number))

    def after_update(run: Run) -> None:
        if run.update == last:
            return
        if signals:
            checkpoints.save(run)
            logging.info("Stopped, and saved update %d", run.update)
            raise KeyboardInterrupt
        if checkpoint_due:
            checkpoints.save(run)
        if log_due:
            left = time_left(began, (run.update - first) / (last - first))
            logging.info(
                "Update %d of %d, best fitness %.4f, %s", run.update, last, run.best_fitness, left
            )

    advance(evolving, progress=after_update)
    checkpoints.save(evolving)
