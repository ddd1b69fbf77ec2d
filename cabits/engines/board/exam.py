"""ICs with their answers, packed once for any number of machines."""

from collections.abc import Callable, Iterator, Sequence
from itertools import tee

import numpy as np

from cabits.automaton.arrays import Bits, Words
from cabits.automaton.layout import Layout
from cabits.automaton.trial import Trial
from cabits.automaton.wiring import Lookup
from cabits.engines.board.arrays import Boards
from cabits.engines.board.endings import Verdicts
from cabits.engines.board.folding import Schedule
from cabits.engines.board.lanes import as_set, pack_ics, row_bytes
from cabits.engines.board.settling import Block, settle
from cabits.engines.board.unfolded import (
    Strikes,
    Unfolded,
    draw_seed,
    draw_strikes,
    settle_by_chance,
)

# Bytes in a block's lattice: enough to hide the cost of a call, few enough to stay in cache.
BLOCK_BYTES = 1 << 16
LEAST_ROW_BYTES = 16  # on a huge lattice, narrower rows lose more than the cache gains
MOST_STRIKE_BYTES = 1 << 25  # up to here faults are kept for the next machine, beyond redrawn

Plan = Schedule | Unfolded
Progress = Callable[[float], None]


def plan_for(lookups: Sequence[Lookup], layout: Layout, trial: Trial, steps: int) -> Plan:
    """How to run a machine for up to this many steps."""
    if trial.rates or any(lookup.chance < 1 for lookup in lookups):
        return Unfolded(lookups, layout)
    return Schedule(lookups, layout, steps)


class Exam:
    """All machines meet the same faults, which makes their comparison fair. Coins are their own."""

    def __init__(self, boards: Boards, ics: Bits, trial: Trial, rng: np.random.Generator) -> None:
        self._boards, self._trial, self._rng, self._count = boards, trial, rng, len(ics)
        answers = trial.task.answers(ics)
        size = 8 * row_bytes(8 * max(LEAST_ROW_BYTES, BLOCK_BYTES // boards.lattice.cells))
        self._blocks = {
            first: Block(pack_ics(ics[first : first + size]), answers[first : first + size])
            for first in range(0, len(ics), size)
        }
        self._seed = draw_seed(rng) if trial.rates else 0
        strike_bits = ics.size * trial.step_limit(boards.lattice) * len(trial.rates)
        self._keeps_strikes = 0 < strike_bits <= 8 * MOST_STRIKE_BYTES
        self._kept: dict[int, Iterator[Strikes]] = {}

    def judge(self, plan: Plan, progress: Progress | None = None) -> Verdicts:
        verdicts = Verdicts(np.zeros(self._count, bool), np.zeros(self._count, np.intp))
        for first, block in self._blocks.items():
            count = len(block.answers)
            report = progress and part_of(progress, first, count, self._count)
            if isinstance(plan, Schedule):
                found = settle(plan, self._boards, block, self._trial, report)
            else:
                board = self._boards.started(block.cells)
                steps = plan.steps(board, self._strikes(first, board.rows(board.output)), self._rng)
                answers = as_set(block.answers)
                found = settle_by_chance(steps, board, answers, count, self._trial, report)
            verdicts.correct[first : first + count], verdicts.steps[first : first + count] = found
        return verdicts

    def _strikes(self, first: int, like: Words) -> Iterator[Strikes]:
        strikes = self._kept.get(first) or draw_strikes(self._trial.rates, like, self._seed + first)
        if self._keeps_strikes:
            self._kept[first], strikes = tee(strikes)
        return strikes


def part_of(progress: Progress | None, before: float, size: float, total: float) -> Progress:
    """Report the progress of a part of the work as progress of the whole."""
    if progress is None:
        return lambda share: None
    return lambda share: progress((before + share * size) / total)
