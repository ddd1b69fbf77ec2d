"""Wiring diagrams of all that can affect a machine's output."""

from statistics import fmean

import altair as alt
import polars as pl

from cabits.automaton.machine import Machine
from cabits.charts import theme

ROW_HEIGHT = 27
_COLOURS = {
    "Input": theme.INPUT_COLOUR,
    "Output": theme.OUTPUT_COLOUR,
    "Hidden": theme.HIDDEN_COLOUR,
    "Gate": "#000000",
}
_HEADINGS = ("Read now", "Gates", "Next step")
_ELLIPSE = "M-1.9,0A1.9,0.85 0 1 0 1.9,0A1.9,0.85 0 1 0 -1.9,0Z"

Wire = tuple[int, int]


def wiring_chart(machine: Machine, title: str = "Wiring") -> theme.Chart:
    """One step, left to right: the variables read, the gates, and the variables written."""
    reads, writes = _wires(machine)
    columns = _arranged(machine, reads, writes)
    places = [
        {node: (row + 0.5) / len(nodes) for row, node in enumerate(nodes)} for nodes in columns
    ]
    nodes = pl.DataFrame(
        {
            "x": column,
            "y": y,
            "label": f"g{node}" if column == 1 else machine.label(node),
            "kind": "Gate" if column == 1 else _kind(machine, node),
            "number": node,
        }
        for column, place in enumerate(places)
        for node, y in place.items()
    )
    ends = [(0, places[0][v], places[1][g], _kind(machine, v)) for v, g in reads]
    ends += [(1, places[1][g], places[2][v], _kind(machine, v)) for g, v in writes]
    wires = [{"x": x, "x2": x + 1, "y": y, "y2": y2, "kind": kind} for x, y, y2, kind in ends]

    x = alt.X("x:Q", axis=None, scale=alt.Scale(domain=[-0.15, 2.15], nice=False))
    y = alt.Y("y:Q", axis=None, scale=alt.Scale(domain=[1, 0]))
    scale = alt.Scale(domain=list(_COLOURS), range=list(_COLOURS.values()))
    colour = alt.Color("kind:N", title=None, scale=scale)
    drawn = theme.data(nodes).encode(
        x=x, y=y, tooltip=theme.tooltips(label="Name", kind="Kind", number="Number")
    )
    shape = alt.ExprRef(f"datum.kind == 'Gate' ? 'square' : '{_ELLIPSE}'")
    headings = [{"x": column, "text": text} for column, text in enumerate(_HEADINGS)]
    chart = alt.layer(
        alt.Chart({"values": wires})
        .mark_rule(opacity=0.6, strokeWidth=1.2)
        .encode(x=x, x2="x2:Q", y=y, y2="y2:Q", color=colour),
        drawn.mark_point(filled=True, opacity=1, size=620, shape=shape).encode(
            color=colour.legend(symbolType="circle", symbolSize=100)
        ),
        drawn.mark_text(color="white", fontSize=10).encode(text="label:N"),
        alt.Chart({"values": headings})
        .mark_text(y=-10, color=theme.GREY)
        .encode(x=x, text="text:N"),
    )
    counts = (len(machine.live_gates), len(machine.live_inputs), len(machine.live_hidden))
    return theme.themed(
        chart.properties(width=theme.WIDTH, height=ROW_HEIGHT * max(2, *map(len, columns)) + 20),
        title,
        "In use: gates {}, inputs {}, hidden variables {}.".format(*counts),
        "Inputs are labelled by their offset from the cell."
        if machine.lookups
        else "No gate can write 1 to the output, so it is always 0.",
    )


def wiring_dot(machine: Machine) -> str:
    """The same wiring as Graphviz text, with each variable drawn once."""
    reads, writes = _wires(machine)
    lines = ["digraph machine {", "  node [style=filled, fontcolor=white, fontname=Helvetica];"]
    for variable in [*machine.live_inputs, machine.output, *machine.live_hidden]:
        colour = _COLOURS[_kind(machine, variable)]
        lines.append(f'  v{variable} [label="{machine.label(variable)}", fillcolor="{colour}"];')
    lines += [f"  g{gate} [shape=square, fillcolor=black];" for gate in machine.live_gates]
    lines += [f"  v{variable} -> g{gate};" for variable, gate in reads]
    lines += [f"  g{gate} -> v{variable};" for gate, variable in writes]
    return "\n".join([*lines, "}", ""])


def _wires(machine: Machine) -> tuple[list[Wire], list[Wire]]:
    reads = {(v, gate) for gate, lookup in machine.wiring for v in lookup.function.reads}
    return sorted(reads), sorted({(gate, lookup.target) for gate, lookup in machine.wiring})


def _kind(machine: Machine, variable: int) -> str:
    if variable == machine.output:
        return "Output"
    return "Input" if variable < machine.output else "Hidden"


def _arranged(machine: Machine, reads: list[Wire], writes: list[Wire]) -> list[list[int]]:
    """Variables in order. Each gate sits at the mean height of its wires, so that few cross."""
    read = sorted({variable for variable, _ in reads})
    written = [machine.output, *machine.live_hidden]

    def height(gate: int) -> float:
        heights = [read.index(v) / len(read) for v, g in reads if g == gate]
        return fmean(heights + [written.index(v) / len(written) for g, v in writes if g == gate])

    return [read, sorted(machine.live_gates, key=height), written]
