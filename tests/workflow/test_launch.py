"""What is refused, fixed or worked out before any job starts."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pyarrow as pa
import pytest
from studies import TINY

from cabits.checking.errors import InputError
from cabits.storage.parquet import read_stamp, write_parquet
from cabits.study.config import read_study
from cabits.study.pieces import gathered
from cabits.workflow.code import fingerprint
from cabits.workflow.config_sources import Sources
from cabits.workflow.resources import BASE_MB, Requests

SHEET = TINY["treatments"][1]
posix = pytest.mark.skipif(os.name != "posix", reason="needs a shell and symbolic links")


@posix
def test_queued_jobs_keep_the_settings_that_their_run_began_with(unstarted):
    unstarted.configure(treatments=[SHEET | {"replicates": 2}], seed=1)
    submit = unstarted.path / "submit.sh"
    submit.write_text('sh "$1" >&2\nsed -i.bak "s/^seed: 1/seed: 2/" mine.yaml\necho $$\n')
    cluster = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", "sh submit.sh"]
    unstarted.run("evolve", *cluster, "--jobs", "1", "--seconds-between-status-checks", "1")
    populations = unstarted.results.glob("replicates/sheet/*/population.parquet")
    assert [read_stamp(path)["settings"]["seed"] for path in populations] == [1, 1]
    assert unstarted.jobs("evolve")["evolve"] == 2


def test_pieces_of_different_settings_are_not_gathered(tmp_path):
    paths = [tmp_path / f"{number}.parquet" for number in range(3)]
    for path, (name, seed) in zip(paths, [("a", 1), ("b", 2), ("a", 2)], strict=True):
        write_parquet(path, pa.table({"treatment": [name]}), "accuracy", {"seed": seed})
    assert gathered(paths[:2]).settings == {"a": {"seed": 1}, "b": {"seed": 2}}
    with pytest.raises(InputError, match=r"2\.parquet and .*0\.parquet were made with different"):
        gathered(paths)


def test_a_dropped_config_file_and_changed_names_are_refused(unstarted):
    (unstarted.path / "results" / "1.1").mkdir(parents=True)
    text = "name: 1.10\ntreatments: [{name: 2024_01, shape: 9, radius: 1}]"
    (unstarted.path / "b.yaml").write_text(text)
    output = unstarted.run("-n", "--configfile", "b.yaml", succeeds=False)
    assert "write --configfile mine.yaml b.yaml" in output
    assert "b.yaml: name 1.10 is read as 1.1; put it in quotes: '1.10'" in output
    assert "To go on with results/1.1, which has that name, write '1.1'" in output
    assert "treatments[0].name 2024_01 is read as 202401" in output
    unstarted.configure(name="1.10")
    output = unstarted.run("-n")
    assert "If results/1.1 holds this study, rename it to results/1.10" in output


@pytest.mark.parametrize(
    ("text", "argv", "given", "refused"),
    [
        ("name: 12:30", "", {}, True),
        ("publish_as: 010", "", {}, True),
        ("name: '010'", "", {}, False),
        ("name: 750", "", {}, False),
        ("", "--config name=008 -n", {"name": 8}, True),
        ("", "-C seed=1 name=8", {"name": 8}, False),
    ],
)
def test_names_that_are_not_read_as_typed(text, argv, given, refused, tmp_path):
    (tmp_path / "a.yaml").write_text(text)
    sources = Sources([tmp_path / "a.yaml"], given, argv.split())
    assert bool(list(sources.changed_names({"750", "8", "010"}))) == refused


def test_a_hosts_config_is_its_own_affair(unstarted):
    (unstarted.path / "mine.yaml").write_text("name: 1.10\nsample: a\nsample: b\n")
    (unstarted.path / "Snakefile").write_text(
        "from cabits.workflow import SNAKEFILE\n"
        + "".join(
            f"module {name}:\n    snakefile: SNAKEFILE\n"
            f"    config: {{'name': '{name}', 'replicates': {replicates}}}\n"
            f"use rule * from {name} as {name}_*\n"
            for name, replicates in (("one", 1), ("two", 2))
        )
    )
    jobs = unstarted.jobs("one_evolve", "two_evolve")
    assert (jobs["one_evolve"], jobs["two_evolve"]) == (3, 6)


def test_a_storage_plugin_is_refused(unstarted):
    storage = ["--default-storage-provider", "fs", "--default-storage-prefix", "store"]
    output = unstarted.run("-n", *storage, succeeds=False)
    assert "cabits cannot use --default-storage-provider" in output
    assert "Traceback" not in output


@posix
def test_python_may_lie_in_a_folder_with_a_space(unstarted, tmp_path, monkeypatch):
    (tmp_path / "my env").symlink_to(sys.prefix)
    python = tmp_path / "my env" / Path(sys.executable).relative_to(sys.prefix)
    assert "my env" in subprocess.getoutput(f"'{python}' -c 'import sys; print(sys.executable)'")
    monkeypatch.setattr(sys, "executable", str(python))
    unstarted.configure(treatments=[SHEET])
    unstarted.run("results/tiny/replicates/sheet/1/population.parquet")
    assert "Update 20" in unstarted.log("sheet")


def test_job_arrays_ask_for_the_most_that_any_treatment_needs():
    def requests(array_jobs, resource):
        workflow = SimpleNamespace(executor_settings=SimpleNamespace(array_jobs=array_jobs))
        ask = Requests(read_study({}), workflow).of("scaling")[resource]
        return [ask({"treatment": name}, 1) for name in ("1d", "2d", "3d")]

    for resource in ("runtime", "mem_mb"):
        single = requests(None, resource)
        assert single[0] < single[2]
        assert requests("all", resource) == [max(single)] * 3
    assert min(requests(None, "mem_mb")) >= BASE_MB + 2 * 174


def test_a_fingerprint_is_the_same_in_every_python(tmp_path):
    """Python 3.12 parses and prints these otherwise than 3.11."""
    code = (
        "def f(x, w):\n    '''Words.'''\n    return f\"{x['a']!r:>{w}} {'b'}\" 'c'\nclass C: pass\n"
    )
    (tmp_path / "a.py").write_text(code)
    assert fingerprint(tmp_path / "a.py") == "5983cfac34ac721b"


def test_a_fingerprint_follows_a_users_imports(tmp_path):
    for name, helper in (("a", "n = 1"), ("b", "n = 1  # a remark"), ("c", "n = 2")):
        (tmp_path / name).mkdir()
        (tmp_path / name / "mine.py").write_text("import helper")
        (tmp_path / name / "helper.py").write_text(helper)
    a, b, c = (fingerprint(tmp_path / name / "mine.py") for name in "abc")
    assert a == b != c
