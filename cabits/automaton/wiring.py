"""The part of a machine that can affect its output."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cabits.automaton.truth_table import ZERO, TruthTable


class Lookup(NamedTuple):
    """One output of a gate: the variable that it writes, and what it writes there."""

    target: int
    function: TruthTable
    chance: float = 1  # that it does write a 1 where the function gives one


def in_use(lookups: Iterable[tuple[int, Lookup]], output: int) -> list[tuple[int, Lookup]]:
    """Drop what is always 0, what no table depends on, and what never reaches the output.

    Each lookup comes and goes with the number of its gate.
    """
    stored = [(gate, lookup) for gate, lookup in lookups if lookup.target >= output]
    # All memory starts at 0, and stays so until some gate can write a 1 to it.
    zeros = {v: 0 for _, lookup in stored for v in lookup.function.reads if v >= output}
    while True:
        firing = [
            (gate, Lookup(target, rest, chance))
            for gate, (target, function, chance) in stored
            if (rest := function.given(zeros)) != ZERO
        ]
        woken = {lookup.target for _, lookup in firing} & zeros.keys()
        if not woken:
            break
        zeros = dict.fromkeys(zeros.keys() - woken, 0)

    live = {lookup.target for lookup in reaching([lookup for _, lookup in firing], output)}
    return [(gate, lookup) for gate, lookup in firing if lookup.target in live]


def reaching(lookups: Sequence[Lookup], output: int) -> list[Lookup]:
    """Those from which a chain of reads leads to the output."""
    stored = [lookup for lookup in lookups if lookup.target >= output]
    live, found = {output}, 0
    while found != (found := len(live)):
        live.update(*(lookup.function.reads for lookup in stored if lookup.target in live))
    return [lookup for lookup in stored if lookup.target in live]
