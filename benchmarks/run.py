"""Measure the speed of cabits on one core, and print a Markdown table.

python benchmarks/run.py [--populations DIR] [--only PART ...]
"""

import argparse
import multiprocessing
import platform
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import cases
import numpy as np
from release import against_release

from cabits.automaton.faults import FAULTS
from cabits.storage.populations import read_genomes
from cabits.study.usage import peak_megabytes, processor

Rows = Iterator[tuple[str, str]]


def measured(case: Callable[..., Any], *arguments: Any) -> tuple[Any, str]:
    """The case's result and its peak memory, from a process of its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        result, peak = pool.submit(_with_peak, case, *arguments).result()
    return result, "memory unknown" if peak is None else f"{peak:.0f} MB"


def _with_peak(case: Callable[..., Any], *arguments: Any) -> tuple[Any, float | None]:
    return case(*arguments), peak_megabytes()


def one_machine(genomes: Callable[[str], Any]) -> Rows:
    rates = cases.particle_rates()
    ours = rates.pop("cabits")
    yield "`particle`, 149 cells, strict", f"{ours:,.0f} ICs/s"
    for peer, rate in rates.items():
        yield f"The same with {peer}", f"{rate:,.1f} ICs/s; cabits is {ours / rate:,.0f}× as fast"


def faults(genomes: Callable[[str], Any]) -> Rows:
    for fault in FAULTS:
        speedups = cases.fault_speedups(fault)
        yield (
            f"`gkl` under `{fault}`, from {min(cases.FAULT_RATES)} to {max(cases.FAULT_RATES)}",
            f"{min(speedups):.0f}× to {max(speedups):.0f}× as fast as the uint8 lookup",
        )


def scaling(genomes: Callable[[str], Any]) -> Rows:
    seconds, memory = measured(cases.nine_scales, genomes("3d"))
    yield "A 3D dominant: 9 scales, 2 × 1,000 ICs each", f"{seconds:.1f} s, {memory}"
    seconds, memory = measured(cases.chaos)
    yield (
        f"A chaotic 3D machine: scale 9, {cases.CHAOTIC_ICS} ICs, all 65,610 steps",
        f"{seconds:.1f} s, {memory}",
    )


def growth(genomes: Callable[[str], Any]) -> Rows:
    start = genomes("2d")
    for what, size, case, more in (
        ("ICs", 100_000, cases.many_ics, ()),
        ("Population", 500, cases.large_population, (start,)),
        ("Updates", 300, cases.many_updates, (start,)),
    ):
        (small, less), (large, most) = (measured(case, n, *more) for n in (size, 10 * size))
        yield (
            f"{what}, {size:,} to {10 * size:,}",
            f"{large / small:.1f}× the time; {less} to {most}",
        )


PARTS = {part.__name__: part for part in (against_release, one_machine, faults, scaling, growth)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--populations",
        type=Path,
        metavar="DIR",
        help="holds 1d.parquet, 2d.parquet and 3d.parquet; else they are evolved first",
    )
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    options = parser.parse_args()

    def genomes(name: str) -> Any:
        if options.populations:
            return read_genomes(options.populations / f"{name}.parquet")
        return cases.evolved(name)

    print(f"{processor()}, Python {platform.python_version()}, numpy {np.__version__}\n")
    print("| Case | CPU time and peak memory |\n|---|---|")
    for part in options.only:
        for case, result in PARTS[part](genomes):
            print(f"| {case} | {result} |", flush=True)


if __name__ == "__main__":
    main()
