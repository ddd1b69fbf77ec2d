"""The MACHINE argument, and the lattice to run it on."""

import os
from dataclasses import fields
from pathlib import Path
from typing import Any, NamedTuple

import click

from cabits.automaton.arrays import Bits
from cabits.automaton.lattice import Lattice
from cabits.checking.errors import InputError
from cabits.checking.spelling import whole
from cabits.cli.options import option, setting_options, together
from cabits.evolution.settings import MachineSettings
from cabits.formats.ics import as_ics, read_layout
from cabits.machines import reading as machines
from cabits.machines.individual import Individual
from cabits.machines.named import is_name
from cabits.study.checks import lattice_problems
from cabits.study.config import read_shape
from cabits.study.settings import MAX_CELLS, read_radius

_CHOICES = ("treatment", "replicate", "row", *(spec.name for spec in fields(MachineSettings)))

machine_options = together(
    [
        click.argument("machine"),
        option("shape", read_shape, "SIDES", help="Such as 149 or 7x7 [the machine's own]."),
        option("radius", read_radius, "N", help="For a genome, or a rule's number above 255."),
        click.option("--treatment", metavar="NAME", help="Choose among a file's rows."),
        option("replicate", whole(0, 10**9), "N", help="Choose among a file's rows."),
        option("row", whole(0, 10**9), "N", help="A file's row, from 0 [the fittest]."),
        setting_options(MachineSettings, defaults=False),
    ]
)
lattice_options = together(
    [
        option("scale", whole(1, MAX_CELLS), "N", help="Multiply every side of the lattice."),
        click.option(
            "--ic",
            type=click.Path(path_type=Path),
            metavar="FILE",
            help="Your own initial configurations, as text, .npy, RLE, .cells, PBM or PNG.",
        ),
    ]
)


class Setup(NamedTuple):
    individual: Individual
    lattice: Lattice
    ics: Bits | None  # from --ic


def set_up(options: dict[str, Any]) -> Setup:
    layout = read_layout(options["ic"]) if options["ic"] else None
    individual = read_machine(options, layout.dimensions if layout else None)
    shape = tuple(side * (options["scale"] or 1) for side in individual.lattice.shape)
    lattice = checked_lattice(shape, individual.machine.radius)
    if layout is None:
        return Setup(individual, lattice, None)
    # A rule was made for no lattice in particular, so the file may set the size.
    known = options["shape"] or options["scale"] or individual.genome is not None
    ics = as_ics(layout, len(shape), shape if known else None)
    return Setup(individual, checked_lattice(ics.shape[1:], lattice.radius), ics)


def checked_lattice(shape: tuple[int, ...], radius: int) -> Lattice:
    for key, cause in lattice_problems(shape, radius):
        raise InputError(f"the {key} {cause}")
    return Lattice(shape, radius)


def read_machine(options: dict[str, Any], dimensions: int | None = None) -> Individual:
    shape, radius = options["shape"], options["radius"]
    if shape:
        checked_lattice(shape, radius or 0)
    choices = {key: options[key] for key in _CHOICES if options[key] is not None}
    return machines.read_machine(
        options["machine"], shape, radius, dimensions=dimensions, **choices
    )


def describe(text: str, individual: Individual) -> str:
    """What was typed, unless that is a genome's codons or a long rule."""
    shown = " ".join(text.split())
    if not is_name(text) and not os.path.exists(text):
        is_rule = individual.genome is None
        shown = (shown if len(shown) <= 64 else "a rule") if is_rule else "a genome"
    labels = [individual.treatment, individual.replicate and f"replicate {individual.replicate}"]
    return f"{shown} ({', '.join(map(str, labels))})" if all(labels) else shown
