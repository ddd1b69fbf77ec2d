"""Accuracy at every size of a range, and at chosen ones."""

from itertools import product

import numpy as np
import plain
import pytest

import cabits
from cabits import Lattice, analysis
from cabits.analysis.best import over_sizes
from cabits.analysis.lineage import score_line
from cabits.automaton.sizes import read_shapes, read_sizes
from cabits.automaton.trial import Trial
from cabits.engines.sampling import root_seed

GKL = cabits.named("gkl")


def test_every_size_shows_where_a_designed_machine_stops_working():
    designed = cabits.named("designed-21")
    rows = analysis.accuracy_by_size(
        designed.machine, designed.lattice, "15-45", samples=2000, criterion="strict", rng=0
    )
    assert rows["cells"].to_list() == list(range(15, 46))
    assert rows["steps"].to_list() == list(range(30, 91, 2))
    assert (rows["accuracy"] == 1).to_list()[:7] == [True] * 7
    assert rows["accuracy"][-1] < 1


def test_a_small_range_has_every_pair_of_sides_once():
    toom = cabits.named("toom")
    rows = analysis.accuracy_by_size(toom.machine, toom.lattice, (3, 6), samples=8, rng=0)
    assert sorted(map(tuple, rows["shape"].to_list())) == list(product(range(3, 7), repeat=2))
    assert rows.filter("in_proportion")["cells"].to_list() == [9, 16, 25, 36]


def test_a_scorecard_has_both_criteria_on_the_same_ics():
    # The negated majority passes through uniform lattices, but can never stay at one.
    ring = Lattice(5, 1)
    blinking, gkl = cabits.from_wolfram(255 - 232, ring), cabits.named("gkl")
    rows = analysis.scorecard(blinking, ring, [5], samples=500, rng=0)
    assert (rows["correct"] > 0).to_list() == [True, False]
    rows = analysis.scorecard(gkl.machine, gkl.lattice, [149, 35], samples=4000, rng=0)
    assert 0 <= rows["correct"][0] - rows["correct"][1] < 4  # a consensus at step M is too late
    assert rows["accuracy_low"][1] < 0.816 < rows["accuracy_high"][1]


@pytest.mark.parametrize("value", ["7x7, 14 x 14", ["7x7", "14x14"], [[7, 7], [14, 14], [7, 7]]])
def test_spellings_of_shapes(value):
    assert read_shapes(value) == ((7, 7), (14, 14))


def test_steps_and_every_kind_of_ic():
    options = {"samples": 40, "criterion": "strict", "all_up_to": 9}
    kinds = ["all", "closest", "binomial"]
    rows = analysis.accuracy_by_size(
        GKL.machine, GKL.lattice, shapes=[9, 12], ics=kinds, rng=0, **options
    )
    assert rows.select("cells", "ics", "samples").rows() == [
        (9, "binomial", 40),
        (9, "closest", 40),
        (9, "all", 512),
        (12, "binomial", 40),
        (12, "closest", 40),
    ]
    ics = cabits.draw_ics(Lattice(12, 3), 40, "closest", np.random.default_rng([root_seed(0), 12]))
    runs = [plain.verdicts(plain.gates_of(GKL.machine), (12,), 3, 0, ic) for ic in ics.tolist()]
    stops = [run["stop"] for run in runs if run["strict"]]
    assert rows.select("correct", "mean_steps", "most_steps").row(-1) == pytest.approx(
        (len(stops), np.mean(stops), max(stops))
    )


def test_a_pause_is_not_taken_for_the_answer():
    text = "shape 5\nradius 1\nhidden a b\nnext a = 1\nnext b = a\nnext cell = cell | b\n"
    late = cabits.read_machine(text)
    rows = analysis.accuracy_by_size(
        late.machine, late.lattice, shapes=[51], criterion="strict", rng=0
    )
    assert rows.select("mean_steps", "most_steps").row(0) == (3, 3)


def test_the_best_is_right_at_every_size_and_not_only_at_its_own():
    short, long = (cabits.named(f"designed-{cells}") for cells in (15, 31))
    ring, trial = short.lattice, Trial(criterion="strict", steps=200)
    own = analysis.score(short.machine, ring, criterion="strict", steps=200, rng=0)
    assert own["accuracy"].item() == 1
    machines = [short.machine, long.machine, short.machine]
    for samples in (10, 200):
        rng = np.random.default_rng(0)
        place, score = over_sizes(machines, ring, read_sizes("15-31"), samples, "mix", trial, rng)
        assert (place, score["accuracy"]) == (1, 1)


def test_a_jump_is_a_gain_over_every_earlier_ancestor():
    zero = cabits.from_hex("0" * 32, GKL.lattice)
    line = [zero, GKL.machine, zero, GKL.machine]
    rows = score_line(line, GKL.lattice, samples=300, rng=0)
    assert rows["is_jump"].to_list() == [False, True, False, False]
    assert rows["accuracy"][1] == rows["accuracy"][3] > 0.7
