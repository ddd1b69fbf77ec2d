"""Kills, damaged checkpoints, a full disk, and a config that cannot be used."""

import json
import os
import shutil
import signal
import stat
import time

import pytest
from studies import TINY, StudyFolder

from cabits.cli.main import main
from cabits.study import replicate
from cabits.study.config import read_study

pytestmark = [
    pytest.mark.xdist_group("crashes"),
    pytest.mark.skipif(os.name != "posix", reason="uses process groups and resource limits"),
]
UPDATES = 600


def configure(study, updates=UPDATES):
    evolution = TINY["evolution"] | {"updates": updates}
    study.configure(treatments=TINY["treatments"][1:2], evolution=evolution)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    study = StudyFolder(tmp_path_factory.mktemp("unbroken") / "study")
    configure(study)
    study.run("evolve", "dominant")
    return study


def finish_and_compare(study, unbroken):
    output = study.run("evolve", "dominant")
    for name in ("fitness", "dominants"):
        assert study.table(name).equals(unbroken.table(name))
    return output


def standing(study, capsys):
    capsys.readouterr()
    assert main(["status", str(study.results), "--json"]) == 0
    return json.loads(capsys.readouterr().out)[str(study.results)][0]


@pytest.mark.parametrize(
    ("name", "to_all"),
    [
        ("SIGKILL", True),
        ("SIGINT", True),
        ("SIGTERM", True),
        ("SIGTERM", False),
        ("SIGKILL", False),
    ],
)
def test_the_same_command_goes_on_after_a_signal(name, to_all, unstarted, unbroken, capsys):
    configure(unstarted)
    unstarted.edit("study/replicate.py", "CHECKPOINT_SECONDS = 30", "CHECKPOINT_SECONDS = 0.3")
    unstarted.edit("workflow/job.py", "LOG_SECONDS = 10", "LOG_SECONDS = 0.1")
    # Slowed down, so that the signal arrives in mid-run on any machine.
    slow = ("if progress:", "if time.sleep(0.05) or progress:")
    unstarted.edit("study/replicate.py", *slow)
    with unstarted.start("evolve", "dominant", start_new_session=True) as process:
        while not list(unstarted.results.glob("checkpoints/**/running-*.parquet")):
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.05)
        assert standing(unstarted, capsys)["state"] == "running"
        (os.killpg if to_all else os.kill)(process.pid, getattr(signal, name))
        process.wait()
        process.communicate()
    assert f"of {UPDATES}, best fitness 0." in unstarted.log("sheet")
    saved = standing(unstarted, capsys)["update"]
    assert 0 < saved < UPDATES

    unstarted.edit("study/replicate.py", *reversed(slow))
    if name == "SIGKILL":
        unstarted.run("--unlock")
    finish_and_compare(unstarted, unbroken)
    assert f"Going on from update {saved}\n" in unstarted.log("sheet")
    assert standing(unstarted, capsys)["state"] == "finished"
    history = (unstarted.results / "logs/evolve/sheet/1.log.history").read_text()
    assert history.index("Starting from update 0") < history.index("Going on from update")


def test_a_checkpoints_folder_is_synced_before_older_ones_go(tmp_path, monkeypatch):
    study = read_study(TINY | {"evolution": {"population": 10, "updates": 3}})
    synced_with = []

    def fsync(descriptor):
        if stat.S_ISDIR(os.fstat(descriptor).st_mode):
            synced_with.append(sorted(os.listdir(descriptor)))

    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr(replicate, "CHECKPOINT_SECONDS", 0)
    replicate.evolve_replicate(study.treatments["sheet"], 1, tmp_path)
    assert synced_with[-1] == ["finished-3.parquet", "running-1.parquet", "running-2.parquet"]
    assert [path.name for path in tmp_path.rglob("*.parquet")] == ["finished-3.parquet"]


def test_damaged_and_foreign_checkpoints_are_passed_over(unstarted, unbroken):
    configure(unstarted, updates=200)
    unstarted.run("evolve")
    (good,) = unstarted.results.glob("checkpoints/**/*.parquet")
    content = good.read_bytes()
    good.with_name("running-500.parquet").write_bytes(content[:-200])
    good.with_name("running-400.parquet").write_bytes(content[:900] + b"flip" + content[904:])
    unstarted.run("evolve", "--config", "seed=1")
    (foreign,) = set(unstarted.results.glob("checkpoints/**/finished-*")) - {good}
    shutil.copy(foreign, good.with_name("running-300.parquet"))

    configure(unstarted)
    output = finish_and_compare(unstarted, unbroken)
    assert output.count("is cut short or damaged") == 2
    assert "running-300.parquet: was made with other settings" in output
    assert "Going on from update 200" in unstarted.log("sheet")


def test_a_full_disk_gives_a_message_and_loses_nothing(unstarted, unbroken):
    configure(unstarted, updates=200)
    unstarted.run("evolve")
    configure(unstarted)
    fails = "raise OSError(28, os.strerror(28))"
    unstarted.edit("files.py", "os.fsync(file.fileno())", f"if path.suffix == '.parquet': {fails}")
    output = unstarted.run("evolve", succeeds=False)
    assert "finished-600.parquet: cannot be written: no space left on device" in output
    assert not list(unstarted.results.rglob("*.partial"))
    unstarted.edit("files.py", fails, "pass")
    finish_and_compare(unstarted, unbroken)
    assert "Going on from update 200" in unstarted.log("sheet")


def test_a_bad_config_is_refused_whole_before_any_job(unstarted):
    text = "replicats: 3\nevolution: {population: 1}\nseed: 1\nseed: 2\n"
    (unstarted.path / "mine.yaml").write_text(text)
    output = unstarted.run("--config", "machine={hiden: 2}", succeeds=False)
    assert "mine.yaml: replicats is not a setting; did you mean 'replicates'?" in output
    assert "mine.yaml: evolution.population must be from 2" in output
    assert "mine.yaml: seed is given twice" in output
    assert "--config: machine.hiden is not a setting" in output
    assert "Traceback" not in output
    assert not (unstarted.path / "results").exists()
