"""Run one machine on a block of ICs until the verdict on each is known."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cabits.automaton.arrays import Bits, Flags, Integers, Words
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.engines.packing import (
    WIDTHS,
    differing_lanes,
    pack,
    pack_flags,
    repack,
    uniform_lanes,
    unpack_flags,
    words_for,
)
from cabits.engines.stepper import Stepper

# Repacking costs a few steps, so wait until this share of the lanes would be left.
REPACK_SHARE = 0.7
# Below this many bytes in a lattice, a call costs more than its bits do.
SMALLEST_WORTH_REPACKING = 1 << 12


class Verdicts(NamedTuple):
    correct: Flags
    steps: Integers  # where the criterion stops: under `strict`, or in an endless cycle, M


def settle(
    machine: Machine,
    lattice: Lattice,
    ics: Bits,
    answers: Bits,
    criterion: str,
    progress: Callable[[float], None],
) -> Verdicts:
    """ics: (n, cells). `progress` hears, after every step, what share of the work is done."""
    limit = lattice.step_limit
    verdicts = Verdicts(np.zeros(len(ics), bool), np.full(len(ics), limit))
    block = _Block(machine, lattice, ics, answers)
    for step in range(1, limit + 1):
        block.stepper.advance()
        repeated = block.repeating_snapshot()
        if criterion == "strict":
            _judge_strict(block, repeated, step, limit, verdicts)
        else:
            _judge_consensus(block, repeated, step, verdicts)
        running = int(np.bitwise_count(block.running).sum())
        progress(1 - running / len(ics) * (1 - step / limit))
        if not running:
            break
        # Brent's method, with a window that grows by a quarter so that fixed points show soon.
        if step > block.snapshot_step + block.snapshot_step // 4:
            block.take_snapshot(step)
            block.repack_if_sparse(running)
    return verdicts


class _Block:
    """The ICs that still run, with what is known of each."""

    def __init__(self, machine: Machine, lattice: Lattice, ics: Bits, answers: Bits) -> None:
        self._machine, self._lattice = machine, lattice
        width = _width_for(len(ics))
        self.stepper = Stepper.starting_from(machine, lattice, pack(ics, width))
        self._answers = answers
        self._assign_lanes(np.arange(len(ics)), width)
        self.snapshot: Words | None = None
        self.snapshot_step = 0
        # For ICs in a cycle: the step that will look like step M, and their numbers.
        self.due: dict[int, list[Integers]] = {}

    def _assign_lanes(self, numbers: Integers, width: int) -> None:
        self.numbers = numbers
        self.answers = pack_flags(self._answers[numbers], width)
        self.running = pack_flags(np.ones(len(numbers), bool), width)
        self.in_cycle = np.zeros_like(self.running)

    def numbers_in(self, lanes: Words) -> Integers:
        return self.numbers[unpack_flags(lanes).nonzero()[0]]

    def lanes_of(self, numbers: Integers) -> Words:
        flags = np.zeros(len(self.numbers), bool)
        flags[self.numbers.searchsorted(numbers)] = True
        return pack_flags(flags, 8 * self.running.itemsize)

    def right_lanes(self, ones: Words, zeros: Words) -> Words:
        return ones & self.answers | zeros & ~self.answers

    def repeating_snapshot(self) -> Words:
        """The lanes newly found to be back in the whole state of the snapshot."""
        if self.snapshot is None:
            return np.zeros_like(self.running)
        same = self.running & ~self.in_cycle
        for now, then in zip(self.stepper.state, self.snapshot, strict=True):
            same &= ~differing_lanes(now, then)
            if not same.any():
                break
        self.in_cycle |= same
        return same

    def take_snapshot(self, step: int) -> None:
        self.snapshot, self.snapshot_step = self.stepper.state.copy(), step

    def repack_if_sparse(self, running: int) -> None:
        state = self.stepper.state
        width = min(_width_for(running), 8 * state.itemsize)
        room = 8 * state.itemsize * state.shape[1]
        too_full = words_for(running, width) * width > REPACK_SHARE * room
        if too_full or state[0].nbytes < SMALLEST_WORTH_REPACKING:
            return
        columns = np.column_stack([*state, self.in_cycle])
        packed = repack(columns, self.running, np.zeros(len(columns), np.intp), width)
        self._assign_lanes(self.numbers_in(self.running), width)
        self.in_cycle = packed[:, -1].copy()
        self.snapshot = packed[:, :-1].reshape(len(packed), len(state), -1).swapaxes(0, 1).copy()
        self.stepper = Stepper(self._machine, self._lattice, self.snapshot.copy(), fresh=False)


def _width_for(lanes: int) -> int:
    return min((width for width in WIDTHS if width >= lanes), default=64)


def _judge_consensus(block: _Block, repeated: Words, step: int, verdicts: Verdicts) -> None:
    after, before = block.stepper.state[0], block.stepper.previous[0]
    ones, zeros = uniform_lanes(after)
    stopped = block.running & (ones | zeros | ~differing_lanes(after, before))
    if stopped.any():
        verdicts.steps[block.numbers_in(stopped)] = step
        verdicts.correct[block.numbers_in(stopped & block.right_lanes(ones, zeros))] = True
    # An IC that has gone round a whole cycle without stopping never will.
    block.running &= ~(stopped | repeated)


def _judge_strict(
    block: _Block, repeated: Words, step: int, limit: int, verdicts: Verdicts
) -> None:
    if repeated.any():
        period = step - block.snapshot_step
        like_last = step + (limit - step) % period
        block.due.setdefault(like_last, []).append(block.numbers_in(repeated))
    if step == limit:
        ending = block.running.copy()
    elif step in block.due:
        ending = block.lanes_of(np.concatenate(block.due.pop(step)))
    else:
        return
    block.running &= ~ending
    for frame in (block.stepper.previous[0], block.stepper.state[0]):
        ending &= block.right_lanes(*uniform_lanes(frame))
    verdicts.correct[block.numbers_in(ending)] = True
