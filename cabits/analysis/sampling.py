"""Score machines on one sample of ICs."""

from collections.abc import Sequence

import numpy as np

from cabits.automaton.arrays import Seed
from cabits.automaton.faults import FAULTS
from cabits.automaton.ics import draw_blocks
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Trial
from cabits.engines.exam import Progress, part_of
from cabits.engines.running import judge
from cabits.engines.unfolded import draw_seed


def count_correct(
    machines: Sequence[Machine],
    lattice: Lattice,
    samples: int,
    ics: str,
    trial: Trial,
    rng: Seed,
    progress: Progress | None = None,
) -> list[int]:
    """How many of the same fresh ICs each machine gets right, under the same faults."""
    check_samples(samples)
    rng, counts, done = np.random.default_rng(rng), [0] * len(machines), 0
    by_chance = trial.rates or any(machine.is_stochastic for machine in machines)
    for block in draw_blocks(lattice, samples, ics, rng, trial.task.allows_ties):
        # From a stream apart, so that a seed gives the same ICs with faults as without.
        luck = draw_seed(rng.spawn(1)[0]) if by_chance else 0
        for number, machine in enumerate(machines):
            report = part_of(progress, done, len(block), samples * len(machines))
            counts[number] += int(judge(machine, lattice, block, trial, luck, report).correct.sum())
            done += len(block)
    return counts


def trial_columns(trial: Trial, lattice: Lattice) -> dict[str, object]:
    """What every table of accuracies records of its trial, beside the criterion."""
    rates = {name: getattr(trial, name) for name in FAULTS}
    return {"task": trial.task.name, "steps": trial.step_limit(lattice), **rates}


def check_samples(samples: int) -> None:
    if not isinstance(samples, int | np.integer) or samples < 1:
        raise ValueError(f"samples must be a whole number of at least 1, not {samples!r}")


def root_seed(rng: Seed) -> int:
    """A seed to key streams on, so that one row of a table does not depend on the others."""
    return int(np.random.default_rng(rng).integers(2**63))
