"""Which ICs are hard, and how long does an answer take?"""

import numpy as np
import polars as pl

from cabits.automaton.arrays import Seed
from cabits.automaton.ics import CELLS_PER_DRAW, ics_with_ones
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.engines.running import judge
from cabits.engines.sampling import check_samples, proportion
from cabits.study.settings import Difficulty

DENSITIES_PER_SIDE = 25


def accuracy_by_density(
    machine: Machine, lattice: Lattice, *, samples: int = Difficulty.samples, rng: Seed = None
) -> pl.DataFrame:
    """A row for each number of ones in the IC, under `consensus`.

    `mean_steps` is the mean step of consensus among the ICs that came out right.
    """
    check_samples(samples)
    rng, rows = np.random.default_rng(rng), []
    block = max(1, CELLS_PER_DRAW // lattice.cells)
    for ones in _numbers_of_ones(lattice.cells):
        correct = steps = 0
        for first in range(0, samples, block):
            ics = ics_with_ones(lattice, np.full(min(block, samples - first), ones), rng)
            verdicts = judge(machine, lattice, ics, rng=rng)
            correct += int(verdicts.correct.sum())
            steps += int(verdicts.steps[verdicts.correct].sum())
        rows.append(
            {
                "ones": ones,
                "density": ones / lattice.cells,
                "criterion": "consensus",
                "samples": samples,
                **proportion("accuracy", correct, samples),
                "mean_steps": steps / correct if correct else None,
            }
        )
    return pl.DataFrame(rows, schema_overrides={"mean_steps": pl.Float64})


def _numbers_of_ones(cells: int) -> list[int]:
    """All but a tie. On a large lattice a selection, densest near half, where accuracy changes."""
    below = (cells + 1) // 2
    gaps = np.arange(1, below + 1)
    if below > DENSITIES_PER_SIDE:
        gaps = np.geomspace(1, below, DENSITIES_PER_SIDE).round().astype(int)
    minorities = set((below - gaps).tolist())
    return sorted(minorities | {cells - minority for minority in minorities})
