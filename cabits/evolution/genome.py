"""The genetic encoding: circular lists of codons, in which each gene spells one gate.

A gene is `42 213 | fan-in | fan-out | input ids | output ids | 2 ** fan-in table entries`.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cabits.automaton.arrays import Integers, as_array, starts
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Gate, Machine
from cabits.engines.pruning import GateArrays
from cabits.evolution.settings import MAX_CODON_VALUES, EvolutionSettings, MachineSettings

Genome = NDArray[np.int16]
START = (42, 213)
_DEFAULTS = MachineSettings()


def as_genome(codons: ArrayLike) -> Genome:
    """A caller's codons as int16, or a ValueError that names the first bad one."""
    array = as_array(codons, "a genome")
    if array.ndim != 1:
        raise ValueError(f"a genome is a flat list of codons, not an array of shape {array.shape}")
    bad = ~((array >= 0) & (array < MAX_CODON_VALUES) & (array == np.floor(array)))
    if bad.any():
        raise ValueError(
            f"codons are whole numbers from 0 to {MAX_CODON_VALUES - 1}, "
            f"but codon {bad.argmax() + 1} is {array[bad][0]}"
        )
    return array.astype(np.int16)


def founder(settings: EvolutionSettings, rng: np.random.Generator) -> Genome:
    """Random codons with `initial_gates` genes at random places."""
    size = settings.initial_genome_size
    genome = rng.integers(settings.codon_values, size=size, dtype=np.int16)
    # Even places only, so that no start codon overwrites another.
    places = 2 * rng.choice(size // 2, settings.initial_gates, replace=False)
    genome[places], genome[places + 1] = START
    return genome


def read_genes(
    codons: Genome, lengths: Integers, inputs: int, settings: MachineSettings
) -> GateArrays:
    """The gates of several genomes, which lie end to end in `codons`."""
    ends = lengths.cumsum()
    place = (codons == START[0]).nonzero()[0]
    owner = ends.searchsorted(place, side="right")
    length, first = lengths[owner], starts(lengths)[owner]
    is_gene = codons[first + (place - first + 1) % length] == START[1]
    place, owner, length, first = place[is_gene], owner[is_gene], length[is_gene], first[is_gene]

    def codons_at(distance: Integers) -> Genome:
        """(k, genes): the codons this far from the start of each gene."""
        index = place + distance
        wraps = (index[-1] >= first + length).nonzero()[0]
        index[:, wraps] = first[wraps] + (index[:, wraps] - first[wraps]) % length[wraps]
        found: Genome = codons.take(index)
        return found

    variables = inputs + 1 + settings.hidden
    fans = np.array([settings.fan_in, settings.fan_out])
    fan_in, fan_out = fans[:, :1] + codons_at(np.array([[2], [3]])) % (np.diff(fans) + 1)
    most_in = max(2, settings.fan_in[1])  # the brood engine starts every lookup with a pair
    slot_in, slot_out = np.arange(most_in)[:, None], np.arange(settings.fan_out[1])[:, None]
    reads = codons_at(4 + slot_in) % np.intp(variables if settings.read_output else variables - 1)
    if not settings.read_output:
        reads += reads >= inputs  # step over the output
    writes = codons_at(4 + fan_in + slot_out) % np.intp(variables)
    return GateArrays(
        machines=len(lengths),
        inputs=inputs,
        variables=variables,
        owner=owner,
        reads=np.where(slot_in < fan_in, reads, variables),
        writes=np.where(slot_out < fan_out, writes, -1),
        entries=codons_at(4 + fan_in + fan_out + np.arange(1 << most_in)[:, None]),
    )


def join(genomes: Sequence[Genome]) -> tuple[Genome, Integers]:
    """Genomes end to end, and their lengths."""
    return np.concatenate(genomes), np.array([len(genome) for genome in genomes])


def decode(
    genome: ArrayLike,
    lattice: Lattice,
    hidden: int = _DEFAULTS.hidden,
    fan_in: tuple[int, int] = _DEFAULTS.fan_in,
    fan_out: tuple[int, int] = _DEFAULTS.fan_out,
    read_output: bool = _DEFAULTS.read_output,
) -> Machine:
    """The machine that a genome spells, with one gate for each gene. Fans are inclusive ranges."""
    settings = MachineSettings(
        hidden=hidden, fan_in=fan_in, fan_out=fan_out, read_output=read_output
    )
    genes = read_genes(*join([as_genome(genome)]), lattice.inputs, settings)
    gates = []
    for reads, writes, entries in zip(genes.reads.T, genes.writes.T, genes.entries.T, strict=True):
        inputs, outputs = reads[reads < genes.variables], writes[writes >= 0]
        table = entries[: 1 << len(inputs)] & (1 << len(outputs)) - 1
        gates.append(Gate(inputs.tolist(), outputs.tolist(), table.tolist()))
    return Machine(tuple(gates), lattice.dimensions, lattice.radius, settings.hidden)


def encode(
    machine: Machine,
    fan_in: tuple[int, int] = _DEFAULTS.fan_in,
    fan_out: tuple[int, int] = _DEFAULTS.fan_out,
    read_output: bool = _DEFAULTS.read_output,
) -> Genome:
    """A genome that `decode` turns back into this machine, given its `hidden` and the rest.

    A gate below the minimum fans gains inputs that it ignores and outputs that stay 0.
    """
    settings = MachineSettings(
        hidden=machine.hidden, fan_in=fan_in, fan_out=fan_out, read_output=read_output
    )
    codons: list[int] = []
    for number, gate in enumerate(machine.gates):
        if len(gate.inputs) > settings.fan_in[1] or len(gate.outputs) > settings.fan_out[1]:
            raise ValueError(
                f"gate {number} has {len(gate.inputs)} inputs and {len(gate.outputs)} outputs, "
                f"more than fan_in={settings.fan_in} and fan_out={settings.fan_out} allow"
            )
        if not settings.read_output and machine.output in gate.inputs:
            raise ValueError(f"gate {number} reads the output, which read_output=False forbids")
        codons += spell_gene(gate.inputs, gate.outputs, gate.table, machine.output, settings)
    if max(codons, default=0) >= MAX_CODON_VALUES:
        raise ValueError("the machine cannot be spelt without a stray start codon")
    return np.array(codons, np.int16)


def spell_gene(
    reads: tuple[int, ...],
    writes: tuple[int, ...],
    table: tuple[int, ...],
    inputs: int,
    settings: MachineSettings,
) -> list[int]:
    """The codons of one gate that fits the fans, for a neighbourhood of `inputs` cells."""
    least_in, least_out = settings.fan_in[0], settings.fan_out[0]
    variables, unreadable = inputs + 1 + settings.hidden, not settings.read_output
    padding = max(least_in - len(reads), 0)
    reads = tuple(v - (unreadable and v > inputs) for v in reads) + (0,) * padding
    writes += (0,) * (least_out - len(writes))
    table *= 1 << padding
    gene = [*START, len(reads) - least_in, len(writes) - least_out, *reads, *writes, *table]
    if START[1] in gene[4:]:
        moduli = [0] * 4 + [variables - unreadable] * len(reads)
        moduli += [variables] * len(writes) + [1 << len(writes)] * len(table)
        for place in range(4, len(gene)):
            if (gene[place - 1], gene[place]) == START:  # it would start a gene of its own
                gene[place] += moduli[place]
    return gene
