"""How far each replicate of a study has evolved, read from its checkpoints."""

import time
from contextlib import chdir, suppress
from pathlib import Path
from typing import NamedTuple

import yaml

from cabits.checking.errors import InputError
from cabits.checking.sections import SettingsError
from cabits.storage.checkpoints import Checkpoints, best_fitness
from cabits.study.config import read_study
from cabits.study.identity import checkpoint_folder, evolution_identity
from cabits.study.model import STUDY_FILE

SILENT_SECONDS = 60  # a running job logs several times a minute


class Standing(NamedTuple):
    treatment: str
    replicate: int
    state: str  # waiting, running, stopped or finished
    update: int  # of its latest checkpoint
    updates: int
    best_fitness: float | None


def standings(folder: Path) -> list[Standing]:
    """For the settings that the study in this results folder was last started with."""
    path = folder / STUDY_FILE
    try:
        config = yaml.safe_load(path.read_bytes())
        with chdir(folder.absolute().parents[1]):  # paths in a config start where Snakemake ran
            study = read_study(config)
            identities = {name: evolution_identity(t) for name, t in study.treatments.items()}
    except (OSError, yaml.YAMLError, SettingsError) as error:
        raise InputError(f"{path}: cannot be used: {error}") from None
    rows = []
    for name, treatment in () if study.dominants else study.treatments.items():
        updates = treatment.sections["evolution"].updates
        for replicate in treatment.replicate_numbers:
            place = checkpoint_folder(folder, identities[name], replicate)
            update, best = _latest(Checkpoints(place, name, replicate, identities[name]), updates)
            if best is not None and update == updates:
                state = "finished"
            elif _is_active(folder / "logs" / "evolve" / name / f"{replicate}.log"):
                state = "running"
            else:
                state = "waiting" if best is None else "stopped"
            rows.append(Standing(name, replicate, state, update, updates, best))
    return rows


def _latest(checkpoints: Checkpoints, updates: int) -> tuple[int, float | None]:
    for saved in checkpoints.saved(updates):
        with suppress(InputError):
            return saved.update, best_fitness(saved.path)
    return 0, None


def _is_active(log: Path) -> bool:
    try:
        last_line = log.read_text(encoding="utf-8").rstrip().rpartition("\n")[2]
        recent = time.time() - log.stat().st_mtime < SILENT_SECONDS
    except OSError:
        return False
    return recent and (" from update " in last_line or last_line.endswith(" left"))
