"""Score genomes on fresh ICs, the same for all of them."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from hashlib import sha256

import numpy as np

from cabits.automaton.arrays import Bits, Flags, Integers
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Lookup
from cabits.automaton.task import Target, answers_for, draw_ics
from cabits.engines.brood import BroodScorer
from cabits.engines.running import classify
from cabits.evolution.genome import Genome, decode, join, read_genes
from cabits.evolution.population import ranking
from cabits.evolution.settings import ROUND_GROWTH, EvolutionSettings, MachineSettings

CELLS_PER_BROOD = 1 << 12  # machines scored together, times cells: this bounds the memory
# From this many ICs times cells, compiling each machine is faster than stepping a brood.
BITS_WORTH_COMPILING = 200_000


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
        scores, behaviours = np.zeros(len(genomes), np.intp), [b""] * len(genomes)
        field, done = list(range(len(genomes))), 0
        for number in range(1, rounds + 1):
            samples = settings.samples // ROUND_GROWTH ** (rounds - number) - done
            ics = draw_ics(self._lattice, samples, settings.ics, rng)
            entrants, done = [genomes[index] for index in field], done + samples
            for index, correct in zip(field, self._classify(entrants, ics), strict=True):
                scores[index] += np.count_nonzero(correct)
                if settings.distinct:
                    behaviours[index] = sha256(behaviours[index] + correct.tobytes()).digest()
            if number == rounds and not settings.distinct:
                break
            ranked = ranking(scores[field] / done, entrants, settings.codon_cost, rng)
            field = [field[place] for place in ranked[::-1].tolist()]
            if settings.distinct:
                field, repeats = _without_repeats(field, behaviours)
                scores[repeats] = 0
            # The field shrinks by one factor, which after the last round leaves the survivors.
            share = (1 - settings.children / settings.population) ** (number / rounds)
            field = field[: round(len(genomes) * share)]
        return scores

    def _classify(self, genomes: list[Genome], ics: Bits) -> Iterator[Flags]:
        answers = answers_for(ics, self._target)
        if ics.size >= BITS_WORTH_COMPILING:
            yield from self._one_by_one(genomes, ics, answers)
            return
        size = max(1, CELLS_PER_BROOD // self._lattice.cells)
        for first in range(0, len(genomes), size):
            brood = join(genomes[first : first + size])
            gates = read_genes(*brood, self._lattice.inputs, self._machine)
            yield from self._scorer.classify(gates, ics, answers)

    def _one_by_one(self, genomes: list[Genome], ics: Bits, answers: Bits) -> Iterator[Flags]:
        lattice, criterion = self._lattice, self._settings.criterion
        known: dict[tuple[Lookup, ...], Bits] = {}
        for genome in genomes:
            machine = decode(genome, lattice, **asdict(self._machine))
            if machine.lookups not in known:
                correct = classify(machine, lattice, ics, criterion, target=lambda _: answers)
                known[machine.lookups] = np.packbits(correct)
            yield np.unpackbits(known[machine.lookups], count=len(ics)).view(bool)


def _without_repeats(field: list[int], behaviours: list[bytes]) -> tuple[list[int], list[int]]:
    """The first of the field to show each behaviour, and the others."""
    first: dict[bytes, int] = {}
    repeats = [index for index in field if first.setdefault(behaviours[index], index) != index]
    return list(first.values()), repeats
