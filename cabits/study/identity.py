"""What decides the course of a replicate. Equal identities share checkpoints; others never do."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, fields, replace
from functools import cache
from pathlib import Path
from typing import Any

from cabits.automaton.faults import FAULTS
from cabits.automaton.lattice import Lattice
from cabits.checking.sections import Section
from cabits.evolution import run
from cabits.evolution.settings import EvolutionSettings, MachineSettings
from cabits.study.model import Treatment, digest
from cabits.study.own_tasks import task_digest
from cabits.study.settings import Evolution

# The probe takes up each method that a treatment switches on, with these values.
_PROBED = {
    "mutation": "gates",
    "symmetric": True,
    "rescore": True,
    "rounds": 2,
    "distinct": True,
    "codon_cost": 1e-3,
    "timers": 1,
    "sizes": ((3,), (6,)),
    **dict.fromkeys(FAULTS, 0.1),
}


def evolution_identity(treatment: Treatment) -> dict[str, Any]:
    """Everything but the number of updates, which only says how far to go."""
    machine, evolution = treatment.sections["machine"], treatment.sections["evolution"]
    methods = {name: _PROBED[name] for name in _changed(evolution) if name in _PROBED}
    if machine.stochastic:
        methods["stochastic"] = True
    if machine.signals:
        methods["signals"] = 2
    identity = {
        "treatment": treatment.name,
        "seed": treatment.seed,
        **asdict(treatment.lattice),
        "machine": _changed(machine),
        "evolution": _changed(
            replace(evolution, updates=EvolutionSettings.updates, start=None, after=None)
        ),
        "start": evolution.start and _start_digest(treatment),
        "revision": run.REVISION,
        "probe": probe(treatment.lattice.dimensions, evolution.ics, evolution.criterion, **methods),
    }
    if own_task := task_digest(evolution.task):
        identity["task"] = own_task
    if earlier := treatment.earlier:
        extent = [earlier.replicates, earlier.sections["evolution"].updates]
        identity["after"] = digest([evolution_identity(earlier), extent])[:16]
    return dict(json.loads(json.dumps(identity)))


def checkpoint_folder(results: Path, identity: dict[str, Any], replicate: int) -> Path:
    treatment: str = identity["treatment"]
    return results / "checkpoints" / treatment / digest(identity)[:16] / str(replicate)


@cache
def probe(
    dimensions: int,
    ics: str,
    criterion: str,
    stochastic: bool = False,
    signals: int = 0,
    **methods: Any,
) -> str:
    """The outcome of a tiny seeded run, which shows most edits that change what is computed.

    These settings are part of every stored identity: changing them orphans all checkpoints.
    """
    settings = EvolutionSettings(
        population=24,
        updates=4,
        replacement_rate=0.5,
        samples=48,
        ics=ics,
        criterion=criterion,
        ancestors=0 if "rescore" in methods else 2,
        initial_genome_size=1200,
        indel_rate=0.5,
        **methods,
    )
    lattice = Lattice({1: (10,), 2: (3, 4), 3: (2, 2, 3)}[dimensions], radius=1)
    machine = MachineSettings(
        hidden=6, fan_in=(2, 4), fan_out=(1, 3), stochastic=stochastic, signals=signals
    )
    population = run.evolve(lattice, settings, machine, rng=0).population
    genomes = [genome.tolist() for genome in population.genomes]
    return digest([genomes, population.scores.tolist(), population.fitness.tolist()])[:16]


def _changed(section: Section) -> dict[str, Any]:
    """Only what differs from the defaults, so that a new setting leaves old identities valid."""
    values = {spec.name: (getattr(section, spec.name), spec.default) for spec in fields(section)}
    return {name: value for name, (value, default) in values.items() if value != default}


def _start_digest(treatment: Treatment) -> str:
    machine, evolution = treatment.sections["machine"], treatment.sections["evolution"]
    modified = 0
    with suppress(OSError):
        modified = Path(evolution.start).stat().st_mtime_ns
    return _digest_of_founders(treatment.lattice, evolution, machine, modified)


@cache
def _digest_of_founders(
    lattice: Lattice, evolution: Evolution, machine: MachineSettings, modified: int
) -> str:
    from cabits.machines.founders import read_founders

    path = Path(str(evolution.start))
    genomes = read_founders(path, lattice, evolution, machine)[: evolution.population]
    return digest([hashlib.sha256(g.astype("<i2").tobytes()).hexdigest() for g in genomes])[:16]
