"""Time the cases of paired.py in this checkout and at an earlier commit."""

import compileall
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from paired import LATTICES

ROOT = Path(__file__).parents[1]
RELEASE = "5c16770"
REPEATS = 3  # other work on a shared machine only ever adds time, so the quickest run counts


def against_release(genomes: Callable[[str], Any]) -> Iterator[tuple[str, str]]:
    with TemporaryDirectory() as scratch:
        earlier, archive = Path(scratch, "release"), Path(scratch, "release.zip")
        subprocess.run(["git", "archive", "-o", archive, RELEASE, "cabits"], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, earlier)
        for tree in (earlier, ROOT):
            compileall.compile_dir(tree / "cabits", quiet=1)
        cases = {
            "One update of `record.yaml` at 149 cells, from the champion": ["record_update"],
            "`cabits score champion --criterion strict --samples 400000`": ["champion_command"],
            "`particle`, 100,000 ICs of 149 cells, strict": ["particle"],
        }
        for name in LATTICES:
            np.savez(start := Path(scratch, f"{name}.npz"), *genomes(name))
            cases[f"One update, {name}"] = ["paper_update", name, str(start)]
        for title, case in cases.items():
            runs = [[_run(tree, case) for tree in (earlier, ROOT)] for _ in range(REPEATS)]
            (then, expected, _), (now, outcome, peak) = map(min, zip(*runs, strict=True))
            assert outcome == expected, f"{title}: the outcome differs from that of {RELEASE}"
            yield title, f"{now:.3g} s, {peak:.0f} MB; {then / now:.1f}× as fast as {RELEASE}"


def _run(tree: Path, case: list[str]) -> tuple[float, str, float]:
    """Seconds, the hash of the outcome, and peak megabytes."""
    command = [sys.executable, str(ROOT / "benchmarks" / "paired.py"), *case]
    environment = os.environ | {"PYTHONPATH": str(tree)}
    seconds, outcome, peak = subprocess.check_output(command, env=environment, text=True).split()
    return float(seconds), outcome, float(peak)
