"""The finite state machine that every cell runs: logic gates over binary state variables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from cabits.automaton.gates import AnyGate
from cabits.automaton.lattice import Lattice, neighbourhood
from cabits.automaton.wiring import Lookup, in_use


@dataclass(frozen=True, repr=False)
class Machine:
    """Gates over a cell's state variables: its inputs, then one output, then the hidden ones.

    It runs on any lattice with these dimensions and this radius.
    """

    gates: tuple[AnyGate, ...]
    dimensions: int
    radius: int
    hidden: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "gates", tuple(self.gates))
        if not 1 <= self.dimensions <= 3 or self.radius < 0 or self.hidden < 0:
            raise ValueError("a machine needs 1 to 3 dimensions, radius >= 0 and hidden >= 0")
        for number, gate in enumerate(self.gates):
            for variable in gate.inputs + gate.outputs:
                if not 0 <= variable < self.variables:
                    raise ValueError(
                        f"gate {number} uses variable {variable}, "
                        f"but the machine has variables 0 to {self.variables - 1}"
                    )

    @property
    def output(self) -> int:
        """The number of the output variable, which is also the number of inputs."""
        return int((2 * self.radius + 1) ** self.dimensions)

    @property
    def variables(self) -> int:
        return self.output + 1 + self.hidden

    @property
    def hidden_variables(self) -> range:
        return range(self.output + 1, self.variables)

    @property
    def other_cells(self) -> list[int]:
        """Every input but the cell's own."""
        return [variable for variable in range(self.output) if variable != self.output // 2]

    @cached_property
    def wiring(self) -> list[tuple[int, Lookup]]:
        """All that can affect the output: lookups, each with the number of its gate."""
        lookups = ((n, lookup) for n, gate in enumerate(self.gates) for lookup in gate.lookups)
        return in_use(lookups, self.output)

    @property
    def lookups(self) -> tuple[Lookup, ...]:
        return tuple(lookup for _, lookup in self.wiring)

    @property
    def is_stochastic(self) -> bool:
        """Whether a coin can affect the output."""
        return any(lookup.chance < 1 for lookup in self.lookups)

    @property
    def live_gates(self) -> list[int]:
        return sorted({gate for gate, _ in self.wiring})

    @property
    def live_inputs(self) -> list[int]:
        reads = {variable for lookup in self.lookups for variable in lookup.function.reads}
        return sorted(variable for variable in reads if variable < self.output)

    @property
    def live_hidden(self) -> list[int]:
        return sorted({lookup.target for lookup in self.lookups} - {self.output})

    def holding_at_zero(self, variables: Iterable[int]) -> "Machine":
        """A knockout: the same machine, but every gate reads these variables as 0."""
        held = set(variables)
        if unknown := held - set(range(self.variables)):
            raise ValueError(f"the machine has no variable {min(unknown)}")

        def blinded(gate: AnyGate) -> AnyGate:
            seen = sum(1 << j for j, variable in enumerate(gate.inputs) if variable not in held)
            return gate.with_rows([row & seen for row in range(len(gate.table))])

        return replace(self, gates=tuple(map(blinded, self.gates)))

    def without_gate(self, number: int) -> "Machine":
        """A knockout: the same machine with one gate removed."""
        if not 0 <= number < len(self.gates):
            raise ValueError(f"the machine has no gate {number}")
        return replace(self, gates=self.gates[:number] + self.gates[number + 1 :])

    def label(self, variable: int) -> str:
        """An input's offset, `out`, or a hidden variable's name from `h0` up."""
        if variable >= self.output:
            return "out" if variable == self.output else f"h{variable - self.output - 1}"
        offset = neighbourhood(self.dimensions, self.radius)[variable]
        return ",".join(f"{step:+}" if step else "0" for step in offset)

    def check_fits(self, lattice: Lattice) -> None:
        if (self.dimensions, self.radius) != (lattice.dimensions, lattice.radius):
            raise ValueError(
                f"the machine's neighbourhood is {self.dimensions}D with radius {self.radius}, "
                f"but the lattice's is {lattice.dimensions}D with radius {lattice.radius}"
            )

    def __repr__(self) -> str:
        return (
            f"<Machine, {self.dimensions}D, radius {self.radius}: uses "
            f"{len(self.live_gates)} of {len(self.gates)} gates, "
            f"{len(self.live_inputs)} of {self.output} inputs, "
            f"{len(self.live_hidden)} of {self.hidden} hidden variables>"
        )
