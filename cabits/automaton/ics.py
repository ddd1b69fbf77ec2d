"""Random initial configurations (ICs)."""

from collections.abc import Iterator

import numpy as np

from cabits.automaton.arrays import Bits, Integers
from cabits.automaton.lattice import Lattice

DISTRIBUTIONS = ("mix", "binomial")
CELLS_PER_DRAW = 1 << 25


def draw_ics(
    lattice: Lattice,
    samples: int,
    distribution: str = "binomial",
    rng: np.random.Generator | int | None = None,
    *,
    ties: bool = False,
) -> Bits:
    """Random ICs, (samples, *shape) uint8. Without `ties`, none has as many ones as zeros.

    `binomial`: every cell is a fair coin. `mix`: a third have a number of ones uniform above
    half, a third uniform below half, and the rest are binomial. `rng` is a Generator or a seed.
    """
    if distribution not in DISTRIBUTIONS:
        raise ValueError(f"the IC distribution must be mix or binomial, not {distribution!r}")
    if samples < 0:
        raise ValueError(f"samples must be at least 0, not {samples}")
    rng, cells = np.random.default_rng(rng), lattice.cells
    third = samples // 3 if distribution == "mix" else 0
    minority = rng.integers((cells + 1) // 2, size=2 * third)
    ones = np.concatenate([cells - minority[:third], minority[third:]])
    draw = fair_coins if ties else _untied_coins
    hard = draw(samples - 2 * third, cells, rng).reshape(-1, *lattice.shape)
    return np.concatenate([ics_with_ones(lattice, ones, rng), hard]) if third else hard


def draw_blocks(
    lattice: Lattice, samples: int, distribution: str, rng: np.random.Generator, ties: bool = False
) -> Iterator[Bits]:
    """A sample of any size, in blocks that fit in memory."""
    # Whole words of 64, and whole thirds for `mix`.
    block = 192 * max(1, CELLS_PER_DRAW // (192 * lattice.cells))
    for first in range(0, samples, block):
        yield draw_ics(lattice, min(block, samples - first), distribution, rng, ties=ties)


def ics_with_ones(lattice: Lattice, ones: Integers, rng: np.random.Generator) -> Bits:
    """(len(ones), *shape): ICs with just these numbers of ones, in random places."""
    ics = (np.arange(lattice.cells) < ones[:, None]).view(np.uint8)
    return rng.permuted(ics, axis=1, out=ics).reshape(-1, *lattice.shape)


def fair_coins(rows: int, columns: int, rng: np.random.Generator) -> Bits:
    random_bytes = rng.integers(256, size=(rows, -(-columns // 8)), dtype=np.uint8)
    return np.unpackbits(random_bytes, axis=1, count=columns)


def _untied_coins(samples: int, cells: int, rng: np.random.Generator) -> Bits:
    ics = fair_coins(samples, cells, rng)
    if cells % 2 == 0:
        tied = (2 * ics.sum(1, dtype=np.int32) == cells).nonzero()[0]
        if len(tied):
            ics[tied] = _untied_coins(len(tied), cells, rng)
    return ics
