"""Timers: clocks that a mutation can retune, spelt as counters in ordinary hidden variables."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from cabits.automaton.gates import Gate
from cabits.automaton.machine import Machine
from cabits.automaton.wiring import Lookup
from cabits.engines.board.clock import ON, UNKNOWN, Course, run_clock, value_in

LONGEST_FRESH = 32  # delays and periods of new timers
NUDGE_OCTAVES = 0.4
LONGEST_FOLLOWED = 2_000  # steps, in search of a clock's period


class Timer(NamedTuple):
    """Off for `delay` steps, then on for the first `width` steps of every `period`."""

    delay: int
    period: int
    width: int

    @classmethod
    def fresh(cls, rng: np.random.Generator) -> "Timer":
        period = _log_uniform(2, LONGEST_FRESH, rng)
        return cls(_log_uniform(1, LONGEST_FRESH, rng), period, _log_uniform(1, period, rng))

    def nudged(self, rng: np.random.Generator) -> "Timer":
        """One of its numbers scaled a little, give or take 1."""
        numbers, which = list(self), rng.integers(len(self))
        scaled = numbers[which] * 2 ** rng.normal(0, NUDGE_OCTAVES)
        numbers[which] = round(scaled) + int(rng.integers(-1, 2))
        return Timer(*numbers)

    def fitted(self, bits: int) -> "Timer":
        """The nearest timer that a counter of this many bits can be. It is off at the start."""
        period = min(max(self.period, 1), (1 << bits) - 1)
        delay = min(max(self.delay, 1), (1 << bits) - period)
        return Timer(delay, period, min(max(self.width, 1), period))

    def gates(self, flag: int, most_outputs: int) -> Iterator[Gate]:
        """A binary counter in the variables after `flag`, which is 1 while the timer is on.

        It counts up from 0, and from `delay + period - 1` it goes back to `delay`.
        """
        end = self.delay + self.period
        counter = range(flag + 1, flag + 1 + (end - 1).bit_length())
        following = np.zeros(1 << len(counter), int)
        following[:end] = [*range(1, end), self.delay]
        table = following << 1 | (self.delay <= following) & (following < self.delay + self.width)
        written = [flag, *counter]
        for first in range(0, len(written), most_outputs):
            outputs = written[first : first + most_outputs]
            yield Gate(counter, outputs, (table >> first & (1 << len(outputs)) - 1).tolist())

    @classmethod
    def read(cls, gates: Sequence[Gate], flag: int) -> "Timer":
        """The timer whose `gates` these are. Other gates give one that is spelt differently."""
        # Leaves out the inputs and outputs with which a gene is padded to the least fans.
        bits = sum(variable > flag for variable in gates[0].inputs)
        table = sum(
            np.resize(gate.table, 1 << bits) << min(max(gate.outputs[0] - flag, 0), bits)
            for gate in gates
        )
        following, is_on = np.divmod(table, 2)
        last = int((following != np.arange(1, 1 + len(following))).argmax())
        delay = int(following[last])
        return cls(delay, last + 1 - delay, int(is_on[:last].sum()))


def timers_of(machine: Machine) -> dict[int, Timer]:
    """The hidden variables that act as timers, however the machine spells them."""
    clock = {v: lookups for v in machine.live_hidden if (lookups := _clockwork(machine, v))}
    read = {v for one in machine.lookups if one.target not in clock for v in one.function.reads}
    found = {}
    for flag in sorted(read & clock.keys()):
        states, period = run_clock(clock[flag], machine.layout, LONGEST_FOLLOWED, UNKNOWN)
        course = Course(tuple(value_in(state, flag) == ON for state in states), period)
        if timer := _timer_like(course.shortened()):
            found[flag] = timer
    return found


def _clockwork(machine: Machine, variable: int) -> list[Lookup]:
    """All that leads to the variable; or nothing, if a cell, a signal or a coin has a say in it."""
    sources, found = {variable}, 0
    while found != (found := len(sources)):
        sources.update(*(one.function.reads for one in machine.lookups if one.target in sources))
    lookups = [lookup for lookup in machine.lookups if lookup.target in sources]
    is_clock = sources <= set(machine.hidden_variables) and all(one.chance == 1 for one in lookups)
    return lookups if is_clock else []


def _timer_like(course: Course[bool]) -> Timer | None:
    if not course.period or True not in course.values:
        return None
    delay = course.values.index(True)
    shown = [course.at(step) for step in range(delay, len(course.values) + 2 * course.period)]
    width = sum(shown[: course.period])
    is_timer = shown == [step % course.period < width for step in range(len(shown))]
    return Timer(delay, course.period, width) if is_timer else None


def _log_uniform(low: int, high: int, rng: np.random.Generator) -> int:
    return int(low * ((high + 1) / low) ** rng.random())
