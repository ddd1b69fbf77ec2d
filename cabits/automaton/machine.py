"""The finite state machine that every cell runs: logic gates over binary state variables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_lowercase
from typing import Any, Unpack

from cabits.automaton.gates import AnyGate
from cabits.automaton.lattice import Lattice, neighbourhood
from cabits.automaton.layout import Layout
from cabits.automaton.purpose import Purpose
from cabits.automaton.task import TASKS
from cabits.automaton.trial import Keywords, Trial
from cabits.automaton.wiring import Lookup, in_use


@dataclass(frozen=True, repr=False)
class Machine:
    """Gates over a cell's state variables: its inputs, one output, hidden ones, and signals.

    It runs on any lattice with these dimensions and this radius.
    """

    gates: tuple[AnyGate, ...]
    dimensions: int
    radius: int
    hidden: int = 0
    signals: int = 0
    purpose: Purpose = field(default=Purpose(), compare=False, kw_only=True)
    names: Mapping[int, str] = field(default_factory=dict, compare=False, kw_only=True)  # of memory

    def __post_init__(self) -> None:
        object.__setattr__(self, "gates", tuple(self.gates))
        if not 1 <= self.dimensions <= 3 or min(self.radius, self.hidden, self.signals) < 0:
            raise ValueError(
                "a machine needs 1 to 3 dimensions, radius >= 0, hidden >= 0 and signals >= 0"
            )
        for number, gate in enumerate(self.gates):
            for variable in gate.inputs + gate.outputs:
                if not 0 <= variable < self.variables:
                    raise ValueError(
                        f"gate {number} uses variable {variable}, "
                        f"but the machine has variables 0 to {self.variables - 1}"
                    )

    @cached_property
    def layout(self) -> Layout:
        return Layout((2 * self.radius + 1) ** self.dimensions, self.hidden, self.signals)

    @property
    def output(self) -> int:
        """The number of the output variable, which is also the number of inputs."""
        return self.layout.output

    @property
    def variables(self) -> int:
        return self.layout.count

    @property
    def hidden_variables(self) -> range:
        return self.layout.hidden_variables

    @property
    def memory(self) -> range:
        """The hidden variables, and every signal of every cell in the neighbourhood."""
        return range(self.output + 1, self.variables)

    @property
    def other_cells(self) -> list[int]:
        """All that a cell sees of its neighbours: their values and their signals."""
        return [v for v in range(self.variables) if self.layout.source(v)[1] != self.layout.middle]

    def signal(self, number: int, offset: Sequence[int] | None = None) -> int:
        """The variable of a cell's own signal, or of that of the cell at this offset."""
        offsets = neighbourhood(self.dimensions, self.radius)
        if not 0 <= number < self.signals:
            raise ValueError(f"the machine has no signal {number}")
        if offset is not None and tuple(offset) not in offsets:
            raise ValueError(f"the offset {tuple(offset)} is not in the neighbourhood")
        place = self.layout.middle if offset is None else offsets.index(tuple(offset))
        return self.layout.views(self.layout.own_signals[number])[place]

    @cached_property
    def wiring(self) -> list[tuple[int, Lookup]]:
        """All that can affect the output: lookups, each with the number of its gate."""
        lookups = ((n, lookup) for n, gate in enumerate(self.gates) for lookup in gate.lookups)
        return in_use(lookups, self.layout)

    @property
    def lookups(self) -> tuple[Lookup, ...]:
        return tuple(lookup for _, lookup in self.wiring)

    @property
    def is_stochastic(self) -> bool:
        """Whether a coin can affect the output."""
        return any(lookup.chance < 1 for lookup in self.lookups)

    @property
    def may_resume(self) -> bool:
        """Whether `consensus` must expect an unchanged lattice to change again."""
        return self.signals > 0 or self.is_stochastic

    @property
    def live_gates(self) -> list[int]:
        return sorted({gate for gate, _ in self.wiring})

    @property
    def live_reads(self) -> list[int]:
        return sorted({variable for lookup in self.lookups for variable in lookup.function.reads})

    @property
    def live_inputs(self) -> list[int]:
        return [variable for variable in self.live_reads if variable < self.output]

    @property
    def live_hidden(self) -> list[int]:
        return sorted({one.target for one in self.lookups if one.target in self.hidden_variables})

    @property
    def live_signals(self) -> list[int]:
        read = set(map(self.layout.home, self.live_reads))
        return [signal for signal in self.layout.own_signals if signal in read]

    @property
    def live_memory(self) -> list[int]:
        return self.live_hidden + self.live_signals

    def holding_at_zero(self, variables: Iterable[int]) -> "Machine":
        """A knockout: the same machine, but every gate reads these variables as 0."""
        held = set(variables)
        if unknown := held - set(range(self.variables)):
            raise ValueError(f"the machine has no variable {min(unknown)}")
        return replace(self, gates=tuple(gate.holding_at_zero(held) for gate in self.gates))

    def without_gate(self, number: int) -> "Machine":
        """A knockout: the same machine with one gate removed."""
        if not 0 <= number < len(self.gates):
            raise ValueError(f"the machine has no gate {number}")
        return replace(self, gates=self.gates[:number] + self.gates[number + 1 :])

    def label(self, variable: int) -> str:
        """A cell's offset, `out`, `h0` and up if hidden, or a signal such as `a` and `b[-1]`."""
        home, place = self.layout.source(variable)
        steps = neighbourhood(self.dimensions, self.radius)[place]
        offset = ",".join(f"{step:+}" if step else "0" for step in steps)
        if home == self.output:
            return "out" if variable == home else offset
        if home in self.hidden_variables:
            return self.names.get(home, f"h{self.hidden_variables.index(home)}")
        number = self.layout.own_signals.index(home)
        letter = ascii_lowercase[number] if number < len(ascii_lowercase) else f"s{number}"
        name = self.names.get(home, letter)
        return name if variable == home else f"{name}[{offset}]"

    def trial(self, criterion: str | None = None, **terms: Unpack[Keywords]) -> Trial:
        """These terms, with the machine's own criterion and task where they name none."""
        if "task" not in terms and "target" not in terms:
            if self.purpose.task not in TASKS:
                raise ValueError(
                    f"the machine was made for the task {self.purpose.task!r}, which is code; "
                    "give its function as target=, or name another task="
                )
            terms["task"] = self.purpose.task
        return Trial.of(criterion=criterion or self.purpose.criterion, **terms)

    def check_fits(self, lattice: Lattice) -> None:
        if (self.dimensions, self.radius) != (lattice.dimensions, lattice.radius):
            raise ValueError(
                f"the machine's neighbourhood is {self.dimensions}D with radius {self.radius}, "
                f"but the lattice's is {lattice.dimensions}D with radius {lattice.radius}"
            )

    def __str__(self) -> str:
        from cabits.formats.formulas import formulas_of

        return formulas_of(self).rstrip()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """A notebook shows the formulas."""
        printer.text(str(self))

    def __repr__(self) -> str:
        signals = f", {len(self.live_signals)} of {self.signals} signals" if self.signals else ""
        return (
            f"<Machine, {self.dimensions}D, radius {self.radius}: uses "
            f"{len(self.live_gates)} of {len(self.gates)} gates, "
            f"{len(self.live_inputs)} of {self.output} inputs, "
            f"{len(self.live_hidden)} of {self.hidden} hidden variables{signals}>"
        )
