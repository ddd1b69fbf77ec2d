"""The machines that a page offers for a race."""

from cabits.automaton.machine import Machine
from cabits.machines.named import NAMES, named


def named_rivals(machine: Machine, task: str) -> dict[str, Machine]:
    """Every other named machine for this task and this number of dimensions."""
    return {
        name: other.machine
        for name in NAMES
        if (other := named(name)).task == task
        and other.machine.dimensions == machine.dimensions
        and other.machine != machine
    }
