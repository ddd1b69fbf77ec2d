"""How often is the machine right?"""

import polars as pl

from cabits.analysis.sampling import Seed, count_correct
from cabits.analysis.statistics import proportion
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.task import Target, majority
from cabits.engines.running import Progress
from cabits.study.settings import Accuracy


def score(
    machine: Machine,
    lattice: Lattice,
    *,
    samples: int = Accuracy.samples,
    ics: str = Accuracy.ics,
    criterion: str = Accuracy.criterion,
    rng: Seed = None,
    target: Target = majority,
    progress: Progress | None = None,
) -> pl.DataFrame:
    """One row: the accuracy on fresh ICs."""
    (correct,) = count_correct([machine], lattice, samples, ics, criterion, rng, target, progress)
    row = {"ics": ics, "criterion": criterion, "samples": samples, "correct": correct}
    return pl.DataFrame([row | proportion("accuracy", correct, samples)])
