"""Run one machine: the checked entry points to the engine."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from cabits.automaton.arrays import Bits, Flags, as_bits
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.task import Target, answers_for, majority
from cabits.automaton.trial import Trial
from cabits.engines.board import Board, Boards
from cabits.engines.folding import Schedule
from cabits.engines.lanes import pack_ics, row_bytes
from cabits.engines.settling import Block, Verdicts, endless, settle

# Bytes in a block's lattice: enough to hide the cost of a call, few enough to stay in cache.
BLOCK_BYTES = 1 << 16

Progress = Callable[[float], None]


class Exam:
    """ICs with their answers, ready for any number of machines."""

    def __init__(self, boards: Boards, ics: Bits, trial: Trial) -> None:
        self._boards, self._criterion = boards, trial.criterion
        self.limit, self._count = trial.step_limit(boards.lattice), len(ics)
        answers = answers_for(ics, trial.target)
        size = 8 * row_bytes(8 * max(1, BLOCK_BYTES // boards.lattice.cells))
        self._blocks = {
            first: Block(pack_ics(ics[first : first + size]), answers[first : first + size])
            for first in range(0, len(ics), size)
        }

    def judge(self, schedule: Schedule, progress: Progress | None = None) -> Verdicts:
        verdicts = Verdicts(np.zeros(self._count, bool), np.zeros(self._count, np.intp))
        for first, block in self._blocks.items():
            part = slice(first, first + len(block.answers))
            report = progress and part_of(progress, first, len(block.answers), self._count)
            verdicts.correct[part], verdicts.steps[part] = settle(
                schedule, self._boards, block, self._criterion, self.limit, report
            )
        return verdicts


def trajectory(machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int) -> Bits:
    """(steps + 1, *shape) uint8: the IC, then the lattice after each step. No early stop."""
    return _record(machine, lattice, ic, steps, hidden=[])[:, 0]


def trajectory_with_memory(machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int) -> Bits:
    """(steps + 1, variables, *shape): the lattice, then each of `machine.live_hidden`."""
    return _record(machine, lattice, ic, steps, hidden=machine.live_hidden)


def classify(
    machine: Machine,
    lattice: Lattice,
    ics: ArrayLike,
    criterion: str = "consensus",
    *,
    target: Target = majority,
    steps: int | None = None,
    progress: Progress | None = None,
) -> Flags:
    """ics (n, *shape) -> n bools: whether the machine gets each right.

    `consensus` stops at the first uniform or unchanged lattice. `strict` needs the right answer
    at both step M - 1 and step M, where M is `steps` or else twice the number of cells. `target`
    maps ICs to their answers. `progress` is called often with the share of the work that is done.
    """
    return judge(machine, lattice, ics, Trial(criterion, target, steps), progress).correct


def judge(
    machine: Machine,
    lattice: Lattice,
    ics: ArrayLike,
    trial: Trial | None = None,
    progress: Progress | None = None,
) -> Verdicts:
    """As `classify`, and with the step at which each IC stopped."""
    machine.check_fits(lattice)
    bits = as_bits(ics, "an IC")
    if bits.shape[1:] != lattice.shape:
        expected = ", ".join(map(str, ("n", *lattice.shape)))
        raise ValueError(f"ics must have shape ({expected}), not {bits.shape}")
    exam = Exam(Boards(lattice), bits, trial or Trial())
    return exam.judge(Schedule(machine.lookups, machine.output, exam.limit), progress)


def part_of(progress: Progress | None, before: float, size: float, total: float) -> Progress:
    """Report the progress of a part of the work as progress of the whole."""
    if progress is None:
        return lambda share: None
    return lambda share: progress((before + share * size) / total)


def stepping(
    machine: Machine, lattice: Lattice, ics: Bits, steps: int, hidden: Sequence[int] = ()
) -> Iterator[Board]:
    """The board after each step. It holds the lattice, and these hidden variables."""
    schedule = Schedule(machine.lookups, machine.output, steps, watched=hidden)
    board = Boards(lattice).loaded({machine.output: pack_ics(ics)})
    for rule in islice(endless(schedule.rules), steps):
        board.run([rule])
        yield board


def _record(
    machine: Machine, lattice: Lattice, ic: ArrayLike, steps: int, hidden: list[int]
) -> Bits:
    machine.check_fits(lattice)
    bits = as_bits(ic, "the IC")
    if bits.shape != lattice.shape:
        raise ValueError(f"the IC must have shape {lattice.shape}, not {bits.shape}")
    if not isinstance(steps, int | np.integer) or steps < 0:
        raise ValueError(f"steps must be a whole number of at least 0, not {steps!r}")
    frames = np.zeros((steps + 1, 1 + len(hidden), *lattice.shape), np.uint8)
    frames[0, 0] = bits
    for step, board in enumerate(stepping(machine, lattice, bits[None], steps, hidden), start=1):
        for layer, variable in enumerate([machine.output, *hidden]):
            frames[step, layer] = board.cells(variable)[..., 0] & 1
    return frames
