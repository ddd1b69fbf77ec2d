"""Run a machine when chance has a say, through faults or through its own coins.

Cells' clocks then drift apart and a state that recurs means nothing, so every variable is computed
at every step, and no run is cut short.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import cycle, islice, repeat

import numpy as np

from cabits.automaton.arrays import Integers, Words
from cabits.automaton.trial import Trial
from cabits.automaton.truth_table import TruthTable
from cabits.automaton.wiring import Lookup
from cabits.engines.board.arrays import Board
from cabits.engines.board.endings import Verdicts, at_consensus, right_at_end
from cabits.engines.board.folding import rule_writing
from cabits.engines.board.lanes import as_flags
from cabits.engines.board.masks import masks

Strikes = Mapping[str, Words]  # for one step: where each fault strikes, laid out as `Board.rows`


class Unfolded:
    """One rule for all steps. Each coin is a variable that is filled at random before the step."""

    def __init__(self, lookups: Sequence[Lookup], output: int) -> None:
        used = {v for lookup in lookups for v in (lookup.target, *lookup.function.reads)}
        # A fault can part a cell's value from its output variable, so that gets its own place.
        own_output = max(used, default=output) + output + 1
        output_is_read = any(output in lookup.function.reads for lookup in lookups)
        self.coins: dict[int, float] = {}
        functions: dict[int, list[TruthTable]] = {v: [] for v in {output, *used} if v >= output}
        for target, (reads, table), chance in lookups:
            reads = tuple(own_output if v == output else v for v in reads)
            if chance < 1 and any(table):
                self.coins[coin := own_output + 1 + len(self.coins)] = chance
                reads, table = (*reads, coin), bytes(len(table)) + table
            functions[target].append(TruthTable(reads, table))
        if output_is_read:
            functions[own_output] = functions[output]
        self.memory = sorted(functions.keys() - {output})
        self.rule = rule_writing(functions, output)

    def steps(
        self,
        board: Board,
        strikes: Iterator[Strikes],
        rng: np.random.Generator,
        memory: Mapping[int, Words] | None = None,
    ) -> Iterator[Strikes]:
        """Endless: step a freshly loaded board, and yield where the faults struck.

        The cells begin with this `memory`, or else with none.
        """
        like, variables = board.rows(board.output), [board.output, *self.memory]
        tosses = {coin: masks(p, like, draw_seed(rng)) for coin, p in self.coins.items()}
        for variable in self.memory:
            board.rows(variable).fill(0)
        board.load(memory or {})
        now, then = ([board.rows(v, steps_ago) for v in variables] for steps_ago in (0, 1))
        for struck, (before, after) in zip(strikes, cycle([(now, then), (then, now)])):
            for coin, toss in tosses.items():
                board.rows(coin)[...] = next(toss)
            board.run([self.rule])
            if struck:
                _strike(struck, before, after)
                board.wrap()
            yield struck


def draw_seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**63))


def draw_strikes(rates: Mapping[str, float], like: Words, seed: int) -> Iterator[Strikes]:
    rng = np.random.default_rng(seed)
    streams = {name: masks(rate, like, draw_seed(rng)) for name, rate in rates.items()}
    if "dead" in streams:
        streams["dead"] = repeat(next(streams["dead"]))
    while True:
        yield {name: next(stream) for name, stream in streams.items()}


def _strike(struck: Strikes, before: list[Words], after: list[Words]) -> None:
    """Each list has the lattice first, then the memory."""
    if "skip" in struck:
        _keep(before, after, struck["skip"])
    if "noise" in struck:
        after[0] ^= struck["noise"]
    if "amnesia" in struck and after[1:]:
        spared = ~struck["amnesia"]
        for variable in after[1:]:
            variable &= spared
    if "dead" in struck:
        _keep(before[:1], after[:1], struck["dead"])


def _keep(before: list[Words], after: list[Words], where: Words) -> None:
    elsewhere = ~where
    for old, new in zip(before, after, strict=True):
        new ^= old  # what changed
        new &= elsewhere
        new ^= old


def settle_by_chance(
    steps: Iterator[object],
    board: Board,
    answers: int,
    count: int,
    trial: Trial,
    progress: Callable[[float], None] | None = None,
) -> Verdicts:
    """The verdicts on the first `count` lanes of a board that `steps` moves."""
    limit, running, right = trial.step_limit(board.lattice), (1 << count) - 1, 0
    stops: Integers = np.full(count, limit)
    for step, _ in enumerate(islice(steps, limit), start=1):
        if trial.criterion == "consensus":
            stopped, correct = at_consensus(board, trial, answers)
            if stopped := stopped & running:
                stops[as_flags(stopped, count)] = step
                right, running = right | correct & stopped, running & ~stopped
                if not running:
                    break
        if progress:
            progress(step / limit)
    if trial.criterion != "consensus":
        right = running & right_at_end(board, trial, answers)
    return Verdicts(as_flags(right, count), stops)
