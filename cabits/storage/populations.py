"""Populations as tables. Each row holds all that is needed to rebuild its machine and lattice."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pyarrow as pa

from cabits.checking.errors import InputError
from cabits.checking.warning import warn
from cabits.evolution.codons.genome import Genome, as_genome, join
from cabits.evolution.population import NO_ANCESTOR
from cabits.evolution.run import Run
from cabits.formats.genomes import has_gene, parse_genomes
from cabits.formats.user_files import is_parquet, read_bytes
from cabits.storage.parquet import read_parquet

GENE_HINT = "a gene begins with the codons 42 213"


def population_table(run: Run, treatment: str, replicate: int) -> pa.Table:
    population, size = run.population, len(run.population.genomes)
    codons, lengths = join(population.genomes)
    known = population.scores != NO_ANCESTOR
    shared = asdict(run.lattice) | asdict(run.machine) | {"task": run.settings.task}
    return pa.table(
        {
            "treatment": [treatment] * size,
            "replicate": [replicate] * size,
            "genome": pa.LargeListArray.from_arrays(np.r_[0, lengths.cumsum()], codons),
            "fitness": population.fitness,
            "generation": population.generation,
            "scores": pa.LargeListArray.from_arrays(
                np.r_[0, known.sum(1).cumsum()], population.scores[known]
            ),
            **{name: [value] * size for name, value in shared.items()},
        }
    )


def history_table(run: Run, treatment: str, replicate: int) -> pa.Table:
    rows = run.update + 1
    return pa.table(
        {"treatment": [treatment] * rows, "replicate": [replicate] * rows, **run.history}
    )


def read_genome_table(path: Path) -> pa.Table:
    """At least one row and a `genome` column of lists, from Parquet, text or .npy."""
    if not is_parquet(path):
        return pa.table(parse_genomes(read_bytes(path), str(path)))
    table = read_parquet(path)
    if "genome" not in table.column_names:
        raise InputError(
            f"{path}: has no `genome` column, only {', '.join(table.column_names)}; "
            "give a dominants or population file"
        )
    if not hasattr(table["genome"].type, "value_type") or pa.types.is_dictionary(
        table["genome"].type
    ):
        raise InputError(f"{path}: `genome` must hold lists of codons, not {table['genome'].type}")
    if not len(table):
        raise InputError(f"{path}: has no rows")
    return table


def genome_in(table: pa.Table, row: int, path: Path | str) -> Genome:
    codons = table["genome"][row].values
    try:
        if codons is None or not len(codons):
            raise ValueError("the genome is empty")
        # Arrow's `to_numpy` would spend half a second on importing pandas.
        is_plain = pa.types.is_integer(codons.type) and not codons.null_count
        return as_genome(np.from_dlpack(codons) if is_plain else codons.to_pylist())
    except ValueError as error:
        raise InputError(f"{path}, row {row}: {error}") from None


def read_genomes(path: Path) -> list[Genome]:
    table = read_genome_table(path)
    genomes = [genome_in(table, row, path) for row in range(len(table))]
    if empty := sum(not has_gene(genome) for genome in genomes):
        warn(f"{path}: has no gene in {empty} of its {len(genomes)} genomes; {GENE_HINT}")
    return genomes
