"""`cabits evolve`."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

import cabits
from cabits.checking.errors import InputError
from cabits.checking.spelling import whole
from cabits.cli.machines import checked_lattice
from cabits.cli.options import option, output_file, section_from, setting_options
from cabits.cli.progress import progress_bar
from cabits.evolution.breeding import breeding_problem
from cabits.evolution.settings import EvolutionSettings, MachineSettings
from cabits.study.checks import training_problems
from cabits.study.config import read_shape
from cabits.study.model import stream
from cabits.study.settings import Replication, read_radius, read_seed, safe_name


@click.command()
@option("shape", read_shape, "SIDES", required=True, help="Such as 35, 7x7 or 5x3x3.")
@option("radius", read_radius, "N", required=True)
@option("out", output_file(), "FILE", required=True, help="The final population, as Parquet.")
@option("history", output_file(), "FILE", help="Fitness at each update, as Parquet.")
@click.option(
    "--start",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Parquet with a `genome` column, repeated to fill the population.",
)
@option("seed", read_seed, "N", default=Replication.seed)
@option("treatment", safe_name, "NAME", help="[1d, 2d or 3d]")
@option("replicate", whole(1, 10**9), "N", default=1)
@setting_options(MachineSettings)
@setting_options(EvolutionSettings)
def evolve(out: Path, history: Path | None, start: Path | None, **options: Any) -> None:
    """Evolve one replicate, without Snakemake.

    The settings are those of a study's config. With the same seed, treatment and replicate, the
    outcome is the study's.

    \b
      cabits evolve --shape 7x7 --radius 2 --updates 1000 --seed 1 --out final.parquet
    """
    lattice = checked_lattice(options["shape"], options["radius"])
    machine = section_from(MachineSettings, options)
    settings = section_from(EvolutionSettings, options)
    for section, key, cause in training_problems(lattice, settings):
        raise InputError(f"--{key or section} {cause}")
    if history and history.resolve() == out.resolve():
        raise InputError("--history and --out must be different files")
    from cabits.storage.parquet import write_parquet
    from cabits.storage.populations import history_table, population_table, read_genomes

    genomes = read_genomes(start) if start else None
    if problem := breeding_problem(lattice, settings, machine, genomes or [], start):
        raise InputError("--" + " ".join(problem))
    treatment, replicate = options["treatment"] or f"{lattice.dimensions}d", options["replicate"]
    with progress_bar(delay=0) as show:
        run = cabits.evolve(
            lattice,
            settings,
            machine,
            rng=stream(options["seed"], treatment, replicate, "evolve"),
            start=genomes,
            progress=lambda run: show(
                run.update / settings.updates, f"update {run.update}, best {run.best_fitness:.3f}"
            ),
        )
    made_with = {
        "treatment": treatment,
        "seed": options["seed"],
        **asdict(lattice),
        "machine": asdict(machine),
        "evolution": asdict(settings) | {"start": start and str(start)},
    }
    write_parquet(out, population_table(run, treatment, replicate), "population", made_with)
    if history:
        write_parquet(history, history_table(run, treatment, replicate), "fitness", made_with)
    click.echo(f"{out}: best fitness {run.best_fitness:.4f} after {run.update:,} updates")
