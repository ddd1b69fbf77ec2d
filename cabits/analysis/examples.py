"""What does a typical run look like?"""

import numpy as np
import polars as pl

from cabits.automaton.arrays import Seed
from cabits.automaton.ics import draw_ics
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.engines.running import judge, trajectory_with_memory

CANDIDATES = 200
MOST_STEPS = 640
# The longest side of the paper's large pictures (315 and 28), and one that stays readable in 3D.
LARGE_SIDE = {1: 315, 2: 28, 3: 10}


def example_run(machine: Machine, lattice: Lattice, *, rng: Seed = None) -> pl.DataFrame:
    """A row for each step and variable of one run; `values` is the flattened lattice.

    Of CANDIDATES binomial ICs that the machine gets right under `consensus`, the IC is the one of
    median duration. If it gets none right, it is the one of median duration of all.
    """
    ics = draw_ics(lattice, CANDIDATES, "binomial", rng)
    correct, steps = judge(machine, lattice, ics)
    pool = correct.nonzero()[0] if correct.any() else np.arange(CANDIDATES)
    chosen = pool[steps[pool].argsort(kind="stable")[len(pool) // 2]]
    frames = trajectory_with_memory(machine, lattice, ics[chosen], min(steps[chosen], MOST_STEPS))
    labels = ["cells", *map(machine.label, machine.live_hidden)]
    return pl.DataFrame(
        {
            "step": np.arange(len(frames)).repeat(len(labels)),
            "variable": labels * len(frames),
            "values": frames.reshape(-1, lattice.cells),
        }
    ).with_columns(
        pl.col("values").arr.to_list(),
        shape=pl.lit(list(lattice.shape)),
        stop=pl.lit(int(steps[chosen]), pl.Int64),
        candidates=pl.lit(CANDIDATES, pl.Int64),
        candidates_correct=pl.lit(int(correct.sum()), pl.Int64),
    )


def large_lattice(lattice: Lattice) -> Lattice:
    return lattice.scaled(max(1, LARGE_SIDE[lattice.dimensions] // max(lattice.shape)))
