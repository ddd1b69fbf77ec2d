"""Which ICs each genome gets right, by whichever engine is quicker."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cabits.automaton.arrays import Bits, Flags
from cabits.automaton.lattice import Lattice
from cabits.automaton.layout import Layout
from cabits.automaton.trial import Trial
from cabits.automaton.wiring import reaching
from cabits.engines.board.arrays import Boards
from cabits.engines.board.clock import Course
from cabits.engines.board.exam import Exam, Plan, plan_for
from cabits.engines.board.folding import Rule, Schedule
from cabits.engines.brood.scorer import MOST_BROOD_INPUTS, BroodScorer
from cabits.evolution.codons.gene_arrays import read_genes
from cabits.evolution.codons.genome import Genome, gates_in, join
from cabits.evolution.settings import MachineSettings

CELLS_PER_BROOD = 1 << 12  # machines scored together, times cells: this bounds the memory
# From this many ICs times cells, compiling each machine is faster than stepping a brood.
BITS_WORTH_COMPILING = 10_000


class Scorer:
    def __init__(self, machine: MachineSettings, trial: Trial, most_steps: int) -> None:
        self._machine, self._trial, self._most_steps = machine, trial, most_steps
        self._suits_broods = (
            BroodScorer.can_judge(trial)
            and machine.fan_in[1] <= MOST_BROOD_INPUTS
            and not machine.stochastic
        )
        self._plans: dict[bytes, Plan] = {}
        self._engines: tuple[Boards, BroodScorer] | None = None

    def classify(
        self,
        genomes: list[Genome],
        lattice: Lattice,
        ics: Bits,
        steps: int,
        rng: np.random.Generator,
    ) -> Iterator[Flags]:
        trial = replace(self._trial, steps=steps)
        layout = self._machine.layout(lattice.inputs)
        if not self._engines or self._engines[0].lattice != lattice:
            self._engines = Boards(lattice, layout), BroodScorer(lattice, trial)
        boards, broods = self._engines
        if self._suits_broods and ics.size < BITS_WORTH_COMPILING:
            answers, size = trial.task.answers(ics), max(1, CELLS_PER_BROOD // lattice.cells)
            for first in range(0, len(genomes), size):
                brood = join(genomes[first : first + size])
                gates = read_genes(*brood, lattice.inputs, self._machine)
                yield from broods.classify(gates, ics, answers)
            return
        exam = Exam(boards, ics, trial, rng)
        known: dict[Course[Rule], Bits] = {}  # many mutations leave the schedule as it was
        for plan in self._planned(genomes, layout):
            if not isinstance(plan, Schedule):
                yield exam.judge(plan).correct
                continue
            if plan.rules not in known:
                known[plan.rules] = np.packbits(exam.judge(plan).correct)
            yield np.unpackbits(known[plan.rules], count=len(ics)).view(bool)

    def _planned(self, genomes: list[Genome], layout: Layout) -> list[Plan]:
        """Those of the last call are kept, since survivors are scored again."""
        keys, earlier, self._plans = [genome.tobytes() for genome in genomes], self._plans, {}
        for key, genome in zip(keys, genomes, strict=True):
            plan = earlier.get(key) or self._plans.get(key)
            if plan is None:
                gates = gates_in(genome, layout.inputs, self._machine)
                lookups = reaching([lookup for gate in gates for lookup in gate.lookups], layout)
                plan = plan_for(lookups, layout, self._trial, self._most_steps)
            self._plans[key] = plan
        return [self._plans[key] for key in keys]
