"""Lines of descent."""

from dataclasses import replace

import numpy as np
import pytest

import cabits
from cabits.evolution.run import advance
from cabits.storage.checkpoints import Checkpoints
from cabits.storage.lineages import line_table

RING = cabits.Lattice(9, 1)
SMALL = {"population": 20, "samples": 30, "updates": 30, "lineage": True}
SEARCHES = {
    "paper": cabits.preset("paper", RING, initial_genome_size=1200, replacement_rate=0.9, **SMALL),
    "strong": cabits.preset("strong", RING, sizes=None, **SMALL),
}


def evolved(search, progress=None, **changes):
    settings, machine = SEARCHES[search]
    return cabits.evolve(RING, replace(settings, **changes), machine, rng=3, progress=progress)


@pytest.mark.parametrize("search", SEARCHES)
def test_it_changes_no_result(search):
    with_it, without = evolved(search), evolved(search, lineage=False)
    assert with_it.records == without.records
    assert all(map(np.array_equal, with_it.population.genomes, without.population.genomes))


@pytest.mark.parametrize("search", SEARCHES)
def test_the_line_leads_from_a_founder_to_the_dominant(search):
    alive = {0: [genome.tolist() for genome in evolved(search, updates=0).population.genomes]}
    run = evolved(
        search, lambda run: alive.update({run.update: [g.tolist() for g in run.population.genomes]})
    )
    line, dominant = line_table(run, "ring", 1).to_pylist(), run.population.dominant
    assert len(line) == 1 + run.population.generation[dominant] > 1
    assert [row["ancestor_list"] for row in line] == [
        "[none]",
        *(f"[{r['id']}]" for r in line[:-1]),
    ]
    assert line[-1]["genome"] == run.population.genomes[dominant].tolist()
    for row, child in zip(line, [*line[1:], None], strict=True):
        until = child["origin_time"] if child else run.update
        assert all(row["genome"] in alive[t] for t in range(row["origin_time"], until + 1))


def test_an_extended_run_has_the_line_of_an_unbroken_one(tmp_path):
    checkpoints = Checkpoints(tmp_path, "ring", 1, {})
    checkpoints.save(evolved("strong", updates=11))
    settings, machine = SEARCHES["strong"]
    advance(resumed := checkpoints.latest(RING, machine, settings))
    assert line_table(resumed, "ring", 1) == line_table(evolved("strong"), "ring", 1)


def test_ancestors_without_living_descendants_are_forgotten():
    run = evolved("strong", updates=150)
    assert len(run.lineage.members()) < 0.1 * run.update * run.settings.children
