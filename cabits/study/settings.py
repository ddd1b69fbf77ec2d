"""The sections of a study's config, with their defaults and limits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from cabits.automaton.ics import DISTRIBUTIONS
from cabits.automaton.lattice import MAX_CELLS
from cabits.automaton.sizes import Sizes, read_shapes, read_sizes
from cabits.automaton.trial import CRITERIA, Terms, read_steps
from cabits.checking.sections import Section, setting
from cabits.checking.spelling import choice, fraction_set, optional, optional_path, whole, whole_set
from cabits.evolution.settings import EvolutionSettings, MachineSettings

MAX_SAMPLES = 100_000_000
MAX_TRAINING_CELLS = 100_000
MAX_TRAINING_BITS = 1_000_000_000
MAX_JOBS = 10_000  # replicates of all treatments together

read_samples = whole(1, MAX_SAMPLES)
read_seed = whole(0, 2**128)
read_radius = whole(0, 100)
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def safe_name(value: Any) -> str:
    """A name that can be a folder on any system and needs no quoting in a command."""
    if isinstance(value, bool) or not isinstance(value, str | int | float | date):
        raise ValueError(f"must be text, not {value!r}; put it in quotes")
    name = str(value).strip()
    if not re.fullmatch(r"\w([\w.+-]{0,58}[\w+-])?", name) or _WINDOWS_DEVICES.fullmatch(name):
        raise ValueError(
            f"is not a safe file name: {name!r}; use up to 60 letters, digits and . _ + -, "
            "starting with a letter or digit"
        )
    return name


def optional_name(value: Any) -> str | None:
    return None if value is None or value in ("", "null", "None", "~") else safe_name(value)


@dataclass(frozen=True, kw_only=True)
class Replication(Section):
    seed: int = setting(2014, read_seed)
    replicates: int = setting(30, whole(1, MAX_JOBS))


@dataclass(frozen=True, kw_only=True)
class Evolution(EvolutionSettings):
    start: str | None = setting(None, optional_path)
    after: str | None = setting(
        None, optional_name
    )  # the treatment whose populations to go on from

    def _conflicts(self) -> Iterator[tuple[tuple[str, ...], str]]:
        yield from super()._conflicts()
        if self.start and self.after:
            yield ("after", "start"), "cannot be given together with start"


@dataclass(frozen=True, kw_only=True)
class Sampled(Terms):
    """An analysis that runs a machine on a sample of ICs."""

    samples: int = setting(1_000, read_samples)


@dataclass(frozen=True, kw_only=True)
class Accuracy(Sampled):
    ics: str = setting("binomial", choice(*DISTRIBUTIONS))


@dataclass(frozen=True, kw_only=True)
class Best(Section):
    samples: int = setting(100_000, read_samples)
    by: str = setting("accuracy", choice("accuracy", "scaling"))  # the table that picks it


@dataclass(frozen=True, kw_only=True)
class Scorecard(Section):
    shapes: tuple[tuple[int, ...], ...] | None = setting(None, optional(read_shapes))
    samples: int = setting(10_000, read_samples)


@dataclass(frozen=True, kw_only=True)
class RuleDensity(Section):
    samples: int = setting(1_000_000, whole(1, 10 * MAX_SAMPLES))
    visited_samples: int = setting(1_000, whole(1, 1_000_000))


@dataclass(frozen=True, kw_only=True)
class Scaling(Sampled):
    factors: tuple[int, ...] = setting(tuple(range(1, 10)), whole_set(1, 10_000))


@dataclass(frozen=True, kw_only=True)
class Difficulty(Section):
    samples: int = setting(500, whole(1, 100_000))


@dataclass(frozen=True, kw_only=True)
class EverySize(Sampled):
    range: Sizes | None = setting(None, optional(read_sizes))  # noqa: RUF009
    others: int = setting(250, whole(0, 100_000))  # lattices out of proportion


@dataclass(frozen=True, kw_only=True)
class Robustness(Section):
    rates: tuple[float, ...] = setting((0.001, 0.005, 0.02, 0.1, 0.5), fraction_set)
    samples: int = setting(1_000, read_samples)
    criterion: str = setting("quorum", choice(*CRITERIA))
    steps: int | None = setting(None, read_steps)


@dataclass(frozen=True, kw_only=True)
class Healing(Section):
    samples: int = setting(500, read_samples)
    steps: int | None = setting(None, read_steps)


@dataclass(frozen=True, kw_only=True)
class Baselines(Section):
    cells: tuple[int, ...] = setting((35, 149, 599, 999), whole_set(7, MAX_CELLS))
    samples: int = setting(2_000, read_samples)


# The sections that a treatment may override. `baselines` is the same for the whole study.
SECTIONS: dict[str, type[Section]] = {
    "machine": MachineSettings,
    "evolution": Evolution,
    "accuracy": Accuracy,
    "best": Best,
    "scorecard": Scorecard,
    "knockout": Accuracy,
    "parts": Accuracy,
    "rule_density": RuleDensity,
    "scaling": Scaling,
    "difficulty": Difficulty,
    "sizes": EverySize,
    "robustness": Robustness,
    "healing": Healing,
}
PAPER_NAME = "paper"
PAPER_TREATMENTS = [
    {"name": "1d", "shape": [35], "radius": 2},
    {"name": "2d", "shape": [7, 7], "radius": 2},
    {"name": "3d", "shape": [5, 3, 3], "radius": 1},
]
