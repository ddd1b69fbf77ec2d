"""Mutation that edits a circuit's gates, where the paper's edits codons."""

from collections.abc import Sequence

import numpy as np

from cabits.automaton.truth_table import ZERO, TruthTable
from cabits.evolution.circuit import Circuit, CircuitCode
from cabits.evolution.genome import Genome

MOST_FRESH_READS = 4
ANOTHER_EDIT = 0.5
EDITS_OUTPUT = 0.5  # otherwise any rule, the output's included
# An edit that does not apply to its rule flips table entries instead, as do all the rest.
GRAFT, WIDEN, REWIRE, NARROW = np.cumsum([0.25, 0.15, 0.12, 0.05]).tolist()
FLIP_IGNORES_INPUT = 0.2


class GateMutator:
    def __init__(self, code: CircuitCode, rng: np.random.Generator) -> None:
        self._code, self._rng = code, rng

    def founder(self) -> Genome:
        """A random rule for every variable, less those that do not reach the output."""
        circuit = dict.fromkeys([self._code.output, *self._code.hidden], ZERO)
        for target in circuit:
            circuit[target] = self._fresh_rule(circuit, target)
        return self._code.spell(self._code.in_use(circuit))

    def child_of(self, parent: Genome) -> Genome:
        circuit = self._code.read(parent)
        for _ in range(self._rng.geometric(1 - ANOTHER_EDIT)):
            on_output = self._rng.random() < EDITS_OUTPUT
            target = self._code.output if on_output else self._one_of(sorted(circuit))
            circuit[target] = self._edited(circuit, target).without_idle_inputs()
        return self._code.spell(self._code.in_use(circuit))

    def _edited(self, circuit: Circuit, target: int) -> TruthTable:
        rule, draw = circuit[target], self._rng.random()
        has_room = len(rule.reads) < self._code.most_reads
        if draw < GRAFT:
            if others := [variable for variable in self._code.hidden if variable != target]:
                return self._grafted(circuit, rule, self._one_of(others), has_room)
        elif draw < REWIRE:
            unread = [v for v in self._code.readable(circuit, target) if v not in rule.reads]
            if unread and draw < WIDEN and has_room:
                return self._widened(rule, self._one_of(unread))
            if unread and draw >= WIDEN and rule.reads:
                return self._rewired(rule, self._one_of(unread))
        elif draw < NARROW and rule.reads:
            return rule.holding(self._below(len(rule.reads)), self._below(2))
        return self._flipped(rule)

    def _grafted(
        self, circuit: Circuit, rule: TruthTable, hidden: int, has_room: bool
    ) -> TruthTable:
        """Give a hidden variable a random rule, and have `rule` read it."""
        circuit[hidden] = ZERO  # so that it may read itself
        circuit[hidden] = self._fresh_rule(circuit, hidden)
        if hidden in rule.reads:
            return rule
        return self._widened(rule, hidden) if has_room else self._rewired(rule, hidden)

    def _fresh_rule(self, circuit: Circuit, target: int) -> TruthTable:
        readable = self._code.readable(circuit, target)
        count = 1 + self._below(min(MOST_FRESH_READS, self._code.most_reads))
        reads = self._rng.permutation(readable)[:count].tolist()
        table = self._rng.integers(2, size=1 << len(reads)).tolist()
        return TruthTable(tuple(reads), bytes(table)).without_idle_inputs()

    def _widened(self, rule: TruthTable, variable: int) -> TruthTable:
        """One more input, which matters in only a few rows, so that the rest goes on working."""
        wider = TruthTable((*rule.reads, variable), rule.table * 2)
        return self._flipped(wider, heeded=1 << len(rule.reads))

    def _rewired(self, rule: TruthTable, variable: int) -> TruthTable:
        reads = list(rule.reads)
        reads[self._below(len(reads))] = variable
        return TruthTable(tuple(reads), rule.table)

    def _flipped(self, rule: TruthTable, heeded: int = 0) -> TruthTable:
        """Flip one row, and give its new value to the rows that differ only in ignored inputs."""
        for position in range(len(rule.reads)):
            heeded |= (self._rng.random() >= FLIP_IGNORES_INPUT) << position
        chosen = self._below(len(rule.table))
        value = 1 - rule.table[chosen]
        table = (bit if (row ^ chosen) & heeded else value for row, bit in enumerate(rule.table))
        return TruthTable(rule.reads, bytes(table))

    def _one_of(self, options: Sequence[int]) -> int:
        return options[self._below(len(options))]

    def _below(self, count: int) -> int:
        return int(self._rng.integers(count))
