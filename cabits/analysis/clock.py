"""What does the machine's clock do? Its clock is the memory that no cell and no coin can reach."""

import math
from collections import Counter
from itertools import groupby
from string import ascii_uppercase
from typing import NamedTuple

from cabits.automaton.machine import Machine
from cabits.engines.board.clock import ON, UNKNOWN, Course, run_clock, value_in

LONGEST_FOLLOWED = 20_000  # steps
MOST_STRETCHES_TOLD = 4


class Clock(NamedTuple):
    variables: list[int]
    signals: dict[int, Course[bool]]  # those that the rest of the machine reads; value 0 is step 1
    words: list[str]


def clock_of(machine: Machine) -> Clock:
    """Told by the rule that runs at each step; or, where that would be long, signal by signal."""
    variables = {v for v in machine.live_hidden if _is_clock(machine, v)}
    rest = [lookup for lookup in machine.lookups if lookup.target not in variables]
    read = variables & {v for lookup in rest for v in lookup.function.reads}
    signals = {v: _course_of(machine, v) for v in sorted(read)}
    words = _by_rule(machine, variables, signals) or [
        f"{machine.label(v)} is on {_when(course)}" for v, course in signals.items()
    ]
    return Clock(sorted(variables), signals, words)


def _sources(machine: Machine, variable: int) -> set[int]:
    """The variable, and all from which a chain of reads leads to it."""
    sources, found = {variable}, 0
    while found != (found := len(sources)):
        sources.update(*(one.function.reads for one in machine.lookups if one.target in sources))
    return sources


def _is_clock(machine: Machine, variable: int) -> bool:
    sources = _sources(machine, variable)
    tossed = {lookup.target for lookup in machine.lookups if lookup.chance < 1}
    return all(v in machine.hidden_variables for v in sources) and sources.isdisjoint(tossed)


def _course_of(machine: Machine, variable: int) -> Course[bool]:
    sources = _sources(machine, variable)
    lookups = [lookup for lookup in machine.lookups if lookup.target in sources]
    states, period = run_clock(lookups, machine.layout, LONGEST_FOLLOWED, UNKNOWN)
    return Course(tuple(value_in(state, variable) == ON for state in states), period).shortened()


def _by_rule(machine: Machine, clock: set[int], signals: dict[int, Course[bool]]) -> list[str]:
    period = math.lcm(*(course.period for course in signals.values()))
    if not signals or not 0 < period <= LONGEST_FOLLOWED:
        return []
    steps = range(max(course.run_up for course in signals.values()) + period)
    values = [tuple(course.at(step) for course in signals.values()) for step in steps]
    rest = [lookup.function for lookup in machine.lookups if lookup.target not in clock]
    rule_of = {
        now: tuple(function.given(dict(zip(signals, now, strict=True))) for function in rest)
        for now in set(values)
    }
    rules = [rule_of[now] for now in values]
    usual = Counter(rules).most_common(1)[0][0]
    courses = [
        Course(tuple(rule == one for rule in rules), period).shortened()
        for one in dict.fromkeys(rules)
        if one != usual
    ]
    if len(courses) >= len(ascii_uppercase) or any(
        len(_stretches(course.values, 1)) > MOST_STRETCHES_TOLD for course in courses
    ):
        return []
    told = [
        f"rule {name} {_when(c)}" for name, c in zip(ascii_uppercase[1:], courses, strict=False)
    ]
    return [*told, f"rule A at {'all other steps' if told else 'every step'}"]


def _when(course: Course[bool]) -> str:
    once = _stretches(course.values[: course.run_up], 1)
    again = _stretches(course.values[course.run_up :], course.run_up + 1)
    parts = [_at(once)] if once else []
    if not course.period:
        parts.append(f"does not repeat within {LONGEST_FOLLOWED:,} steps")
    elif again and course.period == 1:
        parts.append(f"from step {again[0].start} on")
    elif again:
        is_single = sum(map(len, again)) == 1
        every = f"every {_ordinal(course.period)}"
        repeat = every if is_single else f"the same every {course.period} steps"
        parts.append(f"{_at(again)}, then {repeat}")
    return " and ".join(parts) or "at no step"


def _stretches(values: tuple[bool, ...], first_step: int) -> list[range]:
    runs = groupby(enumerate(values, first_step), key=lambda pair: pair[1])
    steps = ([step for step, _ in run] for is_on, run in runs if is_on)
    return [range(run[0], run[-1] + 1) for run in steps]


def _at(stretches: list[range]) -> str:
    told = [f"{s[0]}–{s[-1]}" if len(s) > 1 else str(s[0]) for s in stretches]
    if len(told) > MOST_STRETCHES_TOLD:
        told[MOST_STRETCHES_TOLD:] = ["…"]
    return f"at step{'s' * (sum(map(len, stretches)) > 1)} {', '.join(told)}"


def _ordinal(number: int) -> str:
    last = 0 if number % 100 in (11, 12, 13) else number % 10
    return f"{number}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(last, 'th') }"
