"""Building machines, spelling them as genomes, drawing ICs, and refusing what is wrong."""

import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

import cabits

RING = cabits.Lattice(7, 1)
COPY = cabits.from_wolfram(204, RING)


def test_the_papers_example_gate_computes_x_or_not_y():
    x, y, z = 0, 1, 3  # the left neighbour, the cell, the output
    genome = [42, 213, 0, 0, x, y, z, 1, 1, 0, 1]
    machine = cabits.decode(genome, RING, hidden=0, fan_in=(2, 2), fan_out=(1, 1))
    ic = np.array([0, 0, 1, 1, 0, 1, 0])
    assert (cabits.trajectory(machine, RING, ic, 1)[1] == np.roll(ic, 1) | 1 - ic).all()


@pytest.mark.parametrize("seed", range(20))
def test_a_machine_comes_back_from_its_genome(seed):
    rng = np.random.default_rng(seed)
    gates = []
    for reads, writes in rng.integers(1, 5, (4, 2)):
        table = rng.integers(2**writes, size=2**reads)
        gates.append(cabits.Gate(rng.integers(6, size=reads), rng.integers(6, size=writes), table))
    machine = cabits.Machine(gates, dimensions=1, radius=1, hidden=2)
    fans = {"fan_in": (1, 4), "fan_out": (1, 4)}
    assert cabits.decode(cabits.encode(machine, **fans), RING, 2, **fans) == machine
    padded, ic = cabits.decode(cabits.encode(machine), RING, 2), rng.integers(2, size=7)
    assert (cabits.trajectory(padded, RING, ic, 9) == cabits.trajectory(machine, RING, ic, 9)).all()


def test_an_unreadable_output_is_stepped_over():
    options = {"hidden": 2, "fan_in": (1, 1), "fan_out": (1, 1), "read_output": False}
    genome = [codon for read in range(7) for codon in (42, 213, 0, 0, read, 3, 0, 1)]
    machine = cabits.decode(genome, RING, **options)
    assert [gate.inputs[0] for gate in machine.gates] == [0, 1, 2, 4, 5, 0, 1]
    assert cabits.decode(cabits.encode(machine, (1, 1), (1, 1), False), RING, **options) == machine
    with pytest.raises(ValueError, match="reads the output"):
        cabits.encode(cabits.Machine([cabits.Gate([3], [3], [1, 0])], 1, 1), read_output=False)


def test_ids_that_spell_a_start_codon_make_no_extra_gate():
    machine = cabits.Machine([cabits.Gate([42, 213], [3], [0, 1, 1, 0])], 1, 1, hidden=300)
    fans = {"fan_in": (2, 2), "fan_out": (1, 1)}
    assert cabits.decode(cabits.encode(machine, **fans), RING, 300, **fans) == machine


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: cabits.classify(COPY, RING, np.ones((2, 8))), r"shape \(n, 7\)"),
        (lambda: cabits.classify(COPY, RING, np.ones(7)), r"shape \(n, 7\)"),
        (lambda: cabits.classify(COPY, RING, [[1] * 7, [1]]), "unequal length"),
        (lambda: cabits.classify(COPY, RING, [[2] * 7]), "only 0 or 1"),
        (lambda: cabits.classify(COPY, RING, [[256] * 7]), "only 0 or 1"),
        (lambda: cabits.classify(COPY, RING, [[0.5] * 7]), "only 0 or 1"),
        (lambda: cabits.classify(COPY, RING, [[1] * 7], "lax"), "consensus, strict"),
        (lambda: cabits.classify(COPY, cabits.Lattice(4, 1), [[0, 1, 0, 1]]), "tied"),
        (lambda: cabits.classify(COPY, cabits.Lattice(7, 2), [[1] * 7]), "radius 1"),
        (lambda: cabits.classify(COPY, RING, [[1] * 7], target=lambda ics: [0, 1]), "one answer"),
        (lambda: cabits.trajectory(COPY, RING, [1] * 6, 3), "shape"),
        (lambda: cabits.trajectory(COPY, RING, [1] * 7, -1), "steps"),
        (lambda: cabits.decode([1, 40_000], RING), "codon 2 is 40000"),
        (lambda: cabits.decode([1], RING, fan_in=(1, 10)), "fan_in"),
        (lambda: cabits.Lattice((2, 2, 2, 2), 1), "1 to 3 sides"),
        (lambda: cabits.Gate([0, 1], [3], [0, 1]), "4 table entries"),
        (lambda: cabits.Machine([cabits.Gate([9], [3], [0, 1])], 1, 1), "variable 9"),
        (lambda: cabits.from_wolfram(256, RING), r"2\^8"),
        (lambda: cabits.encode(cabits.named("particle").machine), "7 inputs"),
        (lambda: cabits.named("gk"), "did you mean 'gkl'"),
    ],
)
def test_wrong_input_is_a_value_error_that_says_so(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_binomial_ics_are_fair_coins_without_ties():
    ones = cabits.draw_ics(cabits.Lattice((4, 3), 1), 40_000, rng=0).sum((1, 2), dtype=int)
    counts = np.bincount(ones, minlength=13)
    assert counts[6] == 0
    expected = np.delete(stats.binom.pmf(range(13), 12, 0.5), 6)
    assert stats.chisquare(np.delete(counts, 6), expected / expected.sum() * 40_000).pvalue > 1e-3


@pytest.mark.parametrize("cells", [35, 36])
def test_the_mix_has_its_three_thirds(cells):
    rng, lattice = np.random.default_rng(0), cabits.Lattice(cells, 2)
    ics = np.array([cabits.draw_ics(lattice, 100, "mix", rng) for _ in range(200)])
    ones = ics.sum(2, dtype=int)
    for minority in (cells - ones[:, :33], ones[:, 33:66]):
        counts = np.bincount(minority.ravel())
        assert len(counts) == 18
        assert stats.chisquare(counts).pvalue > 1e-3
    assert ones[:, 66:].std() == pytest.approx(cells**0.5 / 2, rel=0.1)
    assert ics[:, :33].mean((0, 1)).std() < 0.01  # no place is favoured


def test_importing_cabits_loads_nothing_heavier_than_numpy():
    code = "import sys, cabits, cabits.cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in loaded
    assert not {"polars", "pyarrow", "altair", "snakemake", "PIL", "yaml"} & set(loaded)
