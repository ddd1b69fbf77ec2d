"""The terms on which a machine is judged."""

from dataclasses import dataclass

import numpy as np

from cabits.automaton.lattice import Lattice
from cabits.automaton.task import CRITERIA, Target, check_choice, majority


@dataclass(frozen=True)
class Trial:
    criterion: str = "consensus"
    target: Target = majority
    steps: int | None = None  # M, in place of twice the number of cells

    def __post_init__(self) -> None:
        check_choice("criterion", self.criterion, CRITERIA)
        steps = self.steps
        if steps is not None and not (isinstance(steps, int | np.integer) and steps >= 1):
            raise ValueError(f"steps must be a whole number of at least 1, not {steps!r}")

    def step_limit(self, lattice: Lattice) -> int:
        return lattice.step_limit if self.steps is None else int(self.steps)
