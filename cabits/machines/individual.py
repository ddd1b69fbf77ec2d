"""A machine together with what is known of its origin."""

from dataclasses import dataclass, field
from typing import Any

from cabits.automaton.lattice import Lattice, shape_text
from cabits.automaton.machine import Machine
from cabits.evolution.codons.genome import Genome


@dataclass(frozen=True, eq=False)
class Individual:
    """A machine with the lattice it was made for. What its source does not record is None."""

    machine: Machine
    lattice: Lattice
    genome: Genome | None = field(default=None, repr=False)
    fitness: float | None = None
    treatment: str | None = None
    replicate: int | None = None
    task: str = ""  # by default the machine's

    def __post_init__(self) -> None:
        object.__setattr__(self, "task", self.task or self.machine.purpose.task)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(
            f"shape {shape_text(self.lattice.shape)}\nradius {self.lattice.radius}\n{self.machine}"
        )
