"""Run one machine: the checked entry points to the stepper."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from cabits.automaton.arrays import Bits, Flags, Words, as_bits
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.task import CRITERIA, Target, answers_for, check_choice, majority
from cabits.engines.packing import pack
from cabits.engines.settling import Verdicts, settle
from cabits.engines.stepper import Stepper

# Words in a block's lattice: enough to hide the cost of a call, few enough to stay in cache.
BLOCK_WORDS = 1 << 15

Progress = Callable[[float], None]


def trajectory(machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int) -> Bits:
    """(steps + 1, *shape) uint8: the IC, then the lattice after each step. No early stop."""
    return _record(machine, lattice, ic, steps, variables=1)[:, 0]


def trajectory_with_memory(machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int) -> Bits:
    """(steps + 1, variables, *shape): the lattice, then each of `machine.live_hidden`."""
    return _record(machine, lattice, ic, steps, variables=1 + len(machine.live_hidden))


def classify(
    machine: Machine,
    lattice: Lattice,
    ics: ArrayLike,
    criterion: str = "consensus",
    *,
    target: Target = majority,
    progress: Progress | None = None,
) -> Flags:
    """ics (n, *shape) -> n bools: whether the machine gets each right.

    `consensus` stops at the first uniform or unchanged lattice. `strict` needs the right answer
    at both step M - 1 and step M. `target` maps ICs to their answers. `progress` is called often
    with the share of the work that is done.
    """
    return judge(machine, lattice, ics, criterion, target, progress).correct


def judge(
    machine: Machine,
    lattice: Lattice,
    ics: ArrayLike,
    criterion: str = "consensus",
    target: Target = majority,
    progress: Progress | None = None,
) -> Verdicts:
    """As `classify`, and with the step at which each IC stopped."""
    machine.check_fits(lattice)
    check_choice("criterion", criterion, CRITERIA)
    bits = as_bits(ics, "an IC")
    if bits.shape[1:] != lattice.shape:
        expected = ", ".join(map(str, ("n", *lattice.shape)))
        raise ValueError(f"ics must have shape ({expected}), not {bits.shape}")
    answers, flat = answers_for(bits, target), bits.reshape(len(bits), lattice.cells)
    verdicts = Verdicts(np.zeros(len(bits), bool), np.zeros(len(bits), np.intp))
    size = 64 * max(2, BLOCK_WORDS // lattice.cells)
    for first in range(0, len(bits), size):
        block = slice(first, first + size)
        report = part_of(progress, first, len(flat[block]), len(bits))
        verdicts.correct[block], verdicts.steps[block] = settle(
            machine, lattice, flat[block], answers[block], criterion, report
        )
    return verdicts


def part_of(progress: Progress | None, before: float, size: float, total: float) -> Progress:
    """Report the progress of a part of the work as progress of the whole."""
    if progress is None:
        return lambda share: None
    return lambda share: progress((before + share * size) / total)


def packed_states(machine: Machine, lattice: Lattice, ics: Words) -> Iterator[Words]:
    """Endless (variables, words, cells) states from step 0. Each is valid until the next."""
    stepper = Stepper.starting_from(machine, lattice, ics)
    while True:
        yield stepper.state
        stepper.advance()


def _record(machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int, variables: int) -> Bits:
    machine.check_fits(lattice)
    bits = as_bits(ic, "the IC")
    if bits.shape != lattice.shape:
        raise ValueError(f"the IC must have shape {lattice.shape}, not {bits.shape}")
    if not isinstance(steps, int | np.integer) or steps < 0:
        raise ValueError(f"steps must be a whole number of at least 0, not {steps!r}")
    frames = np.empty((steps + 1, variables, lattice.cells), np.uint8)
    states = packed_states(machine, lattice, pack(bits.reshape(1, -1), width=8))
    for step, state in enumerate(islice(states, steps + 1)):
        frames[step] = state[:variables, 0] & 1
    return frames.reshape(steps + 1, variables, *lattice.shape)
