"""A Boolean function of a few state variables."""

from collections.abc import Mapping
from functools import cache
from itertools import compress
from typing import NamedTuple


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


ZERO, ONE = TruthTable((), b"\0"), TruthTable((), b"\1")


@cache
def _rows_where(rows: int, position: int, value: int) -> list[bool]:
    return [row >> position & 1 == value for row in range(rows)]
