"""Fold a machine's clock into a schedule: for each step, the rule that is left to run."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from cabits.automaton.truth_table import ONE, ZERO, TruthTable
from cabits.automaton.wiring import Lookup
from cabits.engines.board.clock import (
    OFF,
    ON,
    UNKNOWN,
    Course,
    bits_of,
    left_to_decide,
    run_clock,
    value_in,
)

Write = tuple[int, tuple[TruthTable, ...]]  # a variable, and the functions whose OR it becomes


@dataclass(frozen=True, eq=False)
class Rule:
    """One step's work. Equal rules are mostly one object, which makes them quick to look up."""

    writes: tuple[Write, ...]
    memory: frozenset[int]  # the hidden variables that it reads


class Schedule:
    """`rules.at(t)` leads from step t to step t + 1, for any t below `steps`.

    A hidden variable is computed only at the steps when the next rule reads it, or if `watched`.
    """

    def __init__(
        self, lookups: Sequence[Lookup], inputs: int, steps: int, watched: Iterable[int] = ()
    ) -> None:
        self._lookups, self._output, self._steps = lookups, inputs, steps
        self._always = frozenset([inputs, *watched])
        self._readers: dict[frozenset[int], tuple[int, dict[int, Rule]]] = {}
        self._writers: dict[int, list[tuple[TruthTable, int]]] = {}
        for target, function, _ in lookups:
            self._writers.setdefault(target, []).append((function, bits_of(function.reads)))
        self.rules = self._fold(run_clock(lookups, inputs, steps, UNKNOWN))

    def memory_at_rest(self, value: int, step: int) -> dict[int, bool] | None:
        """Memory with which a lattice that is all `value` at this step stays so for good."""
        first, states = self._rests[value]
        if step < first:
            return None
        return {v: value_in(states.at(step), v) == ON for v in self.rules.at(step).memory}

    @cached_property
    def _rests(self) -> list[tuple[int, Course[int]]]:
        """A cell that only ever sees 0s, then 1s; and the step from which it answers in kind."""
        rests = []
        for cells in (OFF, ON):
            course = run_clock(self._lookups, self._output, self._steps, cells)
            mask = bits_of([self._output])
            kept = cells << 2 * self._output
            first = len(course.values)
            while first and course.values[first - 1] & mask == kept:
                first -= 1
            rests.append((first if first <= course.run_up else self._steps + 1, course))
        return rests

    def _fold(self, states: Course[int]) -> Course[Rule]:
        run_up, cycle = states.values[: states.run_up], states.values[states.run_up :]
        # The end of the cycle must provide what its beginning reads.
        needed: frozenset[int] = frozenset()
        while (rules := self._backwards(cycle, needed)) and rules[0].memory != needed:
            needed = rules[0].memory
        return Course((*self._backwards(run_up, needed), *rules), states.period).shortened()

    def _backwards(self, states: Sequence[int], needed: frozenset[int]) -> list[Rule]:
        rules = []
        for state in reversed(states):
            reads, known = self._readers.get(needed) or self._reader_of(needed)
            if (rule := known.get(state & reads)) is None:
                rule = known[state & reads] = self._rule(needed, state)
            rules.append(rule)
            needed = rule.memory
        return rules[::-1]

    def _reader_of(self, needed: frozenset[int]) -> tuple[int, dict[int, Rule]]:
        """What of a state matters to these variables, and a place for the rules found."""
        reads = 0
        for target in needed | self._always:
            for _, bits in self._writers.get(target, ()):
                reads |= bits
        return self._readers.setdefault(needed, (reads, {}))

    def _rule(self, needed: frozenset[int], state: int) -> Rule:
        functions = {
            target: [left_to_decide(f, state & bits) for f, bits in self._writers.get(target, ())]
            for target in needed | self._always
        }
        return rule_writing(functions, self._output)


def rule_writing(functions: Mapping[int, Sequence[TruthTable]], output: int) -> Rule:
    """The rule that gives each of these variables the OR of its functions."""
    writes = (
        (target, (ONE,) if ONE in parts else tuple(sorted(set(parts) - {ZERO})))
        for target, parts in sorted(functions.items())
    )
    return _shared_rule(tuple(writes), output)


@lru_cache(maxsize=1 << 12)
def _shared_rule(writes: tuple[Write, ...], output: int) -> Rule:
    reads = (v for _, functions in writes for function in functions for v in function.reads)
    return Rule(writes, frozenset(v for v in reads if v > output))
