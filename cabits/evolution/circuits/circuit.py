"""Circuits: machines with one truth table for each variable, and their spelling as genomes.

A symmetric circuit holds half of its machine. The other half is its mirror image, which sees the
neighbourhood reflected and with 0 and 1 swapped. Hidden variables then come in pairs, one for each
half. The output's table serves cells that are 0, and the opposite of its image those that are 1.

Timers lie in the last hidden variables. They serve both halves.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from cabits.automaton.gates import AnyGate, Gate, StochasticGate
from cabits.automaton.lattice import Lattice
from cabits.automaton.truth_table import TruthTable
from cabits.evolution.circuits.timers import Timer
from cabits.evolution.codons.genome import SURE, Genome, gates_in, spell_gene
from cabits.evolution.settings import MachineSettings


@dataclass
class Circuit:
    """Both are by the variable written. Tables hold chances in sixteenths: a 1 is SURE."""

    rules: dict[int, TruthTable] = field(default_factory=dict)
    timers: dict[int, Timer] = field(default_factory=dict)


def variables_per_timer(machine: MachineSettings) -> int:
    """A flag, and a counter with as many bits as one gate can read."""
    return 1 + machine.fan_in[1]


class CircuitCode:
    """Turns circuits into ordinary genomes, and those genomes back."""

    def __init__(
        self, lattice: Lattice, machine: MachineSettings, symmetric: bool, timers: int = 0
    ) -> None:
        self.machine, self._symmetric = machine, symmetric
        self.output, self._own = lattice.inputs, lattice.inputs // 2
        end, each = self.output + 1 + machine.hidden, variables_per_timer(machine)
        self.flags = range(end - timers * each, end, each)
        halves = 2 if symmetric else 1
        self.hidden = range(self.output + 1, self.flags.start + 1 - halves, halves)
        # The output's gates need one more input, to tell the halves apart.
        self.most_reads = machine.fan_in[1] - symmetric
        # A child shares most of its genes with its parent, and a parent has many children.
        self._genes: Callable[[int, TruthTable | Timer], Genome] = lru_cache(1024)(self._spell_part)
        self._circuit: Callable[[bytes], Circuit] = lru_cache(256)(self._read_bytes)

    def readable(self, circuit: Circuit, target: int) -> list[int]:
        """What the rule for `target` may read. The output would only repeat the cell's input."""
        cells, hidden = list(range(self.output)), sorted(circuit.rules.keys() - {self.output})
        if self._symmetric:
            cells = [v for v in cells if (v, target) != (self._own, self.output)]
            hidden = [v + half for v in hidden for half in (0, 1)]
        return [*cells, *hidden, *sorted(circuit.timers)]

    def in_use(self, circuit: Circuit) -> Circuit:
        """Only the parts from which a chain of reads leads to the output."""
        live, flags = [self.output], set()
        for target in live:
            reads = {v for v in circuit.rules[target].reads if v > self.output}
            flags |= reads & circuit.timers.keys()
            live += sorted(set(map(self._writer, reads - flags)).difference(live))
        return Circuit({v: circuit.rules[v] for v in live}, {v: circuit.timers[v] for v in flags})

    def spell(self, circuit: Circuit) -> Genome:
        parts: list[tuple[int, TruthTable | Timer]] = [
            *sorted(circuit.rules.items()),
            *sorted(circuit.timers.items()),
        ]
        return np.concatenate([self._genes(*part) for part in parts])

    def read(self, genome: Genome) -> Circuit:
        """The circuit of a genome that `spell` made."""
        circuit = self._circuit(genome.tobytes())
        return Circuit(dict(circuit.rules), dict(circuit.timers))

    def is_spelt(self, genome: Genome) -> bool:
        circuit = self.read(genome)
        return (
            self.output in circuit.rules
            and circuit.rules.keys() <= {self.output, *self.hidden}
            and all(
                len(set(rule.reads).intersection(self.readable(circuit, target)))
                == len(rule.reads)
                <= self.most_reads
                for target, rule in circuit.rules.items()
            )
            and np.array_equal(self.spell(circuit), genome)
        )

    def _writer(self, variable: int) -> int:
        return variable - (variable - self.hidden.start) % self.hidden.step

    def _read_bytes(self, codons: bytes) -> Circuit:
        gates = gates_in(np.frombuffer(codons, np.int16), self.output, self.machine)
        circuit = Circuit()
        for gate in [g for g in gates if g.outputs[0] < self.flags.start][:: self.hidden.step]:
            rule = TruthTable(gate.inputs, bytes(round(row[0] * SURE) for row in gate.chances))
            if self._symmetric and gate.outputs[0] == self.output:
                rule = rule.holding(0, 0)
            circuit.rules[gate.outputs[0]] = rule.without_idle_inputs()
        for flag in self.flags:
            own = range(flag, flag + self.flags.step)
            if counter := [g for g in gates if isinstance(g, Gate) and g.outputs[0] in own]:
                circuit.timers[flag] = Timer.read(counter, flag).fitted(self.machine.fan_in[1])
        return circuit

    def _spell_part(self, target: int, part: TruthTable | Timer) -> Genome:
        gates: Iterator[AnyGate]
        if isinstance(part, Timer):
            gates = part.gates(target, self.machine.fan_out[1])
        else:
            gates = (_as_gate(*half) for half in self._halves(target, part))
        genes = [spell_gene(gate, self.output, self.machine) for gate in gates]
        return np.concatenate(genes).astype(np.int16)

    def _halves(self, target: int, rule: TruthTable) -> Iterator[tuple[int, TruthTable]]:
        if not self._symmetric:
            yield target, rule
            return
        swapped = sum(1 << j for j, variable in enumerate(rule.reads) if variable < self.output)
        image = TruthTable(
            tuple(map(self._image_of, rule.reads)),
            bytes(rule.table[row ^ swapped] for row in range(len(rule.table))),
        )
        if target != self.output:
            yield from ((target, rule), (target + 1, image))
            return
        for_zeros = bytes(entry for bit in rule.table for entry in (bit, 0))
        for_ones = bytes(entry for bit in image.table for entry in (0, SURE - bit))
        yield target, TruthTable((self._own, *rule.reads), for_zeros)
        yield target, TruthTable((self._own, *image.reads), for_ones)

    def _image_of(self, variable: int) -> int:
        if variable < self.output:
            return self.output - 1 - variable
        if variable in self.flags:
            return variable
        return self.hidden.start + ((variable - self.hidden.start) ^ 1)


def _as_gate(target: int, rule: TruthTable) -> AnyGate:
    # A gate needs an input, so a constant reads a cell and ignores it.
    reads, table = rule if rule.reads else ((0,), rule.table * 2)
    if set(table) <= {0, SURE}:
        return Gate(reads, [target], [entry // SURE for entry in table])
    return StochasticGate(reads, [target], [entry / SURE for entry in table])
