"""A checked study, and the places of its files."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from cabits.automaton.lattice import Lattice
from cabits.study.settings import Baselines

RESULTS = Path("results")
PUBLISHED = "published"
STUDY_FILE = "config.yaml"  # in a study's folder: the settings it was last started with


@dataclass(frozen=True)
class Treatment:
    name: str
    lattice: Lattice
    seed: int
    replicates: int
    sections: dict[str, Any]  # by the names and classes of settings.SECTIONS
    earlier: "Treatment | None" = None  # the one that `evolution.after` names

    @property
    def replicate_numbers(self) -> range:
        return range(1, self.replicates + 1)

    def as_config(self) -> dict[str, Any]:
        return {
            "name": self.name,
            **asdict(self.lattice),
            "seed": self.seed,
            "replicates": self.replicates,
            **{name: asdict(section) for name, section in self.sections.items()},
        }


@dataclass(frozen=True)
class Study:
    name: str
    seed: int
    treatments: dict[str, Treatment]
    baselines: Baselines
    dominants: str | None  # a stored table to analyse, in place of evolving

    @property
    def folder(self) -> Path:
        return RESULTS / self.name

    def as_config(self) -> dict[str, Any]:
        """A config with every value spelt out, which reads back as this study."""
        config = {
            "name": self.name,
            "seed": self.seed,
            "dominants": self.dominants,
            "baselines": asdict(self.baselines),
            "treatments": [treatment.as_config() for treatment in self.treatments.values()],
        }
        return dict(json.loads(json.dumps(config)))


def digest(value: Any) -> str:
    """A hash of anything that JSON can hold, the same on every machine."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def stream(seed: int, *labels: str | int) -> np.random.Generator:
    """Random numbers that depend on these labels and on nothing else in the study."""
    return np.random.default_rng(int(digest([seed, *labels]), 16))
