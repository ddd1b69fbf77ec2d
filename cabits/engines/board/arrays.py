"""The arrays on which rules run: a lattice of lanes, laid out so that a neighbour is a slice.

The lattice is padded on every side with the cells that wrap round, and flattened to a row for each
cell. The neighbour at any offset is then a fixed number of rows away, for every cell alike.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import setitem
from typing import Any

import numpy as np

from cabits.automaton.arrays import Words
from cabits.automaton.lattice import Lattice
from cabits.automaton.truth_table import ONE
from cabits.engines.board.folding import Rule, Write
from cabits.engines.board.program import RESULT, Place, compile_or

Call = tuple[Callable[..., Any], tuple[Any, ...]]
MOST_REMEMBERED = 2_000  # rules and writes, as calls on a board's arrays
CACHE_LINE = 64
_UFUNCS = {"and": np.bitwise_and, "or": np.bitwise_or, "xor": np.bitwise_xor}


class Board:
    """Has two sides, and each step writes one from the other.

    The lattice itself is kept under the number of the output variable. The two are equal from
    step 1 on, and at step 0 the clock knows the output.
    """

    def __init__(self, lattice: Lattice, words: int, dtype: np.dtype[Any]) -> None:
        self.lattice, self.output, self._dtype = lattice, lattice.inputs, dtype
        self._shape = (*(side + 2 * lattice.radius for side in lattice.shape), words)
        strides = [math.prod(self._shape[axis + 1 : -1]) for axis in range(lattice.dimensions)]
        self._distances = np.dot(lattice.offsets, strides).tolist()
        # Operations cover the rows from the first real cell to the last.
        self._first, self._end = (
            self._distances[-1],
            math.prod(self._shape[:-1]) - self._distances[-1],
        )
        self._real = tuple(slice(lattice.radius, lattice.radius + side) for side in lattice.shape)
        self._arrays: dict[object, Words] = {}
        self._views: tuple[dict[Place, Words], ...] = ({}, {})
        self._calls: tuple[dict[Rule | Write, list[Call]], ...] = ({}, {})
        self._wraps = [list(self._wrapping(side)) for side in (0, 1)]
        self._side = 0

    def load(self, variables: Mapping[int, Words]) -> None:
        """Each is (*shape, words). The lattice must be among them."""
        for variable, values in variables.items():
            self.cells(variable)[...] = values
        self.wrap()

    def wrap(self) -> None:
        """Bring the padding up to date, after a change to the lattice from outside."""
        for function, arguments in self._wraps[self._side]:
            function(*arguments)

    def run(self, rules: Iterable[Rule]) -> None:
        side = self._side
        for rule in rules:
            for function, arguments in self._calls[side].get(rule) or self._bind(rule, side):
                function(*arguments)
            side ^= 1
        self._side = side

    def cells(self, variable: int, steps_ago: int = 0) -> Words:
        """(*shape, words), valid until the next step."""
        return self._array((variable, self._side ^ steps_ago)).reshape(self._shape)[self._real]

    def cells_of(self, rows: Words) -> Words:
        """(*shape, words), from an array that is laid out as `rows` gives it."""
        return np.pad(rows, ((self._first, self._first), (0, 0))).reshape(self._shape)[self._real]

    def rows(self, variable: int, steps_ago: int = 0) -> Words:
        """(rows, words): every cell, with some padding between. The past reaches one step back."""
        return self._array((variable, self._side ^ steps_ago))[self._first : self._end]

    def _bind(self, rule: Rule, side: int) -> list[Call]:
        known = self._calls[side]
        if len(known) > MOST_REMEMBERED:
            known.clear()
        calls: list[Call] = []
        negated = {v for _, fs in rule.writes if fs and fs[0].reads for v in compile_or(fs).negated}
        for variable in {max(v, self.output) for v in negated}:
            pair = self._array((variable, side)), self._array((variable, "negation"))
            calls.append((np.invert, pair))
        for write in rule.writes:
            if write not in known:
                known[write] = self._bind_write(write, side)
            calls += known[write]
        known[rule] = calls + self._wraps[side ^ 1]
        return known[rule]

    def _bind_write(self, write: Write, side: int) -> list[Call]:
        target, functions = write
        views = self._views[side]
        views[RESULT] = self._view(("variable", target), side ^ 1)
        if functions in ((), (ONE,)):
            return [(views[RESULT].fill, (np.iinfo(self._dtype).max * len(functions),))]
        return [
            (_UFUNCS[name], tuple([self._view(place, side) for place in places]))
            for name, *places in compile_or(functions).operations
        ]

    def _view(self, place: Place, side: int) -> Words:
        views = self._views[side]
        if place not in views:
            kind, number = place
            key, distance = (number, side if kind == "variable" else kind), 0
            if kind != "scratch" and number < self.output:
                key, distance = (self.output, key[1]), self._distances[number]
            views[place] = self._array(key)[self._first + distance : self._end + distance].ravel()
        return views[place]

    def _array(self, key: object) -> Words:
        """(rows, words), with its first real cell at the start of a cache line."""
        if key not in self._arrays:
            row = self._shape[-1] * self._dtype.itemsize
            size = row * math.prod(self._shape[:-1])
            room = np.zeros(size + CACHE_LINE, np.uint8)
            start = -(room.ctypes.data + self._first * row) % CACHE_LINE
            self._arrays[key] = (
                room[start : start + size].view(self._dtype).reshape(-1, self._shape[-1])
            )
        return self._arrays[key]

    def _wrapping(self, side: int) -> Iterator[Call]:
        """Fill the padding, outwards, from the cells one side's length away."""
        rows, radius = self._array((self.output, side)), self.lattice.radius
        # With a whole row as one item, numpy copies it in one go.
        grid = rows.view(f"V{rows[0].nbytes}").reshape(self._shape[:-1])
        for axis, length in enumerate(self.lattice.shape):
            along = np.moveaxis(grid, axis, 0)
            for done in range(0, radius, length):
                width = min(length, radius - done)
                low, high = radius - done - width, radius + done
                for into, source in ((low, low + length), (high + length, high)):
                    yield setitem, (along[into : into + width], ..., along[source : source + width])


class Boards(dict[tuple[int, np.dtype[Any]], Board]):
    """A lattice's boards, one for each size of row. They keep their calls between machines."""

    def __init__(self, lattice: Lattice) -> None:
        self.lattice = lattice

    def loaded(self, variables: Mapping[int, Words]) -> Board:
        cells = variables[self.lattice.inputs]
        key = cells.shape[-1], cells.dtype
        if key not in self:
            self[key] = Board(self.lattice, *key)
        self[key].load(variables)
        return self[key]
