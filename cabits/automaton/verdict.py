"""The criteria, on the frames of one run. The engines do the same for many runs at once."""

import math
from typing import NamedTuple

import numpy as np

from cabits.automaton.arrays import Bits, Flags, Integers
from cabits.automaton.trial import QUORUM, Trial

UNDECIDED = -1


class Verdict(NamedTuple):
    step: int  # where the criterion stops
    correct: bool


def last_step(frames: Bits, trial: Trial, may_resume: bool) -> int:
    """The first step at which `consensus` stops, or else the last of the frames."""
    if trial.criterion != "consensus":
        return len(frames) - 1
    stops = _blinks(frames, trial) if trial.task.blinks else _shown(frames, trial)[1:] != UNDECIDED
    if not trial.rates and not may_resume:  # only then does an unchanged lattice stay so
        stops |= (frames[1:] == frames[:-1]).all(tuple(range(1, frames.ndim)))
    return int(stops.argmax()) + 1 if stops.any() else len(frames) - 1


def verdict_on(frames: Bits, trial: Trial, may_resume: bool) -> Verdict:
    """`frames` is (steps + 1, *shape), from the IC on."""
    step = last_step(frames, trial, may_resume)
    end = frames[max(step - 1, 0) : step + 1]
    if trial.task.blinks:
        return Verdict(step, bool(_blinks(end, trial).any()))
    is_answer = _shown(end, trial) == trial.task.answers(frames[:1])[0]
    return Verdict(step, bool(is_answer.all() if trial.criterion == "strict" else is_answer[-1]))


def _shown(frames: Bits, trial: Trial) -> Integers:
    """For each frame, the value that enough of its cells have."""
    share, cells = QUORUM if trial.criterion == "quorum" else 1, frames[0].size
    ones, needed = frames.reshape(-1, cells).sum(1, dtype=np.int64), math.ceil(share * cells)
    return np.select([ones >= needed, cells - ones >= needed], [1, 0], UNDECIDED)


def _blinks(frames: Bits, trial: Trial) -> Flags:
    """For each frame but the first, whether it shows the opposite of the one before."""
    shown = _shown(frames, trial)
    opposite: Flags = (shown[1:] != UNDECIDED) & (shown[1:] == 1 - shown[:-1])
    return opposite
