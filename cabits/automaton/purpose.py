"""What a machine was made for. It is judged on these terms unless others are given."""

from typing import NamedTuple

from cabits.automaton.lattice import Lattice, shape_text
from cabits.automaton.sizes import Sizes
from cabits.automaton.task import DENSITY
from cabits.automaton.trial import Terms
from cabits.checking.warning import warn


class Purpose(NamedTuple):
    criterion: str = Terms.criterion
    task: str = DENSITY.name  # a name only: that of a user's function imports nothing
    sizes: Sizes | None = None  # those that it was trained on

    def warn_outside_sizes(self, lattice: Lattice) -> None:
        if self.sizes and not self.sizes.holds(lattice):
            warn(
                f"the machine was trained on {self.sizes.in_words(lattice)}, "
                f"so it may fail on {shape_text(lattice.shape)}"
            )
