"""The champion and the page on it cannot drift from the code or from their tables."""

from pathlib import Path

import beyond_tables
import numpy as np
import plain
import pytest
import yaml
from generated import with_tables

import cabits
from cabits.machines.named import CHAMPION
from cabits.storage.parquet import read_stamp
from cabits.study.config import read_study
from cabits.study.model import stream

ROOT = Path(__file__).parents[2]
KEPT = ROOT / "results" / "published-beyond"
VARIANTS = {
    "record-no-memory": {"machine": {"hidden": 0}},
    "record-no-distinct": {"evolution": {"distinct": False}},
}


def study(name):
    config = yaml.safe_load((ROOT / "config" / f"{name.partition('-')[0]}.yaml").read_text())
    for section, values in VARIANTS.get(name, {}).items():
        config[section] |= values
    return read_study(config | {"name": name})


@pytest.mark.parametrize("name", ["controls", "record", "ablations", *VARIANTS])
def test_the_kept_tables_come_from_the_shipped_configs(name):
    assert read_study(read_stamp(KEPT / f"{name}.parquet")["settings"]) == study(name)
    replicates = sum(treatment.replicates for treatment in study(name).treatments.values())
    assert len(beyond_tables.table(name)) == replicates


def test_the_champion_is_the_records_best_and_comes_from_random_founders():
    record = read_study(read_stamp(CHAMPION)["settings"])
    assert record == study("record")
    assert not any(t.sections["evolution"].start for t in record.treatments.values())
    last = beyond_tables.table("record").filter(treatment="ring-149").sort("accuracy")
    assert cabits.named("champion").genome.tolist() == last["genome"][-1].to_list()


def test_the_search_begins_as_recorded():
    first = study("record").treatments["ring-35"]
    rng = stream(first.seed, first.name, 1, "evolve")
    run = cabits.evolve(
        first.lattice, first.sections["evolution"], first.sections["machine"], rng=rng
    )
    assert run.dominant == cabits.load(KEPT / "record.parquet", first.name, 1).machine


def test_the_champion_scores_as_recorded():
    champion, rng = cabits.named("champion"), stream(2014, "champion", 149)
    again = cabits.analysis.score(
        champion.machine, champion.lattice, samples=100_000, criterion="strict", rng=rng
    )
    recorded = beyond_tables.table("champion").filter(machine="champion", cells=149)
    assert again["correct"].item() == recorded["correct"].item()


def test_the_plain_simulator_agrees_on_the_champions_hits_and_misses():
    champion = cabits.named("champion")
    gates = plain.genes(champion.genome, 7 + 1 + 24, fan_in=(1, 6), fan_out=(1, 1))
    ics = cabits.draw_ics(champion.lattice, 1_000, rng=0)
    correct = cabits.classify(champion.machine, champion.lattice, ics, "strict")
    chosen = [*ics[correct][:8], *ics[~correct][:4]]
    verdicts = [plain.verdicts(gates, (149,), 3, 24, ic.tolist())["strict"] for ic in chosen]
    assert verdicts == [True] * 8 + [False] * 4


def test_the_champions_memory_is_a_clock_that_says_when_the_count_of_ones_may_change():
    machine, lattice = cabits.named("champion").machine, cabits.named("champion").lattice
    hidden = [lookup for lookup in machine.lookups if lookup.target != machine.output]
    assert min(min(lookup.function.reads) for lookup in hidden) > machine.output
    ics = cabits.draw_ics(lattice, 20, rng=0)
    ones = np.array([cabits.trajectory(machine, lattice, ic, 70).sum(1) for ic in ics])
    changes = (ones[:, 1:] != ones[:, :-1]).any(0)
    assert (1 + changes.nonzero()[0]).tolist() == [25, 39, 53, 67]


@pytest.mark.parametrize("path", beyond_tables.PAGES, ids=lambda path: path.name)
def test_the_docs_quote_the_kept_tables(path):
    page = path.read_text(encoding="utf-8")
    assert with_tables(page, *beyond_tables.PAGES[path]) == page, "run tools/beyond_tables.py"
