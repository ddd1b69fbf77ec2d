"""Score genomes on fresh ICs, the same for all of them."""

from collections.abc import Iterator, Sequence
from hashlib import sha256

import numpy as np

from cabits.automaton.arrays import Bits, Flags, Integers
from cabits.automaton.lattice import Lattice
from cabits.automaton.task import Target, answers_for, draw_ics
from cabits.automaton.trial import Trial
from cabits.engines.board import Boards
from cabits.engines.brood import BroodScorer
from cabits.engines.clock import Course
from cabits.engines.folding import Rule, Schedule
from cabits.engines.pruning import prune
from cabits.engines.running import Exam
from cabits.evolution.genome import Genome, join, read_genes
from cabits.evolution.population import ranking
from cabits.evolution.settings import ROUND_GROWTH, EvolutionSettings, MachineSettings

CELLS_PER_BROOD = 1 << 12  # machines scored together, times cells: this bounds the memory
# From this many ICs times cells, compiling each machine is faster than stepping a brood.
BITS_WORTH_COMPILING = 10_000


class Examiner:
    def __init__(
        self,
        lattice: Lattice,
        settings: EvolutionSettings,
        machine: MachineSettings,
        target: Target,
    ) -> None:
        self._lattice, self._settings, self._machine = lattice, settings, machine
        self._trial = Trial(settings.criterion, target)
        self._scorer, self._boards = BroodScorer(lattice, self._trial), Boards(lattice)
        self._schedules: dict[bytes, Schedule] = {}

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
        if ics.size >= BITS_WORTH_COMPILING:
            yield from self._one_by_one(genomes, ics)
            return
        answers = answers_for(ics, self._trial.target)
        size = max(1, CELLS_PER_BROOD // self._lattice.cells)
        for first in range(0, len(genomes), size):
            brood = join(genomes[first : first + size])
            gates = read_genes(*brood, self._lattice.inputs, self._machine)
            yield from self._scorer.classify(gates, ics, answers)

    def _one_by_one(self, genomes: list[Genome], ics: Bits) -> Iterator[Flags]:
        exam = Exam(self._boards, ics, self._trial)
        known: dict[Course[Rule], Bits] = {}  # many mutations leave the schedule as it was
        for schedule in self._folded(genomes):
            if schedule.rules not in known:
                known[schedule.rules] = np.packbits(exam.judge(schedule).correct)
            yield np.unpackbits(known[schedule.rules], count=len(ics)).view(bool)

    def _folded(self, genomes: list[Genome]) -> list[Schedule]:
        """Those of the last call are kept, since survivors are scored again."""
        keys = [genome.tobytes() for genome in genomes]
        schedules = {key: self._schedules[key] for key in keys if key in self._schedules}
        new = {
            key: genome for key, genome in zip(keys, genomes, strict=True) if key not in schedules
        }
        inputs, steps = self._lattice.inputs, self._trial.step_limit(self._lattice)
        if new:
            gates = read_genes(*join(list(new.values())), inputs, self._machine)
            for key, lookups in zip(new, prune(gates).by_machine(len(new)), strict=True):
                schedules[key] = Schedule(lookups, inputs, steps)
        self._schedules = schedules
        return [schedules[key] for key in keys]


def _without_repeats(field: list[int], behaviours: list[bytes]) -> tuple[list[int], list[int]]:
    """The first of the field to show each behaviour, and the others."""
    first: dict[bytes, int] = {}
    repeats = [index for index in field if first.setdefault(behaviours[index], index) != index]
    return list(first.values()), repeats
