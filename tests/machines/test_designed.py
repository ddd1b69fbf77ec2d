"""The designed machine, against Fukś's theorem."""

from itertools import product

import numpy as np
import plain
import pytest

import cabits
from cabits.automaton.ics import ics_with_ones


@pytest.mark.parametrize("cells", range(3, 18))
@pytest.mark.parametrize("criterion", ["strict", "consensus"])
def test_it_is_right_on_every_ic_of_a_small_ring(cells, criterion):
    designed = cabits.named(f"designed-{cells}")
    ics = np.array(list(product((0, 1), repeat=cells)), np.uint8)
    ics = ics[2 * ics.sum(1) != cells]
    assert cabits.classify(designed.machine, designed.lattice, ics, criterion).all()


# 37 and 485 are the largest rings for one counter and for two.
@pytest.mark.parametrize("cells", [37, 38, 149, 485, 486, 999])
def test_it_is_right_on_the_closest_calls(cells):
    designed = cabits.named(f"designed-{cells}")
    ones = np.array([(cells - 1) // 2, cells // 2 + 1])
    jams = np.arange(cells) < ones[:, None]  # one block, which rule 184 takes longest to clear
    ics = [*jams, *ics_with_ones(designed.lattice, ones.repeat(100), np.random.default_rng(0))]
    assert cabits.classify(designed.machine, designed.lattice, ics, "strict").all()


@pytest.mark.parametrize("cells", [6, 37, 38, 149, 486, 6_245])
def test_its_genome_runs_rule_184_and_then_232(cells):
    """The clock does not read the lattice, so a ring of 8 shows the timing for any size."""
    gates = plain.genes(cabits.named(f"designed-{cells}").genome, variables=3 + 1 + 16)
    traffic, rings = (cells - 2) // 2, [np.array([1, 1, 0, 0, 1, 0, 0, 0])]
    for number in [184] * traffic + [232] * 20:
        ring = rings[-1]
        rings.append(number >> 4 * np.roll(ring, 1) + 2 * ring + np.roll(ring, -1) & 1)
    frames = plain.frames(gates, (8,), 1, 16, rings[0].tolist(), traffic + 20)
    assert frames == [ring.tolist() for ring in rings]


@pytest.mark.parametrize("cells", [2, 6_246])
def test_other_sizes_are_refused(cells):
    with pytest.raises(ValueError, match="3 to 6,245 cells"):
        cabits.named(f"designed-{cells}")
