"""A machine as the page's script reads it. Variables go by their labels."""

from collections.abc import Iterable
from typing import Any

from cabits.analysis.clock import clock_of
from cabits.automaton.gates import Gate
from cabits.automaton.lattice import neighbourhood
from cabits.automaton.machine import Machine


def machine_facts(machine: Machine, name: str) -> dict[str, Any]:
    """Only what can affect the output: no fault and no knockout wakes the rest."""
    memory = [machine.output, *machine.live_hidden]
    offsets = neighbourhood(machine.dimensions, machine.radius)
    readable = {variable: machine.label(variable) for variable in machine.live_inputs + memory}
    writable = {variable: readable[variable] for variable in memory}
    gates = [
        {
            "name": f"g{number}",
            "reads": [readable.get(variable) for variable in gate.inputs],
            "writes": [writable.get(variable) for variable in gate.outputs],
            "table" if isinstance(gate, Gate) else "chances": gate.table,
        }
        for number in machine.live_gates
        for gate in [machine.gates[number]]
    ]
    return {
        "name": name,
        "inputs": [{"name": readable[v], "offset": offsets[v]} for v in machine.live_inputs],
        "memory": list(writable.values()),
        "gates": gates,
    }


def clock_facts(machine: Machine) -> dict[str, Any]:
    clock = clock_of(machine)
    signals = [
        {"name": machine.label(v), "values": digits(course.values), "period": course.period}
        for v, course in clock.signals.items()
    ]
    return {
        "variables": list(map(machine.label, clock.variables)),
        "signals": signals,
        "words": clock.words,
    }


def digits(bits: Iterable[Any]) -> str:
    return "".join("1" if bit else "0" for bit in bits)
