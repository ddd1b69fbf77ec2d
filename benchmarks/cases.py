"""What is timed. Times are CPU seconds."""

import time
from collections.abc import Callable
from functools import cache, partial
from importlib.util import find_spec
from typing import Any

import numpy as np
from paired import LATTICES
from release import REPEATS

import cabits
from cabits import EvolutionSettings, MachineSettings
from cabits.automaton.arrays import Bits, Flags
from cabits.evolution.codons.genome import Genome
from cabits.evolution.run import advance, begin
from cabits.machines.named import PUBLISHED_RULES

WARM_UP, UPDATES, CHAOTIC_ICS = 1_000, 200, 128
FAULT_RATES = (0.001, 0.007, 0.1, 0.33, 0.5, 0.9)
PARTICLE = cabits.named("particle")
PARTICLE_HEX = PUBLISHED_RULES["particle"].table


def seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


@cache
def evolved(name: str) -> list[Genome]:
    """Founders are far cheaper to run than the machines that evolution spends its time on."""
    run = cabits.evolve(LATTICES[name], EvolutionSettings(updates=WARM_UP), rng=0)
    return run.population.genomes


def updates(
    name: str,
    start: list[Genome],
    count: int = UPDATES,
    population: int = 500,
) -> float:
    settings = EvolutionSettings(updates=count, population=population)
    run = begin(LATTICES[name], settings, MachineSettings(), np.random.default_rng(0), start)
    return seconds(lambda: advance(run))


def many_updates(count: int, start: list[Genome]) -> float:
    return updates("2d", start, count=count)


def large_population(size: int, start: list[Genome]) -> float:
    return updates("2d", start, count=60, population=size)


def many_ics(samples: int) -> float:
    score = cabits.analysis.score
    return seconds(lambda: score(PARTICLE.machine, PARTICLE.lattice, samples=samples, rng=0))


def nine_scales(start: list[Genome]) -> float:
    lattice, scale = LATTICES["3d"], cabits.analysis.scale
    dominant = cabits.evolve(lattice, EvolutionSettings(updates=20), rng=0, start=start).dominant
    return seconds(lambda: scale(dominant, lattice, rng=0))


def chaos() -> float:
    """Rule 30 along one axis, stirred by XOR with a neighbour on each of the other two."""
    lattice = LATTICES["3d"].scaled(9)
    offsets = [(-1, 0, 0), (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    table = [(row ^ (row >> 1 | row >> 2) ^ row >> 3 ^ row >> 4) & 1 for row in range(32)]
    gate = cabits.Gate(map(lattice.offsets.index, offsets), [lattice.inputs], table)
    ics = cabits.draw_ics(lattice, CHAOTIC_ICS, rng=0)
    shares: list[float] = []
    machine = cabits.Machine((gate,), 3, 1)
    took = seconds(lambda: cabits.classify(machine, lattice, ics, progress=shares.append))
    assert len(shares) >= lattice.step_limit, "the machine settled, so it is no worst case"
    return took


def particle_rates() -> dict[str, float]:
    """ICs a second. Each peer's verdicts must equal ours."""
    ics = cabits.draw_ics(PARTICLE.lattice, 50_000, rng=0)
    ours = partial(cabits.classify, PARTICLE.machine, PARTICLE.lattice, criterion="strict")
    ways: dict[str, tuple[Callable[[Bits], Flags], int]] = {
        "cabits": (ours, len(ics)),
        "a vectorised uint8 lookup": (_plain_numpy, 2_000),
    }
    if find_spec("cellpylib"):
        for mode in (True, "recursive"):
            ways[f"CellPyLib, `memoize={mode!r}`"] = (partial(_cellpylib, memoize=mode), 10)
    rates = {}
    for name, (classify, count) in ways.items():
        assert (classify(ics[:count]) == ours(ics[:count])).all(), name
        rates[name] = count / min(seconds(partial(classify, ics[:count])) for _ in range(2))
    return rates


def fault_speedups(fault: str) -> list[float]:
    """For `gkl` at each of FAULT_RATES: how many times as fast as the uint8 simulator."""
    gkl = cabits.named("gkl")
    ics, speedups = cabits.draw_ics(gkl.lattice, 20_000, rng=0), []
    for rate in FAULT_RATES:
        terms: dict[str, Any] = {"rng": 0, fault: rate}
        ours = partial(cabits.classify, gkl.machine, gkl.lattice, ics, "quorum", **terms)
        few = ics[::20]
        plain = partial(_plain_numpy, few, PUBLISHED_RULES["gkl"].table, fault, rate)
        slow, quick = (min(seconds(work) for _ in range(REPEATS)) for work in (plain, ours))
        speedups.append(slow / len(few) / (quick / len(ics)))
    return speedups


def _plain_numpy(ics: Bits, rule: str = PARTICLE_HEX, fault: str = "", rate: float = 0) -> Flags:
    table = np.unpackbits(np.frombuffer(bytes.fromhex(rule), np.uint8))
    cells, rng = ics.shape[1], np.random.default_rng(0)
    before = now = ics
    dead = rng.random(ics.shape) < rate
    for _ in range(2 * cells):
        padded = np.concatenate([now[:, -3:], now, now[:, :3]], axis=1)
        index = padded[:, :cells].copy()
        for shift in range(1, 7):
            index += index
            index += padded[:, shift : shift + cells]
        before, now = now, table.take(index)
        if fault:
            struck = dead if fault == "dead" else rng.random(ics.shape) < rate
            if fault != "amnesia":  # a table has no memory to lose
                now ^= struck if fault == "noise" else (now ^ before) & struck
    return _right(ics, before, now)


def _cellpylib(ics: Bits, memoize: Any) -> Flags:
    import cellpylib

    def rule(cells: Bits, cell: int, step: int) -> Any:
        return cellpylib.binary_rule(cells, int(PARTICLE_HEX, 16))

    steps = 2 * ics.shape[1] + 1
    runs = np.array([cellpylib.evolve(ic[None], steps, rule, r=3, memoize=memoize) for ic in ics])
    return _right(ics, runs[:, -2], runs[:, -1])


def _right(ics: Bits, before: Bits, last: Bits) -> Flags:
    answers = cabits.majority(ics)[:, None]
    return np.asarray(((before == answers) & (last == answers)).all(1))
