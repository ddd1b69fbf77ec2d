"""The figures to quote for one machine."""

from itertools import product
from typing import Any, Unpack

import numpy as np
import polars as pl

from cabits.analysis.accuracy import score
from cabits.analysis.baselines import COMPARED_UNDER
from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.sizes import lattice_like, read_shapes
from cabits.automaton.trial import Keywords
from cabits.engines.board.exam import Progress, part_of
from cabits.engines.sampling import root_seed
from cabits.study.settings import Scorecard


def scorecard(
    machine: Machine,
    lattice: Lattice,
    shapes: Any,
    *,
    samples: int = Scorecard.samples,
    rng: Seed = None,
    progress: Progress | None = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """A row for each shape under `consensus`, and one under `strict` on the same binomial ICs."""
    seed, rows, done = root_seed(rng), [], 0
    lattices = [lattice_like(lattice, shape) for shape in read_shapes(shapes)]
    total = len(COMPARED_UNDER) * sum(one.cells for one in lattices)
    for one, criterion in product(lattices, COMPARED_UNDER):
        row = score(
            machine,
            one,
            samples=samples,
            criterion=criterion,
            rng=np.random.default_rng([seed, *one.shape]),
            progress=part_of(progress, done, one.cells, total),
            **terms,
        )
        done += one.cells
        rows.append(pl.DataFrame([{"shape": list(one.shape), "cells": one.cells}]).hstack(row))
    return pl.concat(rows)
