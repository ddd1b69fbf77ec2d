"""Compile one machine into a short straight-line program of bitwise operations."""

from functools import lru_cache, reduce
from typing import NamedTuple

from cabits.automaton.machine import Lookup, Machine

ZERO = -1  # the value that is 0 in every lane
# About how many operations a new function of 0, 1, 2, ... variables takes.
_TYPICAL_COST = (0, 0, 1.2, 3.2, 7, 14, 27, 52, 100, 190)


class Operation(NamedTuple):
    name: str  # and, or, xor, not
    operands: tuple[int, ...]


class Program(NamedTuple):
    """Values are numbered: the machine's variables first, then one for each operation."""

    operations: dict[int, Operation]  # in the order to run them
    results: dict[int, int]  # the next value of the output and of each live hidden variable


@lru_cache(maxsize=64)
def compile_machine(machine: Machine) -> Program:
    emitter = _Emitter(machine.variables)
    diagrams: dict[tuple[int, ...], _Diagram] = {}
    writers: dict[int, list[int]] = {machine.output: []}
    for lookup in machine.lookups:
        if lookup.reads not in diagrams:
            diagrams[lookup.reads] = _Diagram(lookup.reads, emitter)
        value = diagrams[lookup.reads].value_of(_as_integer(lookup))
        writers.setdefault(lookup.target, []).append(value)
    results = {
        variable: reduce(lambda a, b: emitter.emit("or", a, b), values) if values else ZERO
        for variable, values in sorted(writers.items())
    }
    return Program({value: operation for operation, value in emitter.values.items()}, results)


def _as_integer(lookup: Lookup) -> int:
    return sum(bit << row for row, bit in enumerate(lookup.table))


class _Emitter:
    """Numbers operations, and never emits the same one twice."""

    def __init__(self, first_value: int) -> None:
        self._first_value = first_value
        self.values: dict[Operation, int] = {}

    def emit(self, name: str, *operands: int) -> int:
        operation = Operation(name, tuple(sorted(operands)))
        return self.values.setdefault(operation, self._first_value + len(self.values))


class _Diagram:
    """A decision diagram with shared nodes. A function is its truth table, held in an integer."""

    def __init__(self, variables: tuple[int, ...], emitter: _Emitter) -> None:
        rows = range(1 << len(variables))
        self._true = (1 << len(rows)) - 1
        self._literals = [
            sum(1 << row for row in rows if row >> position & 1)
            for position in range(len(variables))
        ]
        self._built = {0: ZERO, **dict(zip(self._literals, variables, strict=True))}
        self._emitter = emitter

    def value_of(self, function: int) -> int:
        if function not in self._built:
            complement = function ^ self._true
            if complement in self._built:
                value = self._emitter.emit("not", self._built[complement])
            else:
                _, name, left, right = min(self._splits(function))
                value = self._emitter.emit(name, self.value_of(left), self.value_of(right))
            self._built[function] = value
        return self._built[function]

    def _splits(self, function: int) -> list[tuple[float, str, int, int]]:
        """Ways to make a function from two simpler ones, each with its estimated cost."""
        splits = []
        for position, literal in enumerate(self._literals):
            low, high = self._cofactors(function, position)
            if low == high:
                continue
            change, negated = low ^ high, literal ^ self._true
            for x, off, on in ((literal, low, high), (negated, high, low)):
                # `off` and `on` are the function where x is 0 and where it is 1.
                if off == 0:
                    splits.append((self._cost(x, on), "and", x, on))
                elif on == self._true:
                    splits.append((self._cost(x, off), "or", x, off))
                elif change == self._true:
                    splits.append((self._cost(x, off), "xor", x, off))
                elif on != 0 and off != self._true:
                    splits.append((1 + self._cost(x, off, change), "xor", off, x & change))
                    if off & on == off:
                        splits.append((1 + self._cost(x, off, on), "or", off, x & on))
            if {low, high}.isdisjoint((0, self._true)):
                cost = 2 + self._cost(negated, low, high)
                splits.append((cost, "or", literal & high, negated & low))
        return splits

    def _cofactors(self, function: int, position: int) -> tuple[int, int]:
        """The function with one variable held at 0, and at 1."""
        literal, distance = self._literals[position], 1 << position
        low, high = function & ~literal, function & literal
        return low | low << distance, high | high >> distance

    def _cost(self, *functions: int) -> float:
        cost = 0.0
        for function in functions:
            if function in self._built:
                continue
            if function ^ self._true in self._built:
                cost += 0.5  # a complement tends to be used again
                continue
            halves = (self._cofactors(function, p) for p in range(len(self._literals)))
            cost += _TYPICAL_COST[sum(low != high for low, high in halves)]
        return cost
