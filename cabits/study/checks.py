"""Checks that span several sections of a config. Each yields a key and a cause."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from cabits.automaton.lattice import Lattice, shape_text
from cabits.checking.errors import InputError
from cabits.evolution.breeding import breeding_problem
from cabits.evolution.settings import EvolutionSettings
from cabits.study import settings
from cabits.study.model import PUBLISHED, Study, Treatment

_BREEDING = ("mutation", "symmetric", "timers")


def lattice_problems(shape: tuple[int, ...], radius: int) -> Iterator[tuple[str, str]]:
    text, width = shape_text(shape), 2 * radius + 1
    if len(shape) > 3:
        yield "shape", f"{text} has {len(shape)} sides; a lattice has 1 to 3"
    elif math.prod(shape) > settings.MAX_CELLS:
        yield "shape", f"{text} is past the limit of {settings.MAX_CELLS:,} cells"
    elif min(shape) < width:
        yield "shape", f"{text} has a side shorter than the neighbourhood, {width} cells wide"
    elif width ** len(shape) > settings.MAX_NEIGHBOURHOOD:
        yield "radius", f"{radius} is past the limit of {settings.MAX_NEIGHBOURHOOD:,} neighbours"


def training_problems(
    lattice: Lattice, evolution: EvolutionSettings | None
) -> Iterator[tuple[str, str, str]]:
    """Yields the section too."""
    place = "shape", ""
    if evolution and evolution.sizes and not evolution.sizes.problem(lattice):
        lattice, place = evolution.largest(lattice), ("evolution", "sizes")
    text = shape_text(lattice.shape)
    if lattice.cells > settings.MAX_TRAINING_CELLS:
        limit = settings.MAX_TRAINING_CELLS
        yield *place, f"{text} is past the limit of {limit:,} cells for evolution"
    elif evolution and evolution.samples * lattice.cells > settings.MAX_TRAINING_BITS:
        limit = settings.MAX_TRAINING_BITS
        yield "evolution", "samples", f"times the cells of {text} is past the limit of {limit:,}"


def treatment_problems(
    lattice: Lattice, sections: Mapping[str, Any]
) -> Iterator[tuple[str, str, str]]:
    """Yields the section too. A section that could not be read is None."""
    text, evolution, scaling = shape_text(lattice.shape), sections["evolution"], sections["scaling"]
    yield from training_problems(lattice, evolution)
    if scaling and lattice.scaled(factor := scaling.factors[-1]).cells > settings.MAX_CELLS:
        limit = settings.MAX_CELLS
        yield "scaling", "factors", f"{factor} takes {text} past the limit of {limit:,} cells"
    if sections["sizes"] and (sizes := sections["sizes"].range):
        if cause := sizes.problem(lattice):
            yield "sizes", "range", cause
        elif sizes.ends(lattice)[1].cells > settings.MAX_CELLS:
            yield "sizes", "range", f"{sizes} is past the limit of {settings.MAX_CELLS:,} cells"
    for shape in (sections["scorecard"] and sections["scorecard"].shapes) or ():
        sides = shape * lattice.dimensions if len(shape) == 1 else shape
        if len(sides) != lattice.dimensions:
            yield "scorecard", "shapes", f"{shape_text(shape)} does not suit a lattice of {text}"
        for _, cause in lattice_problems(sides, lattice.radius):
            yield "scorecard", "shapes", cause
    start = []
    if evolution and evolution.start:
        from cabits.storage.populations import read_genomes

        try:
            start = read_genomes(Path(evolution.start))
        except InputError as error:
            yield "evolution", "start", f"names {error}"
    if evolution and (machine := sections["machine"]):
        problem = breeding_problem(lattice, evolution, machine, start, evolution.start)
        if problem:
            yield "evolution", *problem


def stage_problems(treatment: Treatment, earlier: Treatment) -> Iterator[str]:
    """Why a treatment cannot go on from the populations of an earlier one."""
    ours, theirs = (
        {
            "number of dimensions": stage.lattice.dimensions,
            "radius": stage.lattice.radius,
            **{f"machine.{key}": value for key, value in asdict(stage.sections["machine"]).items()},
            **{f"evolution.{key}": getattr(stage.sections["evolution"], key) for key in _BREEDING},
        }
        for stage in (treatment, earlier)
    )
    # Codon mutation can go on from any genome.
    exempt = "evolution." if ours["evolution.mutation"] == "codons" else ()
    for key in ours:
        if ours[key] != theirs[key] and not key.startswith(exempt):
            yield f"names {earlier.name}, whose {key} differs; its genomes would not fit"
    if treatment.replicates > earlier.replicates:
        yield (
            f"names {earlier.name}, which has fewer replicates ({earlier.replicates}) "
            f"than this treatment ({treatment.replicates})"
        )


def study_problems(study: Study) -> Iterator[tuple[str, str]]:
    if study.name.casefold() == PUBLISHED:
        yield "name", f"cannot be {PUBLISHED!r}: that folder is written by the publish rule alone"
    if sum(treatment.replicates for treatment in study.treatments.values()) > settings.MAX_JOBS:
        yield "replicates", f"of all treatments are past the limit of {settings.MAX_JOBS:,}"
    if study.dominants:
        try:
            yield from _stored_dominant_problems(study, Path(study.dominants))
        except InputError as error:
            yield "dominants", f"names {error}"


def _stored_dominant_problems(study: Study, path: Path) -> Iterator[tuple[str, str]]:
    from cabits.machines.stored import read_individuals

    if study.folder.resolve() in path.resolve().parents:
        yield "dominants", "lies in this study's own results; give the study another name"
        return
    stored = {(one.treatment, one.replicate): one for one in read_individuals(path)}
    for name, treatment in study.treatments.items():
        found = [stored.get((name, replicate)) for replicate in treatment.replicate_numbers]
        if None in found:
            yield "dominants", f"names {path}, which lacks {name} replicate {found.index(None) + 1}"
        elif any(one and one.lattice != treatment.lattice for one in found):
            yield "dominants", f"names {path}, whose {name} has another shape or radius"
