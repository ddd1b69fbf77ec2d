"""Accuracy at every size of a range, and at chosen ones."""

from itertools import product

import pytest

import cabits
from cabits import Lattice, analysis
from cabits.automaton.sizes import read_shapes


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
