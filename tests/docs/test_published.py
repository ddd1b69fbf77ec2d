"""The published study cannot drift from the code or from the docs."""

from pathlib import Path

import fill_docs
import pytest
import yaml

import cabits
from cabits import analysis
from cabits.analysis.accuracy import with_strict
from cabits.study.config import read_study
from cabits.study.model import stream

ROOT = Path(__file__).parents[2]
PUBLISHED = ROOT / "results" / "published"
TREATMENTS = ["1d", "2d", "3d"]


def table(name):
    return cabits.read_table(PUBLISHED / "tables" / f"{name}.parquet")


def test_it_is_the_default_study_whole_and_small():
    assert read_study(yaml.safe_load((PUBLISHED / "config.yaml").read_text())) == read_study({})
    assert len(table("dominants")) == 90
    assert sum(path.stat().st_size for path in PUBLISHED.rglob("*")) < 15e6


@pytest.mark.parametrize("treatment", TREATMENTS)
@pytest.mark.parametrize("replicate", [1, 15, 30])
def test_dominants_score_as_published(treatment, replicate):
    dominant = cabits.load(PUBLISHED / "tables" / "dominants.parquet", treatment, replicate)
    for stage, analyse, options in (
        ("accuracy", with_strict, {}),
        ("knockout", analysis.knock_out, {}),
        ("rule_density", analysis.rule_densities, {}),
        ("scaling", analysis.scale, {"factors": [1, 2]}),
    ):
        rng = stream(2014, treatment, replicate, stage)
        again = analyse(dominant.machine, dominant.lattice, rng=rng, **options)
        stored = table(stage).filter(treatment=treatment, replicate=replicate)[: len(again), 2:]
        assert again[stored.columns].to_dicts() == [pytest.approx(row) for row in stored.to_dicts()]


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_evolution_begins_as_published(treatment):
    lattice = read_study({}).treatments[treatment].lattice
    rng = stream(2014, treatment, 1, "evolve")
    history = cabits.evolve(lattice, cabits.EvolutionSettings(updates=20), rng=rng).history
    stored = table("fitness").filter(treatment=treatment, replicate=1, update=20)
    assert history["mean_fitness"][20] == pytest.approx(stored["mean_fitness"].item())


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_the_named_machines_are_the_best_dominants(treatment):
    best = table("best").filter(treatment=treatment)["replicate"].item()
    stored = cabits.load(PUBLISHED / "tables" / "dominants.parquet", treatment, best)
    named = cabits.named(f"best-{treatment}")
    assert (named.machine, named.lattice) == (stored.machine, stored.lattice)


@pytest.mark.parametrize("path", fill_docs.PAGES, ids=lambda path: path.name)
def test_the_docs_quote_the_published_tables(path):
    page = path.read_text(encoding="utf-8")
    assert fill_docs.filled(page) == page, "run python tools/fill_docs.py"


def test_the_readme_quotes_the_papers_study():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert all(f"{accuracy:.1%}" in readme for accuracy in table("best")["accuracy"])
    means = table("accuracy").filter(treatment="1d").select("accuracy", "accuracy_strict").mean()
    assert "from {:.0%} to {:.0%}".format(*means.row(0)) in readme
