"""Does the machine depend on its memory, and on its neighbours?"""

from typing import Unpack

import polars as pl

from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Keywords, Trial
from cabits.engines.sampling import count_correct, proportion, trial_columns
from cabits.study.settings import Accuracy


def knock_out(
    machine: Machine,
    lattice: Lattice,
    *,
    samples: int = Accuracy.samples,
    ics: str = Accuracy.ics,
    criterion: str = Accuracy.criterion,
    rng: Seed = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """One row: Δw, S_op and the three accuracies behind them, all on the same ICs."""
    trial = Trial.of(criterion=criterion, **terms)
    machines = [
        machine,
        machine.holding_at_zero(machine.hidden_variables),
        machine.holding_at_zero(machine.other_cells),
    ]
    intact, forgetful, alone = count_correct(machines, lattice, samples, ics, trial, rng)
    row = {
        "ics": ics,
        "criterion": trial.criterion,
        "samples": samples,
        **proportion("accuracy", intact, samples),
        **proportion("accuracy_no_memory", forgetful, samples),
        **proportion("accuracy_no_communication", alone, samples),
        "delta_w": (forgetful - intact) / samples,
        "s_op": (intact - alone) / (intact + alone) if intact + alone else None,
        **trial_columns(trial, lattice),
    }
    return pl.DataFrame([row], schema_overrides={"s_op": pl.Float64})
