"""Score genomes on fresh ICs, the same for all of them."""

from collections.abc import Sequence
from dataclasses import asdict

import numpy as np

from cabits.automaton.arrays import Bits, Integers
from cabits.automaton.brood import BroodScorer
from cabits.automaton.lattice import Lattice
from cabits.automaton.running import classify
from cabits.automaton.task import Target, answers_for, draw_ics
from cabits.evolution.genome import Genome, decode, join, read_genes
from cabits.evolution.population import ranking
from cabits.evolution.settings import ROUND_GROWTH, EvolutionSettings, MachineSettings

CELLS_PER_BROOD = 1 << 12  # machines scored together, times cells: this bounds the memory
# From this many ICs times cells, compiling each machine is faster than stepping a brood.
BITS_WORTH_COMPILING = 100_000


class Examiner:
    def __init__(
        self,
        lattice: Lattice,
        settings: EvolutionSettings,
        machine: MachineSettings,
        target: Target,
    ) -> None:
        self._lattice, self._settings, self._machine = lattice, settings, machine
        self._target = target
        self._scorer = BroodScorer(lattice, settings.criterion)

    def score(self, genomes: Sequence[Genome], rng: np.random.Generator) -> Integers:
        """The ICs that each gets right. One that drops out gets none of the later rounds' ICs."""
        settings, rounds = self._settings, self._settings.rounds
        scores, field, done = np.zeros(len(genomes), np.intp), np.arange(len(genomes)), 0
        for number in range(rounds):
            if number:
                # The field shrinks by one factor, which after the last round leaves the survivors.
                share = (1 - settings.children / settings.population) ** (number / rounds)
                entrants = [genomes[index] for index in field.tolist()]
                ranked = ranking(scores[field] / done, entrants, settings.codon_cost, rng)
                field = field[ranked[-round(len(genomes) * share) :]]
            samples = settings.samples // ROUND_GROWTH ** (rounds - 1 - number) - done
            ics = draw_ics(self._lattice, samples, settings.ics, rng)
            scores[field] += self._count_right([genomes[index] for index in field.tolist()], ics)
            done += samples
        return scores

    def _count_right(self, genomes: list[Genome], ics: Bits) -> Integers:
        answers = answers_for(ics, self._target)
        if ics.size >= BITS_WORTH_COMPILING:
            return self._one_by_one(genomes, ics, answers)
        size, scores = max(1, CELLS_PER_BROOD // self._lattice.cells), []
        for first in range(0, len(genomes), size):
            brood = join(genomes[first : first + size])
            gates = read_genes(*brood, self._lattice.inputs, self._machine)
            scores.append(self._scorer.score(gates, ics, answers))
        return np.concatenate(scores)

    def _one_by_one(self, genomes: list[Genome], ics: Bits, answers: Bits) -> Integers:
        lattice, criterion = self._lattice, self._settings.criterion
        machines = [decode(genome, lattice, **asdict(self._machine)) for genome in genomes]
        distinct = {machine.lookups: machine for machine in machines}
        scores = {
            lookups: classify(machine, lattice, ics, criterion, target=lambda _: answers).sum()
            for lookups, machine in distinct.items()
        }
        return np.array([scores[machine.lookups] for machine in machines])
