"""Boolean functions of state variables: a table for a few, a tree of tables for many."""

from collections.abc import Mapping
from functools import cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from cabits.automaton.arrays import Bits

OPERATIONS = {"and": np.bitwise_and, "or": np.bitwise_or, "xor": np.bitwise_xor}


class TruthTable(NamedTuple):
    """As in a gate, the first variable read is the least significant bit of the row number."""

    reads: tuple[int, ...]
    table: bytes  # a 0 or 1 for each row

    def holding(self, position: int, value: int) -> "TruthTable":
        """Without one of its inputs, which is held at this value."""
        table = compress(self.table, _rows_where(len(self.table), position, value))
        return TruthTable(self.reads[:position] + self.reads[position + 1 :], bytes(table))

    def without_idle_inputs(self) -> "TruthTable":
        function = self
        for position in reversed(range(len(self.reads))):
            if (low := function.holding(position, 0)) == function.holding(position, 1):
                function = low
        return function

    def given(self, known: Mapping[int, int]) -> "TruthTable":
        """What is left to decide once these variables have these values."""
        function = self
        for position, variable in reversed(list(enumerate(self.reads))):
            if variable in known:
                function = function.holding(position, known[variable])
        return function.without_idle_inputs()

    def in_order(self) -> "TruthTable":
        """The same function, reading each variable once and in ascending order."""
        reads, rows = sorted(set(self.reads)), [0]
        if tuple(reads) == self.reads:
            return self
        for variable in reads:
            weight = sum(1 << j for j, read in enumerate(self.reads) if read == variable)
            rows += [row + weight for row in rows]
        return TruthTable(tuple(reads), bytes(self.table[row] for row in rows))

    def renamed(self, names: Mapping[int, int]) -> "TruthTable":
        return TruthTable(tuple(names.get(v, v) for v in self.reads), self.table)

    def negated(self) -> "TruthTable":
        return TruthTable(self.reads, bytes(1 - bit for bit in self.table))

    def at(self, states: Mapping[int, Bits]) -> Bits:
        """Its value in each of many states, which are given as an array for each variable."""
        rows = sum(states[v].astype(np.intp) << j for j, v in enumerate(self.reads))
        values: Bits = np.frombuffer(self.table, np.uint8)[rows]
        return values


class Compound(NamedTuple):
    """Two functions, neither constant, joined by one of OPERATIONS. `combine` makes one."""

    operation: str
    left: "Function"
    right: "Function"

    @property
    def reads(self) -> tuple[int, ...]:
        return tuple(sorted({*self.left.reads, *self.right.reads}))

    def given(self, known: Mapping[int, int]) -> "Function":
        return combine(self.operation, self.left.given(known), self.right.given(known))

    def renamed(self, names: Mapping[int, int]) -> "Compound":
        return Compound(self.operation, self.left.renamed(names), self.right.renamed(names))

    def negated(self) -> "Compound":
        if self.operation == "xor":
            return Compound("xor", self.left.negated(), self.right)
        dual = "or" if self.operation == "and" else "and"
        return Compound(dual, self.left.negated(), self.right.negated())

    def at(self, states: Mapping[int, Bits]) -> Bits:
        values: Bits = OPERATIONS[self.operation](self.left.at(states), self.right.at(states))
        return values


Function = TruthTable | Compound
ZERO, ONE = TruthTable((), b"\0"), TruthTable((), b"\1")


def combine(operation: str, left: Function, right: Function) -> Function:
    for constant, other in ((left, right), (right, left)):
        if constant == ZERO:
            return ZERO if operation == "and" else other
        if constant == ONE:
            return other if operation == "and" else ONE if operation == "or" else other.negated()
    return Compound(operation, left, right)


@cache
def _rows_where(rows: int, position: int, value: int) -> list[bool]:
    return [row >> position & 1 == value for row in range(rows)]
