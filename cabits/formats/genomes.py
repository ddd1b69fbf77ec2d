"""Genomes that users bring as text or .npy: one, or one in each row."""

import re
from typing import Any

import numpy as np

from cabits.checking.errors import about
from cabits.checking.warning import warn
from cabits.evolution.codons.genome import START, Genome, as_genome
from cabits.evolution.settings import MAX_CODON_VALUES
from cabits.formats.kinds import Input, Kind, identify
from cabits.formats.labels import SHUFFLED, columns_of, is_shuffled, numbered, without_labels
from cabits.formats.lists import read_lists
from cabits.formats.text import Line, Text, bare, read_text, value_of, whole_numbers, words_in
from cabits.formats.user_files import npy_array

LONGEST_WRAPPED_LINE = 200  # codons; longer lines are taken for genomes of their own
FOREIGN_GENES = (
    "its genes that begin 43 212 are left out. MABE's deterministic genes begin so, but are laid "
    "out otherwise, and cabits cannot read them. If they are our stochastic genes, give "
    "--stochastic true; --stochastic false leaves them out"
)
Columns = dict[str, list[Any]]
_GENOME_NAME = re.compile(r"(.*[\W_])?(genomes?|genotype|sites?|codons?|dna)", re.I)
_SWITCHES, _SPANS = ("read_output", "stochastic"), ("shape", "fan_in", "fan_out")
_SETTINGS = ("radius", "hidden", "signals", *_SPANS, *_SWITCHES)


def parse_genomes(content: bytes, source: str) -> Columns:
    return genomes_in(identify(content, source))


def genomes_in(given: Input) -> Columns:
    """The column `genome`, and those of a population's other columns that the file has."""
    with about(given.source):
        if given.kind is Kind.ARRAY:
            return {
                "genome": list(map(as_genome, np.atleast_2d(npy_array(given.content).squeeze())))
            }
        if given.kind is Kind.LINES:
            return _from_lines(read_text(given.text))
        if given.kind is not Kind.LISTS:
            raise ValueError(f"is {given.kind}, not a genome")
        if key := re.search(rf'"({"|".join(_SETTINGS)})"\s*:', given.text):
            warn(f"its `{key[1]}` is not obeyed; settings come from options, or a CSV's columns")
        lists = read_lists(given.text)
        rows = list(map(_codons, lists.rows))
        return {"genome": rows if lists.shape and max(map(len, rows)) > 1 else [np.hstack(rows)]}


def has_gene(genome: Genome, start: tuple[int, int] = START) -> bool:
    return bool(((genome == start[0]) & (np.roll(genome, -1) == start[1])).any())


def _from_lines(text: Text) -> Columns:
    if (place := _genome_column(text)) is None:
        genomes = _from_rows(text)
    else:
        genomes = [_codons(Line(number, row[place : place + 1])) for number, row in text.lines]
    if max(map(len, genomes)) > 1:
        return {"genome": genomes} | _further_columns(text)
    if is_shuffled(text):
        warn(SHUFFLED)
    return {"genome": [np.hstack(genomes)]}


def _genome_column(text: Text) -> int | None:
    """The one column that holds lists, or else the one that is named for a genome."""
    header, lines, has_quotes, _ = text
    has_names = columns_of(text) is not None
    lists = {
        place
        for line in lines
        for place, field in enumerate(line.fields)
        if (has_names or has_quotes or field[:1] in ("[", "{"))
        and len(words := words_in(field)) > 2
        and value_of(words[0]) >= 0
    }
    named = {place for place, name in enumerate(header) if _GENOME_NAME.fullmatch(name)}
    if not has_names:
        if named and len(header) > 1 and not lists and len(lines[0].words) > len(header):
            is_title = all(name.isalpha() for name in header) and len(header) < 3
            if not (is_title and {"id", "update", "fitness"}.isdisjoint(map(str.lower, header))):
                raise ValueError(
                    f"line {lines[0].number}: has more fields than its header; quote the genome"
                )
        named = set()
    elif numbered(header):
        named &= lists
    found = sorted(lists & named or lists or named)
    if len(found) > 1:
        names = " or ".join(repr(header[n]) if has_names else str(n + 1) for n in found[:5])
        raise ValueError(f"the genome could be in column {names}; name only one of them `genome`")
    return found[0] if found else None


def _from_rows(text: Text) -> list[Genome]:
    """A row, a column or wrapped lines are one genome. Long or labelled rows are one each."""
    lines = without_labels(text)
    rows = [_codons(line) for line in lines]
    width, is_table = len(rows[0]), columns_of(text) is not None
    if len(rows) == 1 or max(map(len, rows)) == 1:
        return rows
    if is_table and not numbered(text.header):
        raise ValueError(
            f"line {lines[1].number}: is a second row, and no column is named `genome`"
            + "; nor is it a truth table with only cells and outputs" * bool(rows[0].max() <= 1)
        )
    if is_table or width > LONGEST_WRAPPED_LINE or lines != text.lines:
        return rows
    if all(map(has_gene, rows)):
        warn(f"its {len(rows)} lines are read as one genome; put each in brackets to part them")
    return [np.hstack(rows)]


def _further_columns(text: Text) -> Columns:
    found: Columns = {}
    for name, column in zip(map(str.lower, text.header), columns_of(text) or [], strict=False):
        if name == "treatment" or (name == "task" and "radius" in text.header):
            found[name] = list(map(bare, column))
        elif name == "fitness":
            found[name] = [value_of(bare(field)) for field in column]
        elif name in ("replicate", *_SETTINGS):
            pairs = zip(column, text.lines, strict=True)
            found[name] = [_setting(name, field, line.number) for field, line in pairs]
    return found


def _setting(name: str, field: str, number: int) -> Any:
    words = words_in(re.sub(r"(?<=\d)[x-]", " ", field))
    values = whole_numbers(words, number, range(10**9), f"a value of `{name}`")
    return values if name in _SPANS else bool(values[0]) if name in _SWITCHES else values[0]


def _codons(line: Line) -> Genome:
    what = f"a codon, a whole number from 0 to {MAX_CODON_VALUES - 1}"
    return as_genome(whole_numbers(line.words, line.number, range(MAX_CODON_VALUES), what))
