"""Files of every format version open whole."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import cabits
from cabits.cli.main import main
from cabits.evolution.run import advance
from cabits.storage.checkpoints import Checkpoints
from cabits.storage.parquet import read_stamp
from cabits.study.config import read_study
from cabits.study.identity import evolution_identity
from cabits.study.model import stream

FORMAT_1 = Path(__file__).parents[1] / "data" / "format-1"
CONFIG = {
    "treatments": [{"name": "old", "shape": 9, "radius": 1}],
    "evolution": {"population": 10, "updates": 5, "initial_genome_size": 1000},
}


def test_a_format_1_checkpoint_loads_and_goes_on_as_an_unbroken_run():
    old = read_study(CONFIG).treatments["old"]
    machine, longer = old.sections["machine"], replace(old.sections["evolution"], updates=9)
    path = FORMAT_1 / "finished-5.parquet"
    assert read_stamp(path)["format_version"] == 1

    checkpoints = Checkpoints(FORMAT_1, "old", 1, evolution_identity(old))
    resumed = checkpoints.latest(old.lattice, machine, longer)
    assert cabits.load(path).machine == resumed.dominant
    advance(resumed)
    unbroken = cabits.evolve(old.lattice, longer, machine, rng=stream(2014, "old", 1, "evolve"))
    assert (resumed.records, resumed.dominant) == (unbroken.records, unbroken.dominant)


def test_a_population_remembers_that_its_output_is_unreadable(tmp_path):
    path = tmp_path / "final.parquet"
    line = "evolve --shape 9 --radius 1 --updates 2 --population 20 --hidden 0 --read-output no"
    assert main([*line.split(), "--out", str(path)]) == 0
    machines = [cabits.load(path, row=row).machine for row in range(20)]
    assert {v for machine in machines for gate in machine.gates for v in gate.inputs} == {0, 1, 2}


def test_reading_starts_no_thread_that_could_abort_python_at_exit():
    code = (
        "import psutil; from cabits.storage.parquet import read_parquet;"
        "from cabits.machines.named import CHAMPION; threads = psutil.Process().num_threads;"
        "before = threads(); read_parquet(CHAMPION); print(threads() - before)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "0"
