"""`cabits show`."""

import json
from pathlib import Path
from typing import Any

import click

from cabits.automaton.lattice import shape_text
from cabits.cli.machines import describe, machine_options, read_machine
from cabits.cli.options import option, output_file
from cabits.files import write_text
from cabits.machines.exporting import formulas
from cabits.machines.named import credit


@click.command()
@machine_options
@option(
    "out",
    output_file(".svg", ".pdf", ".png", ".html", ".dot"),
    "FILE",
    help="Draw the wiring: a .svg, .pdf, .png, .html or .dot.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def show(out: Path | None, as_json: bool, **options: Any) -> None:
    """Describe a machine: live gates, memory in use, clock, rule density, and its formulas.

    \b
      cabits show gkl
      cabits show results/quick/tables/dominants.parquet --treatment 1d --out wiring.svg
    """
    individual = read_machine(options)
    from cabits.analysis.clock import clock_of
    from cabits.analysis.rule_density import exact_density, rule_densities

    machine, lattice = individual.machine, individual.lattice
    name, exact = describe(options["machine"], individual), exact_density(machine)
    clock = clock_of(machine)
    facts: dict[str, Any] = {
        "machine": name,
        "credit": credit(options["machine"]),
        "shape": lattice.shape,
        "radius": lattice.radius,
        "task": individual.task,
        "criterion": machine.purpose.criterion,
        "sizes": machine.purpose.sizes and str(machine.purpose.sizes),
        "fitness": individual.fitness,
        "gates": len(machine.gates),
        "gates_in_use": [f"g{gate}" for gate in machine.live_gates],
        "inputs": machine.output,
        "inputs_in_use": list(map(machine.label, machine.live_inputs)),
        "hidden": machine.hidden,
        "hidden_in_use": list(map(machine.label, machine.live_hidden)),
        "signals": machine.signals,
        "signals_in_use": list(map(machine.label, machine.live_signals)),
        "clock_variables": list(map(machine.label, clock.variables)),
        "clock": clock.words,
        "stochastic": machine.is_stochastic,
        "rule_density": rule_densities(machine, lattice, visited_samples=1, rng=0)["sampled"][0]
        if exact is None
        else exact,
        "rule_density_is_exact": exact is not None,
        "formulas": formulas(individual),
    }
    if out:
        from cabits import charts

        if out.suffix.lower() == ".dot":
            write_text(out, charts.wiring_dot(machine))
        else:
            charts.save_chart(charts.wiring_chart(machine, f"Wiring of {name}"), out)
    click.echo(json.dumps(facts) if as_json else _as_text(facts))


def _as_text(facts: dict[str, Any]) -> str:
    def in_use(part: str) -> str:
        used = facts[f"{part}_in_use"]
        return f"{len(used)} of {facts[part]}" + (f": {' '.join(used)}" if used else "")

    method = "exact" if facts["rule_density_is_exact"] else "sampled"
    clock = " ".join(facts["clock_variables"])
    rows = {
        "Machine": facts["machine"],
        "Credit": facts["credit"],
        "Lattice": f"{shape_text(facts['shape'])}, radius {facts['radius']}",
        "Task": None if facts["task"] == "density" else facts["task"],
        "Fitness": None if facts["fitness"] is None else f"{facts['fitness']:.4f}",
        "Live gates": in_use("gates"),
        "Inputs in use": in_use("inputs"),
        "Hidden in use": in_use("hidden"),
        "Signals in use": in_use("signals") if facts["signals"] else None,
        "Clock": f"\n{'':<15}".join([f"in {clock}", *facts["clock"]]) if clock else None,
        "Coins": "some gates hold chances" if facts["stochastic"] else None,
        "Rule density": f"{facts['rule_density']:.4f} ({method})",
    }
    lines = [f"{title:<15}{value}" for title, value in rows.items() if value is not None]
    return "\n".join([*lines, "", facts["formulas"].rstrip()])
