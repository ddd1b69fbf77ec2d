"""Does the machine still work on larger lattices?"""

from collections.abc import Sequence
from itertools import product
from typing import Unpack

import numpy as np
import polars as pl

from cabits.analysis.accuracy import score
from cabits.automaton.arrays import Seed
from cabits.automaton.ics import DISTRIBUTIONS
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Keywords
from cabits.engines.board.exam import Progress, part_of
from cabits.engines.sampling import root_seed
from cabits.study.settings import Scaling


def scale(
    machine: Machine,
    lattice: Lattice,
    *,
    factors: Sequence[int] = Scaling.factors,
    samples: int = Scaling.samples,
    criterion: str = Scaling.criterion,
    rng: Seed = None,
    progress: Progress | None = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """A row for each factor and IC distribution: the accuracy with every side multiplied."""
    seed, rows, done = root_seed(rng), [], 0
    total = len(DISTRIBUTIONS) * sum(lattice.scaled(factor).cells for factor in factors)
    for factor, ics in product(map(int, factors), DISTRIBUTIONS):
        larger = lattice.scaled(factor)
        row = score(
            machine,
            larger,
            samples=samples,
            ics=ics,
            criterion=criterion,
            rng=np.random.default_rng([seed, factor, DISTRIBUTIONS.index(ics)]),
            progress=part_of(progress, done, larger.cells, total),
            **terms,
        )
        rows.append(pl.DataFrame({"scale": factor, "cells": larger.cells}).hstack(row))
        done += larger.cells
    return pl.concat(rows)
