"""Step one machine on words of ICs, by running its compiled program on whole lattices."""

import itertools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from cabits.automaton.arrays import Words
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.engines.program import ZERO, compile_machine

Call = tuple[Callable[..., Any], tuple[Any, ...]]
_UFUNCS = {"and": np.bitwise_and, "or": np.bitwise_or, "xor": np.bitwise_xor, "not": np.invert}


class Stepper:
    """Holds two copies of the state, and each step writes one from the other.

    A state is (variables, words, cells): the lattice, then each live hidden variable.
    """

    def __init__(self, machine: Machine, lattice: Lattice, state: Words, fresh: bool) -> None:
        """`fresh` says that this is step 0, when the output is 0 whatever the lattice holds."""
        self.state, self.previous = state, np.empty_like(state)
        self._machine, self._lattice = machine, lattice
        self._zero = np.zeros_like(state[0])
        self._scratch: list[Words] = []
        self._forth = self._bind(self.state, self.previous, self.state[0])
        self._back = self._bind(self.previous, self.state, self.previous[0])
        self._first = self._bind(self.state, self.previous, self._zero) if fresh else None

    @classmethod
    def starting_from(cls, machine: Machine, lattice: Lattice, ics: Words) -> "Stepper":
        """ics: (words, cells)."""
        state = np.zeros((1 + len(machine.live_hidden), *ics.shape), ics.dtype)
        state[0] = ics
        return cls(machine, lattice, state, fresh=True)

    def advance(self) -> None:
        for function, arguments in self._first or self._forth:
            function(*arguments)
        self._first, self._forth, self._back = None, self._back, self._forth
        self.state, self.previous = self.previous, self.state

    def _bind(self, before: Words, after: Words, output: Words) -> list[Call]:
        """The program as calls on arrays. An array is used again once its value is dead."""
        program = compile_machine(self._machine)
        arrays: dict[int, Words] = dict(zip(program.results, before, strict=True))
        arrays |= {ZERO: self._zero, self._machine.output: output}
        homes = dict(zip(program.results.values(), after, strict=True))
        last_use = {v: value for value, op in program.operations.items() for v in op.operands}
        free, borrowed = list(self._scratch), set()
        calls: list[Call] = []

        def borrow(value: int) -> Words:
            if not free:
                self._scratch.append(np.empty_like(self._zero))
                free.append(self._scratch[-1])
            borrowed.add(value)
            return free.pop()

        def fetch(value: int) -> Words:
            if value not in arrays:  # an input, gathered when it is first needed
                offset = self._lattice.offsets[value]
                arrays[value] = borrow(value) if any(offset) else before[0]
                if any(offset):
                    calls.extend(_shift(before[0], arrays[value], self._lattice.shape, offset))
            return arrays[value]

        for value, (name, operands) in program.operations.items():
            sources = [fetch(operand) for operand in operands]
            for operand in borrowed.intersection(operands):
                if last_use[operand] == value and operand not in homes:
                    free.append(arrays[operand])
            arrays[value] = homes[value] if value in homes else borrow(value)
            calls.append((_UFUNCS[name], (*sources, arrays[value])))
        for value, home in zip(program.results.values(), after, strict=True):
            if value not in program.operations or not np.may_share_memory(arrays[value], home):
                source = fetch(value)
                calls.append((np.copyto, (home, source)))
        return calls


def _shift(
    source: Words, destination: Words, shape: tuple[int, ...], offset: tuple[int, ...]
) -> Iterator[Call]:
    """Give each cell its neighbour at `offset`, by copying the blocks between the wraps."""
    source, destination = source.reshape(-1, *shape), destination.reshape(-1, *shape)
    cuts = []
    for side, step in zip(shape, offset, strict=True):
        cut = step % side
        cuts.append([(slice(0, side - cut), slice(cut, side))])
        if cut:
            cuts[-1].append((slice(side - cut, side), slice(0, cut)))
    for block in itertools.product(*cuts):
        into, out_of = zip(*block, strict=True)
        yield np.copyto, (destination[:, *into], source[:, *out_of])
