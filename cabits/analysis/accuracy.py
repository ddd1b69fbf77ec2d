"""How often is the machine right?"""

from typing import Unpack

import polars as pl

from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Keywords, Trial
from cabits.engines.board.exam import Progress
from cabits.engines.sampling import count_correct, proportion, trial_columns
from cabits.study.settings import Accuracy


def score(
    machine: Machine,
    lattice: Lattice,
    *,
    samples: int = Accuracy.samples,
    ics: str = Accuracy.ics,
    criterion: str = Accuracy.criterion,
    rng: Seed = None,
    progress: Progress | None = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """One row: the accuracy on fresh ICs."""
    trial = Trial.of(criterion=criterion, **terms)
    (correct,) = count_correct([machine], lattice, samples, ics, trial, rng, progress)
    row = {"ics": ics, "criterion": trial.criterion, "samples": samples, "correct": correct}
    return pl.DataFrame(
        [row | proportion("accuracy", correct, samples) | trial_columns(trial, lattice)]
    )
