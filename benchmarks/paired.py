"""Work that an earlier commit can do too, so it uses only names that release 0.1.0 has.

python benchmarks/paired.py CASE [ARGUMENT] prints CPU seconds, a hash of the outcome and peak MB.
"""

import hashlib
import io
import json
import re
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import numpy as np

import cabits
from cabits.cli.main import main

LATTICES = {
    "1d": cabits.Lattice(35, 2),
    "2d": cabits.Lattice((7, 7), 2),
    "3d": cabits.Lattice((5, 3, 3), 1),
}
RECORD_UPDATES, PAPER_UPDATES = 12, 200
Timed = tuple[float, Any]


def record_update() -> Timed:
    import yaml

    config = yaml.safe_load((Path(__file__).parents[1] / "config" / "record.yaml").read_text())
    evolution = config["evolution"] | config["treatments"][-1]["evolution"]
    del evolution["after"]
    settings = cabits.EvolutionSettings(**evolution | {"updates": RECORD_UPDATES})
    champion, machine = cabits.named("champion"), cabits.MachineSettings(**config["machine"])
    return _update(champion.lattice, settings, machine, [champion.genome])


def paper_update(name: str, genomes: str) -> Timed:
    settings = cabits.EvolutionSettings(updates=PAPER_UPDATES)
    start = list(np.load(genomes).values())
    return _update(LATTICES[name], settings, cabits.MachineSettings(), start)


def champion_command() -> Timed:
    """The whole command, with the start of Python."""
    with redirect_stdout(io.StringIO()) as printed:
        main(["score", "champion", "--criterion", "strict", "--samples", "400000", "--json"])
    return time.process_time(), json.loads(printed.getvalue())["correct"]


def particle() -> Timed:
    rule = cabits.named("particle")
    ics = cabits.draw_ics(rule.lattice, 100_000, rng=0)
    began = time.process_time()
    correct = cabits.classify(rule.machine, rule.lattice, ics, "strict")
    return time.process_time() - began, correct.tolist()


def _update(lattice: Any, settings: Any, machine: Any, start: list[Any]) -> Timed:
    """The mean time of all updates but the first, and the final genomes."""
    times: list[float] = []
    run = cabits.evolve(
        lattice,
        settings,
        machine,
        rng=0,
        start=start,
        progress=lambda run: times.append(time.process_time()),
    )
    return np.diff(times).mean(), [genome.tolist() for genome in run.population.genomes]


if __name__ == "__main__":
    seconds, outcome = globals()[sys.argv[1]](*sys.argv[2:])
    status = Path("/proc/self/status")
    peak = re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0] if status.exists() else "nan"
    print(seconds, hashlib.sha256(repr(outcome).encode()).hexdigest(), float(peak) / 1024)
