"""How do one-dimensional machines compare on the same ICs?"""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
import polars as pl

from cabits.analysis.accuracy import score
from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.engines.sampling import root_seed
from cabits.study.settings import Baselines

COMPARED_UNDER = ("consensus", "strict")


def compare(
    machines: Mapping[str, Machine],
    *,
    cells: Sequence[int] = Baselines.cells,
    samples: int = Baselines.samples,
    rng: Seed = None,
) -> pl.DataFrame:
    """A row for each named machine, size and criterion, on binomial ICs.

    The ICs depend only on `rng`, the size and `samples`, so separate calls can be compared too.
    """
    seed, rows = root_seed(rng), []
    for (name, machine), size, criterion in product(
        machines.items(), map(int, cells), COMPARED_UNDER
    ):
        row = score(
            machine,
            Lattice(size, machine.radius),
            samples=samples,
            ics="binomial",
            criterion=criterion,
            rng=np.random.default_rng([seed, size]),
        )
        rows.append(pl.DataFrame({"machine": name, "cells": size}).hstack(row))
    return pl.concat(rows)
