"""Memory and run time to ask a cluster for. docs/cluster.md has the measurements behind them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from cabits.automaton.faults import FAULTS
from cabits.automaton.lattice import Lattice
from cabits.automaton.sizes import lattice_like
from cabits.machines.named import PUBLISHED_RULES, rivals_of
from cabits.study.model import Study, Treatment
from cabits.workflow.internals import asks_for_job_arrays

MARGIN = 3
START_SECONDS = 40  # Snakemake and Python starting from a shared file system
LONGEST_EVOLVE_MINUTES = 240  # a longer run goes on in its retries
LOCAL_SECONDS = 20
BASE_MB, DRAWING_MB = 500, 1_000
WRAPPERS_MB = 350  # on Slurm, two Snakemake processes of 174 MB stand around each job

# Nanoseconds for one cell and step of one IC, counted as if every IC ran for all its steps.
BROOD_NS, SINGLE_NS = 2.0, 0.6
TYPICAL_MOST_STEPS = 2_000  # on large lattices ICs finish or cycle long before their limit


class Needs(NamedTuple):
    seconds: float
    megabytes: float


class Requests:
    def __init__(self, study: Study, workflow: Any) -> None:
        self._study, self._workflow = study, workflow

    def of(self, stage: str) -> dict[str, Callable[..., int]]:
        """The `resources:` of a rule. Each retry asks for more."""

        def needs(wildcards: Any) -> Needs:
            name = wildcards.get("treatment")
            # Slurm's plugin gives all jobs of an array what the first one asks for.
            if name and asks_for_job_arrays(self._workflow):
                return self._most(stage)
            return self._needs(stage, name)

        def mem_mb(wildcards: Any, attempt: int) -> int:
            return WRAPPERS_MB + math.ceil(needs(wildcards).megabytes * (1 + attempt) / 2)

        def runtime(wildcards: Any, attempt: int) -> int:
            seconds = START_SECONDS + MARGIN * needs(wildcards).seconds
            if stage == "evolve":
                return min(math.ceil(seconds * attempt / 60), LONGEST_EVOLVE_MINUTES)
            return math.ceil(seconds * 4.0 ** (attempt - 1) / 60)

        return {"mem_mb": mem_mb, "runtime": runtime}

    def is_small(self, stage: str) -> bool:
        """Whether the rule's jobs are done sooner here than they would get through a queue."""
        return self._most(stage).seconds < LOCAL_SECONDS

    def _most(self, stage: str) -> Needs:
        treatments = self._study.treatments.values()
        needs = [
            self._needs(stage, t.name) for t in treatments if t.scope.analyse or stage == "evolve"
        ]
        return Needs(*map(max, zip(Needs(0, 0), *needs, strict=True)))

    def _needs(self, stage: str, name: str | None) -> Needs:
        if stage == "baselines":
            baselines, machines = self._study.baselines, 1 if name else len(PUBLISHED_RULES)
            runs = [
                (Lattice(cells, 1), 2 * machines * baselines.samples) for cells in baselines.cells
            ]
            return _simulation(runs)
        if name is None or stage in ("dominant", "picture"):
            treatments = self._study.treatments.values()
            rows = sum(t.replicates * t.sections["evolution"].updates for t in treatments)
            return Needs(10 + rows * 2e-6, DRAWING_MB + rows * 3e-4)
        treatment = self._study.treatments[name]
        if stage == "evolve":
            return _evolution(treatment)
        lattice, options = treatment.lattice, treatment.sections.get(stage)
        if options is None or not hasattr(options, "samples"):
            return _simulation([(lattice.scaled(2), 400)])
        if stage == "scaling":
            return _simulation([(lattice.scaled(f), 2 * options.samples) for f in options.factors])
        if stage == "rule_density":
            seconds, megabytes = _simulation([(lattice, 3 * options.visited_samples)])
            return Needs(seconds + options.samples * 1e-7, megabytes)
        if stage == "sizes" and options.range:
            lattices = list(options.range.in_proportion(lattice))
            repeats = 1 + options.others // len(lattices) * (lattice.dimensions > 1)
            return _simulation([(one, repeats * options.samples) for one in lattices])
        if stage == "scorecard" and options.shapes:
            lattices = [lattice_like(lattice, shape) for shape in options.shapes]
            return _simulation([(one, 2 * options.samples) for one in lattices])
        if stage == "robustness":
            count = len(FAULTS) * len(options.rates) * (1 + len(rivals_of(lattice, treatment.task)))
            return _simulation([(lattice, count * options.samples)])
        passes = {"knockout": 3, "parts": 30, "difficulty": 50, "healing": 20}.get(stage, 1)
        return _simulation([(lattice, passes * options.samples)])


def _evolution(treatment: Treatment) -> Needs:
    lattice, settings = treatment.lattice, treatment.sections["evolution"]
    lattice = settings.largest(lattice)
    scored = settings.population if settings.rescore else settings.children
    scores = settings.population + settings.updates * scored
    cell_steps = max(settings.samples, 64) * lattice.cells * settings.step_limit(lattice)
    seconds = settings.updates * 3e-3 + scores * cell_steps * BROOD_NS * 1e-9
    # Two bytes a codon, held about four times over while a checkpoint is written.
    genomes = settings.population * settings.max_genome_size * 8e-6
    return Needs(seconds, BASE_MB + genomes + lattice.cells * (0.02 + 5e-6 * settings.samples))


def _simulation(runs: list[tuple[Lattice, int]]) -> Needs:
    cell_steps = sum(
        samples * lattice.cells * min(lattice.step_limit, TYPICAL_MOST_STEPS)
        for lattice, samples in runs
    )
    cells = max(lattice.cells for lattice, _ in runs)
    return Needs(1 + cell_steps * SINGLE_NS * 1e-9, BASE_MB + cells * 3e-3)
