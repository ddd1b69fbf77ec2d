"""The MACHINE argument, and the lattice to run it on."""

import os
import re
from pathlib import Path
from typing import Any, NamedTuple

import click

from cabits.automaton.arrays import Bits
from cabits.automaton.lattice import Lattice, shape_text
from cabits.checking.errors import InputError
from cabits.checking.spelling import suggestion, whole
from cabits.cli.options import flag, option, setting_options, together
from cabits.cli.rule_text import looks_like_rule, parse_rule
from cabits.evolution.genome import decode
from cabits.evolution.settings import MachineSettings
from cabits.machines.individual import Individual
from cabits.machines.named import NAMES, PUBLISHED_LATTICE, is_name, named
from cabits.storage.user_files import parse_genome, read_bytes, read_ics
from cabits.study.checks import lattice_problems
from cabits.study.config import read_shape
from cabits.study.settings import MAX_CELLS, read_radius

_CHOOSING = ("treatment", "replicate", "row")
_DECODING = ("hidden", "fan_in", "fan_out", "read_output")
_CODONS = re.compile(r"[\[(\s]*\d{1,5}([\s,;]+\d{1,5})+[\s,\])]*")

machine_options = together(
    [
        click.argument("machine"),
        option("shape", read_shape, "SIDES", help="Such as 149 or 7x7 [the machine's own]."),
        option("radius", read_radius, "N", help="For a genome, or a Wolfram number above 255."),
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
            help="Your own initial configurations, as text or .npy.",
        ),
    ]
)


class Setup(NamedTuple):
    individual: Individual
    lattice: Lattice
    ics: Bits | None  # from --ic


def set_up(options: dict[str, Any]) -> Setup:
    individual = read_machine(options)
    shape = options["shape"] or individual.lattice.shape
    shape = tuple(side * (options["scale"] or 1) for side in shape)
    ics = None
    if options["ic"]:
        # A rule table was made for no lattice in particular, so the file may set the size.
        known = options["shape"] or options["scale"] or individual.genome is not None
        ics = read_ics(options["ic"], len(shape), shape if known else None)
        shape = ics.shape[1:]
    return Setup(individual, checked_lattice(shape, individual.machine.radius), ics)


def checked_lattice(shape: tuple[int, ...], radius: int) -> Lattice:
    for key, cause in lattice_problems(shape, radius):
        raise InputError(f"the {key} {cause}")
    return Lattice(shape, radius)


def read_machine(options: dict[str, Any]) -> Individual:
    """A name or a rule wins over a file of that name; `./gkl` is the file."""
    text, shape, radius = options["machine"], options["shape"], options["radius"]
    if shape:
        checked_lattice(shape, radius or 0)
    if is_name(text):
        _refuse_given(options, _CHOOSING + _DECODING, "a named machine")
        individual = named(text)
    elif _CODONS.fullmatch(text):
        individual = _from_genome(text.encode(), "the genome", options)
    elif looks_like_rule(text):
        _refuse_given(options, _CHOOSING + _DECODING, "a rule table")
        shape = shape or PUBLISHED_LATTICE.shape
        machine = parse_rule(text, len(shape), radius)
        individual = Individual(machine, Lattice(shape, machine.radius))
    elif os.path.exists(text):
        individual = _from_file(Path(text), options)
    elif re.search(r"[./\\]", text):
        raise InputError(f"{text}: no such file")
    else:
        raise InputError(f"{text!r} is no file, rule or name; {suggestion(text, NAMES)}")
    own = individual.lattice
    if radius not in (None, own.radius):
        raise InputError(f"--radius is {radius}, but the machine's radius is {own.radius}")
    if shape and len(shape) != own.dimensions:
        raise InputError(
            f"--shape {shape_text(shape)} is {len(shape)}D, but the machine is {own.dimensions}D"
        )
    return individual


def describe(text: str, individual: Individual) -> str:
    labels = [individual.treatment, individual.replicate and f"replicate {individual.replicate}"]
    shown = text if len(text) <= 130 and not _CODONS.fullmatch(text) else "a genome"
    return f"{shown} ({', '.join(map(str, labels))})" if all(labels) else shown


def _from_file(path: Path, options: dict[str, Any]) -> Individual:
    if path.suffix.lower() != ".parquet" and not (content := read_bytes(path)).startswith(b"PAR1"):
        return _from_genome(content, str(path), options)
    from cabits.storage.individuals import load

    shape, radius = options["shape"], options["radius"]
    lattice = Lattice(shape, radius) if shape and radius is not None else None
    return load(path, lattice=lattice, **_given(options, _CHOOSING + _DECODING))


def _from_genome(content: bytes, source: str, options: dict[str, Any]) -> Individual:
    _refuse_given(options, _CHOOSING, "a single genome")
    genome = parse_genome(content, source)
    if options["shape"] is None or options["radius"] is None:
        raise InputError(f"{source}: needs --shape and --radius, which decide what its genes mean")
    lattice = Lattice(options["shape"], options["radius"])
    return Individual(decode(genome, lattice, **_given(options, _DECODING)), lattice, genome)


def _given(options: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: options[key] for key in keys if options[key] is not None}


def _refuse_given(options: dict[str, Any], keys: tuple[str, ...], what: str) -> None:
    for key in _given(options, keys):
        raise InputError(f"{flag(key)} does not apply to {what}")
