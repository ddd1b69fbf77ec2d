"""A machine as the page's script reads it. Variables go by their numbers."""

from collections.abc import Iterable
from typing import Any

from cabits.analysis.clock import clock_of
from cabits.automaton.lattice import neighbourhood
from cabits.automaton.machine import Machine
from cabits.automaton.truth_table import Function, TruthTable


def machine_facts(machine: Machine, name: str) -> dict[str, Any]:
    """Only what can affect the output: no fault and no knockout wakes the rest."""
    layout, offsets = machine.layout, neighbourhood(machine.dimensions, machine.radius)
    views = [
        {"variable": variable, "of": home, "offset": offsets[place]}
        for variable in machine.live_reads
        if not layout.is_kept(variable)
        for home, place in [layout.source(variable)]
    ]
    lookups = [
        {"gate": f"g{gate}", "target": target, "function": _function(function), "chance": chance}
        for gate, (target, function, chance) in machine.wiring
    ]
    variables = {machine.output, *machine.live_memory, *machine.live_reads}
    return {
        "name": name,
        "labels": {variable: _label(machine, variable) for variable in variables},
        "output": machine.output,
        "hidden": machine.live_hidden,
        "signals": machine.live_signals,
        "views": views,
        "lookups": lookups,
        "mayResume": machine.may_resume,
    }


def clock_facts(machine: Machine) -> dict[str, Any]:
    variables, courses, words = clock_of(machine)
    tracks = [
        {"variable": variable, "values": digits(course.values), "period": course.period}
        for variable, course in courses.items()
    ]
    return {"variables": variables, "tracks": tracks, "words": words}


def digits(bits: Iterable[Any]) -> str:
    return "".join("1" if bit else "0" for bit in bits)


def _function(function: Function) -> dict[str, Any]:
    if isinstance(function, TruthTable):
        return {"reads": function.reads, "table": list(function.table)}
    parts = [_function(function.left), _function(function.right)]
    return {"reads": function.reads, "operation": function.operation, "parts": parts}


def _label(machine: Machine, variable: int) -> str:
    """As in a formula."""
    if variable >= machine.output:
        return machine.label(variable)
    return "cell" if variable == machine.layout.middle else f"cell[{machine.label(variable)}]"
