"""What does each hidden variable and each gate contribute?"""

from typing import Unpack

import polars as pl

from cabits.automaton.arrays import Seed
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.trial import Keywords, Trial
from cabits.engines.sampling import count_correct, proportion, trial_columns
from cabits.study.settings import Accuracy


def knock_out_parts(
    machine: Machine,
    lattice: Lattice,
    *,
    samples: int = Accuracy.samples,
    ics: str = Accuracy.ics,
    criterion: str = Accuracy.criterion,
    rng: Seed = None,
    **terms: Unpack[Keywords],
) -> pl.DataFrame:
    """A row for the intact machine, then one without each part, all on the same ICs."""
    trial = Trial.of(criterion=criterion, **terms)
    live = {("intact", "intact"): machine}
    for variable in machine.live_hidden:
        live["hidden", machine.label(variable)] = machine.holding_at_zero([variable])
    for gate in machine.live_gates:
        live["gate", f"g{gate}"] = machine.without_gate(gate)
    counts = count_correct(list(live.values()), lattice, samples, ics, trial, rng)
    correct, intact = dict(zip(live, counts, strict=True)), counts[0]

    parts = [
        ("intact", "intact"),
        *(("hidden", machine.label(variable)) for variable in machine.hidden_variables),
        *(("gate", f"g{gate}") for gate in range(len(machine.gates))),
    ]
    # A part that is not in use cannot affect the output, so it needs no run.
    return pl.DataFrame(
        {
            "kind": kind,
            "part": part,
            "in_use": (kind, part) in live,
            "ics": ics,
            "criterion": trial.criterion,
            "samples": samples,
            **proportion("accuracy", correct.get((kind, part), intact), samples),
            "delta": (correct.get((kind, part), intact) - intact) / samples,
            **trial_columns(trial, lattice),
        }
        for kind, part in parts
    )
