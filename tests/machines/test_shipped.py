"""The evolved machines that ship, and the pages on them, cannot drift from their studies."""

import plain
import pytest
import study_tables
import yaml
from generated import with_tables
from scipy import stats
from study_tables import ROOT, folder, last_stage, table

import cabits
from cabits.machines.named import EVOLVED
from cabits.study.config import ANALYSES, read_recorded_study, read_study

SHIPPED = [name for name in EVOLVED if name != "champion"]


@pytest.mark.parametrize("name", SHIPPED)
def test_a_named_machine_is_its_studys_best_dominant(name):
    best = table(name, "best")["replicate"].item()
    stored = cabits.load(folder(name) / "tables" / "dominants.parquet", last_stage(name), best)
    named = cabits.named(name)
    assert (named.machine, named.lattice) == (stored.machine, stored.lattice)


@pytest.mark.parametrize("name", [*SHIPPED, "coins"])
def test_a_study_was_published_from_the_committed_config(name):
    config = yaml.safe_load((ROOT / "config" / f"{name}.yaml").read_text(encoding="utf-8"))
    published, committed = read_recorded_study(folder(name)), read_study(config)
    unused = {key for key in ANALYSES if not (folder(name) / "tables" / f"{key}.parquet").exists()}
    for treatment in (*published.treatments.values(), *committed.treatments.values()):
        for key in unused if treatment.scope.analyse else ANALYSES:
            del treatment.sections[key]
    assert published.as_config() == committed.as_config()


@pytest.mark.parametrize("name", SHIPPED)
def test_a_machine_still_scores_what_was_published(name):
    named, best = cabits.named(name), table(name, "best").row(0, named=True)
    terms = {"criterion": best["criterion"], "skip": best["skip"]}
    again = cabits.analysis.score(named.machine, named.lattice, samples=4000, rng=0, **terms)
    counts = [
        [row["correct"], row["samples"] - row["correct"]] for row in (best, *again.to_dicts())
    ]
    assert stats.fisher_exact(counts).pvalue > 0.001


@pytest.mark.parametrize("name", SHIPPED)
def test_the_plain_simulator_runs_a_machine_the_same_way(name):
    named = cabits.named(name)
    settings = read_recorded_study(folder(name)).treatments[last_stage(name)]
    machine, lattice = settings.sections["machine"], named.lattice
    variables = lattice.inputs + 1 + machine.hidden
    gates = plain.genes(named.genome, variables, fan_in=machine.fan_in, fan_out=machine.fan_out)
    ic, steps = (
        cabits.draw_ics(lattice, 1, rng=0)[0],
        min(2 * lattice.cells, 40_000 // lattice.cells),
    )
    frames = plain.frames(
        gates, lattice.shape, lattice.radius, machine.hidden, ic.ravel().tolist(), steps
    )
    ours = cabits.trajectory(named.machine, lattice, ic, steps)
    assert ours.reshape(steps + 1, -1).tolist() == frames


@pytest.mark.parametrize("path", study_tables.PAGES, ids=lambda path: path.name)
def test_the_docs_quote_the_published_tables(path):
    page = path.read_text(encoding="utf-8")
    assert with_tables(page, *study_tables.PAGES[path]) == page, "run tools/study_tables.py"
