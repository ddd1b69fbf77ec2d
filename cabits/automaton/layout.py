"""A cell's state variables: how they are numbered, and what each one is."""

from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Layout:
    """In order: the neighbourhood's cells, the output, the hidden variables, and the signals.

    A cell *keeps* its output, its hidden variables and its signals, and only these can be written.
    Every other variable is a *view* of what a neighbour keeps. So a signal has a number for each
    place in the neighbourhood, as the cells do, and the middle one is the cell's own.
    """

    inputs: int  # the places in the neighbourhood
    hidden: int = 0
    signals: int = 0

    @property
    def output(self) -> int:
        return self.inputs

    @property
    def middle(self) -> int:
        return self.inputs // 2

    @property
    def count(self) -> int:
        return self.hidden_variables.stop + self.signals * self.inputs

    @cached_property
    def hidden_variables(self) -> range:
        """They start at 0, and no other cell sees them."""
        return range(self.output + 1, self.output + 1 + self.hidden)

    @cached_property
    def own_signals(self) -> range:
        """They start as the cell's value, and its neighbours see them."""
        return range(self.hidden_variables.stop + self.middle, self.count, self.inputs)

    def source(self, variable: int) -> tuple[int, int]:
        """The kept variable that this one shows, and the place of the cell that keeps it.

        A cell's visible value counts as its output, which it equals after any faultless step.
        """
        if variable < self.output:
            return self.output, variable
        if not self.hidden_variables.stop <= variable < self.count:
            return variable, self.middle
        place = (variable - self.hidden_variables.stop) % self.inputs
        return variable - place + self.middle, place

    def home(self, variable: int) -> int:
        return self.source(variable)[0]

    def is_kept(self, variable: int) -> bool:
        return self.source(variable)[0] == variable

    def views(self, variable: int) -> range:
        """The same thing at every place from which it can be read, in the neighbourhood's order."""
        if variable < self.output:
            return range(self.inputs)
        if (home := self.home(variable)) in self.own_signals:
            return range(home - self.middle, home + self.middle + 1)
        return range(variable, variable + 1)
