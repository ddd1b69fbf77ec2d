"""How much of each fault can the machine bear?"""

from collections.abc import Sequence
from itertools import product
from typing import Any, Unpack

import polars as pl

from cabits.analysis.accuracy import score
from cabits.automaton.arrays import Seed
from cabits.automaton.faults import FAULTS
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Keywords
from cabits.checking.spelling import fraction_set
from cabits.engines.sampling import root_seed
from cabits.study.settings import Robustness


def accuracy_under_faults(
    machine: Machine,
    lattice: Lattice,
    *,
    rates: Sequence[float] = Robustness.rates,
    samples: int = Robustness.samples,
    criterion: str = Robustness.criterion,
    rng: Seed = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """A row for each fault at each rate and at 0, all on the same binomial ICs.

    The ICs depend only on `rng`, the shape and `samples`, so separate calls can be compared too.
    """
    seed, rows = root_seed(rng), []
    for fault, rate in product(FAULTS, sorted({0.0, *fraction_set(rates)})):
        faulty: dict[str, Any] = {**terms, fault: rate}
        row = score(machine, lattice, samples=samples, criterion=criterion, rng=seed, **faulty)
        rows.append(pl.DataFrame({"fault": fault, "rate": rate}).hstack(row))
    return pl.concat(rows)
