"""Circuits: machines with one truth table for each variable, and their spelling as genomes.

A symmetric circuit holds half of its machine. The other half is its mirror image, which sees the
neighbourhood reflected and with 0 and 1 swapped. Hidden variables then come in pairs, one for each
half. The output's table serves cells that are 0, and the opposite of its image those that are 1.
"""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import lru_cache

import numpy as np

from cabits.automaton.lattice import Lattice
from cabits.automaton.truth_table import TruthTable
from cabits.evolution.genome import Genome, decode, spell_gene
from cabits.evolution.settings import MachineSettings

Circuit = dict[int, TruthTable]  # by the variable written


class CircuitCode:
    """Turns circuits into ordinary genomes, and those genomes back."""

    def __init__(self, lattice: Lattice, machine: MachineSettings, symmetric: bool) -> None:
        self._lattice, self._machine, self._symmetric = lattice, machine, symmetric
        self.output, self._own = lattice.inputs, lattice.inputs // 2
        halves = 2 if symmetric else 1
        self.hidden = range(self.output + 1, self.output + 2 + machine.hidden - halves, halves)
        # The output's gates need one more input, to tell the halves apart.
        self.most_reads = machine.fan_in[1] - symmetric
        # A child shares most of its genes with its parent, and a parent has many children.
        self._genes: Callable[[int, TruthTable], Genome] = lru_cache(1024)(self._spell_rule)
        self._circuit: Callable[[bytes], Circuit] = lru_cache(256)(self._read_bytes)

    def readable(self, circuit: Circuit, target: int) -> list[int]:
        """What the rule for `target` may read. The output would only repeat the cell's input."""
        cells = range(self.output)
        if not self._symmetric:
            return [*cells, *sorted(circuit.keys() - {self.output})]
        pairs = [v + half for v in sorted(circuit) if v != self.output for half in (0, 1)]
        return [*(v for v in cells if (v, target) != (self._own, self.output)), *pairs]

    def in_use(self, circuit: Circuit) -> Circuit:
        """Only the rules from which a chain of reads leads to the output."""
        live = [self.output]
        for target in live:
            writers = {self._writer(v) for v in circuit[target].reads if v > self.output}
            live += sorted(writers.difference(live))
        return {target: circuit[target] for target in sorted(live)}

    def spell(self, circuit: Circuit) -> Genome:
        return np.concatenate([self._genes(*item) for item in sorted(circuit.items())])

    def read(self, genome: Genome) -> Circuit:
        """The circuit of a genome that `spell` made."""
        return dict(self._circuit(genome.tobytes()))

    def is_spelt(self, genome: Genome) -> bool:
        circuit = self.read(genome)
        return (
            self.output in circuit
            and circuit.keys() <= {self.output, *self.hidden}
            and all(
                len(set(rule.reads).intersection(self.readable(circuit, target)))
                == len(rule.reads)
                <= self.most_reads
                for target, rule in circuit.items()
            )
            and np.array_equal(self.spell(circuit), genome)
        )

    def _writer(self, variable: int) -> int:
        return variable - (variable - self.hidden.start) % self.hidden.step

    def _read_bytes(self, codons: bytes) -> Circuit:
        machine = decode(np.frombuffer(codons, np.int16), self._lattice, **asdict(self._machine))
        circuit = {}
        for gate in machine.gates[:: self.hidden.step]:
            target, rule = (
                gate.outputs[0],
                TruthTable(gate.inputs, bytes(e & 1 for e in gate.table)),
            )
            if self._symmetric and target == self.output:
                rule = rule.holding(0, 0)
            circuit[target] = rule.without_idle_inputs()
        return circuit

    def _spell_rule(self, target: int, rule: TruthTable) -> Genome:
        codons: list[int] = []
        for written, (reads, table) in self._halves(target, rule):
            codons += spell_gene(reads, (written,), tuple(table), self.output, self._machine)
        return np.array(codons, np.int16)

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
        for_ones = bytes(entry for bit in image.table for entry in (0, 1 - bit))
        yield target, TruthTable((self._own, *rule.reads), for_zeros)
        yield target, TruthTable((self._own, *image.reads), for_ones)

    def _image_of(self, variable: int) -> int:
        if variable < self.output:
            return self.output - 1 - variable
        return self.hidden.start + ((variable - self.hidden.start) ^ 1)
