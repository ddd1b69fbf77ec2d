"""The evolutionary algorithm, against its definitions."""

import numpy as np
import plain
import pytest
from scipy import stats

import cabits
from cabits import EvolutionSettings, Lattice
from cabits.evolution.codons.genome import founder
from cabits.evolution.codons.mutation import mutate
from cabits.evolution.population import Population
from cabits.evolution.run import REVISION
from cabits.study.identity import probe
from cabits.study.model import digest


def children_of(parent, count, **settings):
    rng = np.random.default_rng(0)
    codons, lengths = mutate([parent] * count, EvolutionSettings(**settings), rng)
    return np.split(codons, lengths.cumsum()[:-1])


def test_a_founder_has_its_size_and_genes():
    genome = founder(EvolutionSettings(), cabits.MachineSettings(), np.random.default_rng(0))
    assert len(genome) == 10_000
    assert len(plain.genes(genome, 22)) == 16
    assert stats.kstest(genome / 32768, "uniform").pvalue > 1e-3


@pytest.mark.parametrize("rate", [0.01, 0.5, 1])
def test_each_codon_is_redrawn_at_the_mutation_rate(rate):
    parent = np.full(2_000, 300, np.int16)  # no redrawn codon can be 300
    changed = np.array(children_of(parent, 400, mutation_rate=rate, indel_rate=0, codon_values=256))
    assert (parent == 300).all()
    assert stats.binomtest(int((changed < 256).sum()), changed.size, rate).pvalue > 1e-3
    assert stats.chisquare(np.bincount(changed[changed != 300])).pvalue > 1e-3


def test_insertions_copy_a_stretch_and_deletions_remove_one():
    parent = np.arange(3_000, dtype=np.int16)
    children = children_of(parent, 6_000, mutation_rate=0)
    inserted = [child for child in children if len(np.unique(child)) < len(child)]
    deleted = [child for child in children if len(np.unique(child)) < len(parent)]
    for changed in (inserted, deleted):
        assert stats.binomtest(len(changed), len(children), 0.05).pvalue > 1e-3
    sizes = [abs(len(c) - 3_000) for c in inserted if len(np.unique(c)) == 3_000]
    sizes += [3_000 - len(c) for c in deleted if len(np.unique(c)) == len(c)]
    assert np.median(sizes) == pytest.approx(264, abs=35)
    assert np.mean([16 <= size < 512 for size in sizes]) > 0.99  # a few had both
    assert max((np.diff(child) != 1).sum() for child in children) <= 3


def test_genome_lengths_stay_in_their_bounds():
    bounds = {"min_genome_size": 990, "initial_genome_size": 1_000, "max_genome_size": 1_010}
    parent = np.zeros(1_000, np.int16)
    children = children_of(parent, 3_000, indel_rate=0.5, indel_size=(1, 30), **bounds)
    assert {len(child) for child in children} == set(range(990, 1_010))


def test_the_least_fit_die_and_the_rest_breed_in_proportion_to_fitness():
    scores = np.array([50, 1, 20, 2, 80, 10])
    population = Population.of_founders([np.zeros(2, np.int16)] * 6, scores, 10, 100)
    rng = np.random.default_rng(0)
    dead, parents = map(
        np.array, zip(*(population.select(2, rng) for _ in range(4_000)), strict=True)
    )
    assert (dead == [1, 3]).all()
    counts = np.bincount(parents.ravel())
    assert counts[[1, 3]].sum() == 0
    assert stats.chisquare(counts[[0, 2, 4, 5]], scores[[0, 2, 4, 5]] * 50).pvalue > 1e-3


def test_fitness_is_the_mean_with_the_nearest_ten_ancestors():
    genome, lineage = np.zeros(2, np.int16), [7]
    population = Population.of_founders([genome] * 2, np.array([7, 0]), 10, 100)
    for birth in range(1, 16):
        lineage.append(birth * 37 % 101)
        child, parent = np.array([birth % 2]), np.array([1 - birth % 2])
        population.replace(child, parent, [genome], np.array(lineage[-1:]))
        assert population.fitness[child] == pytest.approx(np.mean(lineage[-11:]) / 100)
        assert population.generation[child] == birth


def test_start_genomes_are_repeated_to_fill_the_population():
    settings = EvolutionSettings(population=10, updates=0)
    run = cabits.evolve(Lattice(9, 1), settings, rng=0, start=[[1, 2], [3], [4, 5, 6]])
    assert [genome[0] for genome in run.population.genomes] == [1, 3, 4] * 3 + [1]


def test_another_target_is_learnt():
    lattice, updates = Lattice(5, 2), []
    run = cabits.evolve(
        lattice,
        EvolutionSettings(population=100, updates=250, replacement_rate=0.3),
        cabits.MachineSettings(hidden=1),
        rng=0,
        target=lambda ics: ~cabits.majority(ics),
        progress=lambda run: updates.append(run.update),
    )
    ics = cabits.draw_ics(lattice, 1_000, "mix", rng=1)
    minority = cabits.classify(run.dominant, lattice, ics, target=lambda x: ~cabits.majority(x))
    assert minority.mean() > 0.6
    assert updates == list(range(1, 251))
    assert run.history["max_fitness"][-1] == run.best_fitness


def test_a_seeded_run_is_pinned():
    run = cabits.evolve(Lattice((7, 7), 2), EvolutionSettings(updates=25), rng=2014)
    outcome = digest([list(run.records), [genome.tolist() for genome in run.population.genomes]])
    probes = digest([probe(dimensions, "mix", "consensus") for dimensions in (1, 2, 3)])
    assert (REVISION, outcome[:12], probes[:12]) == (1, "32c0d0c055f6", "774b58bcaebb"), (
        "Evolution now computes something else. If that is meant, raise REVISION in "
        "cabits/evolution/run.py, so that studies evolve again, and pin the new values here."
    )
