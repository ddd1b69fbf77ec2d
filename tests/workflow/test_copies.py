"""Studies that arrive from elsewhere: from release 0.1.0, by git, or as a zip."""

import os
import shutil
import zipfile
from pathlib import Path

import pytest
import yaml

import cabits
from cabits.study.standing import standings

RELEASED = Path(__file__).parents[1] / "data" / "study-0.1.0.zip"
STAGES = ("evolve", "dominant", "accuracy")


@pytest.fixture
def released(unstarted):
    """Every input is newer than what was made from it."""
    with zipfile.ZipFile(RELEASED) as archive:
        archive.extractall(unstarted.path)
    for path in unstarted.results.glob("replicates/second/*/*"):
        os.utime(path, (1e9, 1e9))
    return unstarted


def files_in(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def change(study, **changes):
    path = study.path / "mine.yaml"
    path.write_text(yaml.safe_dump(yaml.safe_load(path.read_text()) | changes))


def test_a_folder_of_the_release_opens_whole_and_evolves_nothing(released):
    before = {path.stem: cabits.read_table(path) for path in released.results.glob("tables/*")}
    shutil.rmtree(released.results / "checkpoints")
    assert "evolve" not in released.jobs(*STAGES, really=True)
    assert sorted(before) == ["accuracy", "dominants", "fitness"]
    assert all(released.table(name)[old.columns].equals(old) for name, old in before.items())

    shutil.rmtree(released.path / ".snakemake")
    assert released.jobs(*STAGES) == {}
    change(released, accuracy={"samples": 101})
    assert released.jobs(*STAGES) == {"accuracy": 3, "table": 1}


def test_a_copy_evolves_only_for_other_settings_and_looking_writes_nothing(released):
    shutil.rmtree(released.path / ".snakemake")
    shutil.rmtree(released.results / "checkpoints")
    before = files_in(released.path / "results")
    assert "evolve" not in released.jobs()
    assert {row.state for row in standings(released.results)} == {"finished"}
    change(released, seed=1)
    assert released.jobs()["evolve"] == 3
    released.run("--list-rules", "--config", "name=other")
    assert files_in(released.path / "results") == before


def test_really_evolving_again(released):
    before = released.table("fitness")
    assert "only reads its finished checkpoint" in released.run("evolve", "-n", "-R", "evolve")
    shutil.rmtree(released.results / "checkpoints")
    assert released.jobs("evolve", "-R", "evolve", really=True)["evolve"] == 3
    assert "Starting from update 0" in released.log("second")
    assert released.table("fitness").equals(before)
