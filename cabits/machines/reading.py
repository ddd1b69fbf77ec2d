"""The one reader of machines: a name, a rule or a genome, given outright or in a file."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from cabits.automaton.lattice import Lattice, shape_text
from cabits.checking.errors import InputError
from cabits.checking.spelling import suggestion
from cabits.checking.warning import warn
from cabits.formats.genomes import parse_genomes
from cabits.formats.text import decoded, read_text, uncommented
from cabits.formats.user_files import is_parquet, read_bytes
from cabits.machines.individual import Individual
from cabits.machines.named import NAMES, PLANE, PUBLISHED_LATTICE, is_name, named
from cabits.machines.rule_text import (
    MOST_CHARACTERS,
    PREFIXES,
    TABLE_SIZES,
    looks_like_rule,
    read_rule,
)

_CODONS = re.compile(r"[\[(\s]*\d{1,5}([\s,;]+\d{1,5})+[\s,\])]*")
_LIST = re.compile(r"\s*[\w.]*[\[({].*[\])}]\s*|[\d\s,;+-]*[\s,;][\d\s,;.+-]*", re.S)


def read_machine(
    source: str | os.PathLike[str],
    shape: int | Sequence[int] | None = None,
    radius: int | None = None,
    *,
    dimensions: int | None = None,
    **choices: Any,
) -> Individual:
    """Whatever the command line takes as MACHINE. `choices` are the further arguments of `load`.

    A name or a rule wins over a file called the same. `dimensions` decides for a table of 512
    entries, which suits 1D and 2D alike.
    """
    sides = None if shape is None else Lattice(shape, 0).shape
    found = _find(source, sides, radius, choices)
    if isinstance(found, Individual):
        individual = found
    else:
        for key in choices:
            what = "a named machine" if is_name(found) else "a rule"
            raise InputError(f"--{key.replace('_', '-')} does not apply to {what}")
        individual = named(found) if is_name(found) else _rule(found, sides, radius, dimensions)
    own = individual.lattice
    if radius not in (None, own.radius):
        raise InputError(f"--radius is {radius}, but the machine's radius is {own.radius}")
    if sides and len(sides) != own.dimensions:
        raise InputError(
            f"--shape {shape_text(sides)} is {len(sides)}D, but the machine is {own.dimensions}D"
        )
    return replace(individual, lattice=Lattice(sides, own.radius)) if sides else individual


def _find(
    source: str | os.PathLike[str],
    shape: tuple[int, ...] | None,
    radius: int | None,
    choices: dict[str, Any],
) -> Individual | str:
    """A genome's machine, or else the text of a name or a rule."""
    lattice = Lattice(shape, radius) if shape and radius is not None else None
    if not isinstance(source, os.PathLike):
        source = str(source)
        if is_name(source) or looks_like_rule(source):
            return source
        if _CODONS.fullmatch(source) or not os.path.exists(source):
            if not _LIST.fullmatch(source):
                raise _unknown(source)
            return _genome_or_table(source.encode(errors="replace"), "the genome", lattice, choices)
    path = Path(source)
    if is_parquet(path):
        from cabits.machines.stored import load

        return load(path, lattice=lattice, **choices)
    content = read_bytes(path)
    return _rule_in(content, str(path)) or _genome_or_table(content, str(path), lattice, choices)


def _rule_in(content: bytes, source: str) -> str | None:
    """The file's text, or what is under its header, if that is a name or a rule."""
    if content.startswith(b"\x93NUMPY") or len(content) > 4 * MOST_CHARACTERS:
        return None
    text = decoded(content, source)
    # A MAP rule may hold //, which elsewhere begins a comment.
    for whole in (text, uncommented(text)):
        whole = whole.strip(" \t\n,;\"'")
        if (is_name(whole) or looks_like_rule(whole)) and "#" not in whole:
            return whole
    lines = read_text(text, source).lines
    rest = " ".join(lines[0].words)
    return rest if len(lines) == 1 and " " not in rest and looks_like_rule(rest) else None


def _genome_or_table(
    content: bytes, source: str, lattice: Lattice | None, choices: dict[str, Any]
) -> Individual | str:
    columns = parse_genomes(content, source)
    first, *others = columns["genome"]
    is_bits = not others and first.max(initial=0) <= 1
    if is_bits and len(first) in TABLE_SIZES:
        return ",".join(map(str, first))
    if lattice is None and not {"shape", "radius"} <= columns.keys():
        hint = f"; a rule's table has 8, 32, 128 or 512 entries, not {len(first)}" * bool(is_bits)
        raise InputError(
            f"{source}: needs --shape and --radius, which decide what its genes mean{hint}"
        )
    import pyarrow as pa

    from cabits.machines.stored import choose

    return choose(pa.table(columns), source, lattice=lattice, **choices)


def _rule(
    text: str, shape: tuple[int, ...] | None, radius: int | None, dimensions: int | None
) -> Individual:
    machine = read_rule(text, len(shape) if shape else None, radius)
    if machine.radius == 4 and shape is None and radius is None:
        if dimensions == 2:
            machine = read_rule(text, 2, 1)
        elif dimensions is None:
            warn(
                "the rule is read as 1D at radius 4, where each row of an IC file is a ring. It "
                "could as well be 2D at radius 1; --shape chooses, as in 149 or 21x21"
            )
    usual = PUBLISHED_LATTICE if machine.dimensions == 1 else PLANE
    return Individual(machine, Lattice(usual.shape, machine.radius))


def _unknown(text: str) -> InputError:
    shown = text if len(text) <= 200 else f"{text[:40]}..."
    if prefix := re.match(r"\s*([A-Za-z]{2,}):", text):
        known = filter(None, PREFIXES)
        return InputError(
            f"{shown}: no rule begins with {prefix[0]}; {suggestion(prefix[1], known)}"
        )
    if re.search(r"[./\\]", text):
        return InputError(f"{shown}: no such file")
    return InputError(f"{shown!r} is no file, rule or name; {suggestion(shown, NAMES)}")
