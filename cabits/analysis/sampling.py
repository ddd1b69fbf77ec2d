"""Score machines on one sample of ICs."""

from collections.abc import Sequence

import numpy as np

from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.task import Target, draw_blocks, majority
from cabits.engines.running import Progress, classify, part_of

Seed = np.random.Generator | int | None


def count_correct(
    machines: Sequence[Machine],
    lattice: Lattice,
    samples: int,
    ics: str,
    criterion: str,
    rng: Seed,
    target: Target = majority,
    progress: Progress | None = None,
) -> list[int]:
    """How many of the same fresh ICs each machine gets right."""
    check_samples(samples)
    counts, done = [0] * len(machines), 0
    for block in draw_blocks(lattice, samples, ics, np.random.default_rng(rng)):
        for number, machine in enumerate(machines):
            report = part_of(progress, done, len(block), samples * len(machines))
            right = classify(machine, lattice, block, criterion, target=target, progress=report)
            counts[number] += int(right.sum())
            done += len(block)
    return counts


def check_samples(samples: int) -> None:
    if not isinstance(samples, int | np.integer) or samples < 1:
        raise ValueError(f"samples must be a whole number of at least 1, not {samples!r}")


def root_seed(rng: Seed) -> int:
    """A seed to key streams on, so that one row of a table does not depend on the others."""
    return int(np.random.default_rng(rng).integers(2**63))
