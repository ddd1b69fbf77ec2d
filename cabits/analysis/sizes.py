"""Does the machine work at every size? A few chosen sizes can hide cliffs between them."""

from typing import Any, Unpack

import numpy as np
import polars as pl

from cabits.analysis.accuracy import score
from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.sizes import read_sizes
from cabits.automaton.trial import Keywords
from cabits.engines.board.exam import Progress, part_of
from cabits.engines.sampling import root_seed
from cabits.study.settings import EverySize


def accuracy_by_size(
    machine: Machine,
    lattice: Lattice,
    range: Any,
    *,
    others: int = EverySize.others,
    samples: int = EverySize.samples,
    criterion: str = EverySize.criterion,
    rng: Seed = None,
    progress: Progress | None = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """A row for each lattice of a range such as `(149, 999)` or `"7x7-63x63"`, on binomial ICs.

    The sides grow together, one cell at a time. In 2D and 3D, up to `others` lattices of other
    proportions follow.
    """
    sizes, seed = read_sizes(range), root_seed(rng)
    if problem := sizes.problem(lattice):
        raise ValueError(f"the range {problem}")
    lattices = dict.fromkeys(sizes.in_proportion(lattice), True)
    skewed = sizes.out_of_proportion(lattice, others, np.random.default_rng(seed))
    lattices |= dict.fromkeys(skewed, False)
    rows, done, total = [], 0, sum(one.cells for one in lattices)
    for one, in_proportion in lattices.items():
        row = score(
            machine,
            one,
            samples=samples,
            criterion=criterion,
            rng=np.random.default_rng([seed, *one.shape]),
            progress=part_of(progress, done, one.cells, total),
            **terms,
        )
        place = {"shape": list(one.shape), "cells": one.cells, "in_proportion": in_proportion}
        rows.append(pl.DataFrame([place]).hstack(row))
        done += one.cells
    return pl.concat(rows)
