"""`cabits score`."""

import json
from typing import Any

import click

from cabits.automaton.ics import DISTRIBUTIONS
from cabits.automaton.lattice import shape_text
from cabits.automaton.trial import MAX_STEPS
from cabits.checking.errors import InputError
from cabits.checking.spelling import choice, whole
from cabits.checking.warning import warn
from cabits.cli.machines import describe, lattice_options, machine_options, set_up
from cabits.cli.options import flag, option, was_given
from cabits.cli.progress import progress_bar
from cabits.cli.trials import conditions, trial_from, trial_options
from cabits.engines.running import judge
from cabits.engines.sampling import count_correct, proportion, read_samples, trial_columns
from cabits.study.settings import read_seed


@click.command()
@machine_options
@lattice_options
@option("ics", choice(*DISTRIBUTIONS), "binomial|mix", default="binomial")
@trial_options
@option("steps", whole(1, MAX_STEPS), "N", help="The step limit [twice the cells].")
@option("samples", read_samples, "N", default=1_000)
@option("seed", read_seed, "N", default=0)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def score(as_json: bool, **options: Any) -> None:
    """Measure how often a machine is right.

    \b
      cabits score gkl --shape 149 --criterion strict --samples 100000 --json
      cabits score gkl --skip 10% --criterion quorum
      cabits score results/quick/tables/dominants.parquet --treatment 2d --scale 3
    """
    individual, lattice, own_ics = set_up(options)
    machine, trial = individual.machine, trial_from(options, individual, lattice, options["steps"])
    samples, ics, seed = options["samples"], options["ics"], options["seed"]
    with progress_bar() as progress:
        if own_ics is None:
            (correct,) = count_correct([machine], lattice, samples, ics, trial, seed, progress)
        else:
            for key in filter(was_given, ("ics", "samples")):
                raise InputError(f"{flag(key)} does not apply to the ICs of --ic")
            samples, ics = len(own_ics), str(options["ic"])
            seed = seed if trial.rates or machine.is_stochastic else None
            try:
                correct = int(judge(machine, lattice, own_ics, trial, seed, progress).correct.sum())
            except ValueError as error:
                raise InputError(f"{ics}: {error}") from None
    if not correct and machine.hidden and not was_given("criterion"):
        warn(
            f"{trial.criterion} stops at the first step that changes no cell, where a machine "
            "with memory may only be pausing; --criterion strict lets it go on"
        )
    result = {
        "machine": describe(options["machine"], individual),
        "shape": lattice.shape,
        "radius": lattice.radius,
        "ics": ics,
        "criterion": trial.criterion,
        "seed": seed,
        "samples": samples,
        "correct": correct,
        **proportion("accuracy", correct, samples),
        **trial_columns(trial, lattice),
    }
    text = (
        "{machine}: {accuracy:.2%} correct (95% interval {accuracy_low:.2%} to {accuracy_high:.2%})"
        "\n{samples:,} {1} ({ics}), {0} cells, radius {radius}, {criterion} criterion"
    ).format(shape_text(lattice.shape), "IC" if samples == 1 else "ICs", **result)
    click.echo(json.dumps(result) if as_json else ", ".join([text, *conditions(trial)]))
