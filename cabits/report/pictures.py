"""Pictures of a treatment's best dominant. Each takes that treatment's rows of its tables."""

from pathlib import Path

import polars as pl

from cabits.charts.healing import wound_chart
from cabits.charts.parts import parts_chart
from cabits.charts.pixels import save_animation
from cabits.charts.runs import example_chart, frames_of, memory_chart, signals_of
from cabits.charts.theme import Chart
from cabits.charts.wiring import wiring_chart, wiring_dot
from cabits.files import write_text
from cabits.machines.stored import choose


def run(examples: pl.DataFrame, stem: str) -> Chart:
    return _animated(examples.filter(size="own"), "A run", stem)


def large_run(examples: pl.DataFrame, stem: str) -> Chart:
    return _animated(examples.filter(size="large"), "A large run", stem)


def memory(examples: pl.DataFrame) -> Chart:
    return memory_chart(examples.filter(size="own"), f"Memory of {_whose(examples)}")


def wound(wound: pl.DataFrame, stem: str) -> Chart:
    save_animation(frames_of(wound, "cells"), f"{stem}.gif")
    return wound_chart(wound, f"A wound in {_whose(wound)}")


def wiring(best: pl.DataFrame, stem: str) -> Chart:
    machine = choose(best.to_arrow(), "best").machine
    write_text(Path(f"{stem}.dot"), wiring_dot(machine))
    return wiring_chart(machine, f"Wiring of {_whose(best)}")


def parts(best: pl.DataFrame, parts: pl.DataFrame) -> Chart:
    rows = parts.filter(replicate=best["replicate"][0])
    return parts_chart(rows, f"Knockouts of each part of {_whose(best)}")


def _animated(example: pl.DataFrame, what: str, stem: str) -> Chart:
    save_animation(frames_of(example, "cells"), f"{stem}.gif", signals=signals_of(example))
    return example_chart(example, f"{what} of {_whose(example)}")


def _whose(rows: pl.DataFrame) -> str:
    return f"the best {rows['treatment'][0]} dominant (replicate {rows['replicate'][0]})"
