"""Evolve cellular automata whose cells have memory. The names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cabits.automaton.gates import Gate, StochasticGate
from cabits.automaton.ics import draw_ics
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.automaton.task import majority
from cabits.engines.running import classify, trajectory, trajectory_with_faults
from cabits.evolution.genome import decode, encode
from cabits.evolution.run import Run, evolve
from cabits.evolution.settings import EvolutionSettings, MachineSettings
from cabits.machines.individual import Individual
from cabits.machines.named import named
from cabits.machines.tables import from_chances, from_hex, from_table, from_wolfram

if TYPE_CHECKING:
    from cabits import analysis, charts
    from cabits.explorer.page import explore
    from cabits.storage.frames import read_table
    from cabits.storage.ics import read_ics
    from cabits.storage.individuals import load
    from cabits.storage.machines import read_machine
    from cabits.storage.patterns import save_rle

__version__ = "0.1.0"

__all__ = [
    "EvolutionSettings",
    "Gate",
    "Individual",
    "Lattice",
    "Machine",
    "MachineSettings",
    "Run",
    "StochasticGate",
    "analysis",
    "charts",
    "classify",
    "decode",
    "draw_ics",
    "encode",
    "evolve",
    "explore",
    "from_chances",
    "from_hex",
    "from_table",
    "from_wolfram",
    "load",
    "majority",
    "named",
    "read_ics",
    "read_machine",
    "read_table",
    "save_rle",
    "trajectory",
    "trajectory_with_faults",
]

_STORAGE_MODULES = {
    "load": "individuals",
    "read_ics": "ics",
    "read_machine": "machines",
    "read_table": "frames",
    "save_rle": "patterns",
}


def __getattr__(name: str) -> Any:
    """These need more than numpy, so they load when first used."""
    if name in ("analysis", "charts"):
        return import_module(f"cabits.{name}")
    if name == "explore":
        return import_module("cabits.explorer.page").explore
    if home := _STORAGE_MODULES.get(name):
        return getattr(import_module(f"cabits.storage.{home}"), name)
    raise AttributeError(f"module 'cabits' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
