"""Genomes that users bring as text or .npy: one, or one in each row."""

import re
from typing import Any

import numpy as np

from cabits.checking.errors import InputError
from cabits.checking.warning import warn
from cabits.evolution.codons.genome import START, Genome, as_genome
from cabits.evolution.settings import MAX_CODON_VALUES
from cabits.formats.labels import columns_of, numbered, without_labels
from cabits.formats.lists import read_lists
from cabits.formats.text import (
    Line,
    Text,
    bare,
    decoded,
    is_numeric,
    read_text,
    value_of,
    whole_numbers,
    words_in,
)
from cabits.formats.user_files import npy_array

LONGEST_WRAPPED_LINE = 200  # codons; longer lines are taken for genomes of their own
Columns = dict[str, list[Any]]
_GENOME_NAME = re.compile(r"(.*[\W_])?(genomes?|genotype|sites?|codons?|dna)", re.I)
_WHOLE_COLUMNS = ("replicate", "shape", "radius", "hidden", "fan_in", "fan_out", "read_output")


def parse_genomes(content: bytes, source: str) -> Columns:
    """The column `genome`, and those of a population's other columns that the file has."""
    if (array := npy_array(content, source)) is not None:
        try:
            return {"genome": [as_genome(row) for row in np.atleast_2d(array.squeeze())]}
        except ValueError as error:
            raise InputError(f"{source}: {error}") from None
    whole = decoded(content, source)
    if lists := read_lists(whole, source):
        rows = [_codons(line, source) for line in lists.rows]
        return {"genome": rows if lists.shape and max(map(len, rows)) > 1 else [np.hstack(rows)]}
    text = read_text(whole, source)
    if (place := _genome_column(text, source)) is None:
        return {"genome": _from_rows(text, source)} | _further_columns(text, source)
    fields = [Line(number, fields[place : place + 1]) for number, fields in text.lines]
    genomes = [_codons(line, source) for line in fields]
    if max(map(len, genomes)) == 1:
        return {"genome": [np.hstack(genomes)]}
    return {"genome": genomes} | _further_columns(text, source)


def has_gene(genome: Genome) -> bool:
    return bool(((genome == START[0]) & (np.roll(genome, -1) == START[1])).any())


def _genome_column(text: Text, source: str) -> int | None:
    """The one column that holds lists, or else the one that is named for a genome."""
    header, lines = text
    has_names = columns_of(text) is not None
    lists = {
        place
        for line in lines
        for place, field in enumerate(line.fields)
        if (has_names or field[:1] in ('"', "[", "{"))
        and len(words := words_in(field)) > 2
        and is_numeric(words[0])
    }
    named = {place for place, name in enumerate(header) if _GENOME_NAME.fullmatch(name)}
    if not has_names:
        if named and len(header) > 1 and not lists and len(lines[0].words) > len(header):
            is_title = all(name.isalpha() for name in header) and len(header) < 3
            if not (is_title and {"id", "update", "fitness"}.isdisjoint(map(str.lower, header))):
                raise InputError(
                    f"{source}, line {lines[0].number}: has more fields than its header; "
                    "put the genome in quotes"
                )
        named = set()
    elif numbered(header):
        named &= lists
    found = sorted(lists & named or lists or named)
    if len(found) > 1:
        names = " or ".join(repr(header[n]) if has_names else str(n + 1) for n in found[:5])
        raise InputError(
            f"{source}: the genome could be in column {names}; name only one of them `genome`"
        )
    return found[0] if found else None


def _from_rows(text: Text, source: str) -> list[Genome]:
    """A row, a column or wrapped lines are one genome. Long or labelled rows are one each."""
    lines = without_labels(text, source)
    rows = [_codons(line, source) for line in lines]
    width, is_table = len(rows[0]), columns_of(text) is not None
    if len(rows) == 1 or max(map(len, rows)) == 1:
        return [np.hstack(rows)]
    if is_table and not numbered(text.header):
        raise InputError(
            f"{source}, line {lines[1].number}: is a second row of a table; "
            "name the column of codons `genome`"
        )
    if is_table or width > LONGEST_WRAPPED_LINE or lines != text.lines:
        return rows
    if all(map(has_gene, rows)):
        warn(
            f"{source}: its {len(rows)} lines are read as one genome; "
            "if each is a genome, put each in brackets"
        )
    return [np.hstack(rows)]


def _further_columns(text: Text, source: str) -> Columns:
    found: Columns = {}
    for name, column in zip(map(str.lower, text.header), columns_of(text) or [], strict=False):
        if name == "treatment":
            found[name] = list(map(bare, column))
        elif name == "fitness":
            found[name] = [value_of(bare(field)) for field in column]
        elif name in _WHOLE_COLUMNS:
            pairs = zip(column, text.lines, strict=True)
            found[name] = [_setting(name, field, line.number, source) for field, line in pairs]
    return found


def _setting(name: str, field: str, number: int, source: str) -> Any:
    words = words_in(re.sub(r"(?<=\d)[x-]", " ", field))
    values = whole_numbers(words, number, range(10**9), f"a value of `{name}`", source)
    if name in ("shape", "fan_in", "fan_out"):
        return values
    return bool(values[0]) if name == "read_output" else values[0]


def _codons(line: Line, source: str) -> Genome:
    what = f"a codon, a whole number from 0 to {MAX_CODON_VALUES - 1}"
    return as_genome(whole_numbers(line.words, line.number, range(MAX_CODON_VALUES), what, source))
