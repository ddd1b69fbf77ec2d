"""`cabits run`."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
import numpy as np

from cabits.automaton.arrays import Bits
from cabits.automaton.ics import draw_ics
from cabits.checking.errors import InputError
from cabits.checking.spelling import whole
from cabits.checking.warning import warn
from cabits.cli.machines import describe, lattice_options, machine_options, set_up
from cabits.cli.options import option, output_file
from cabits.engines.running import trajectory
from cabits.storage.files import atomic_write
from cabits.storage.patterns import save_rle
from cabits.study.settings import read_seed

MOST_DEFAULT_STEPS = 1_000
MOST_CELL_STEPS = 200_000_000


@click.command()
@machine_options
@lattice_options
@option("steps", whole(0, 10**6), "N", help="[until it settles, at most 1,000]")
@option("seed", read_seed, "N", default=0, help="For the fair-coin start.")
@option(
    "out",
    output_file(".gif", ".png", ".svg", ".pdf", ".html", ".npy", ".rle"),
    "FILE",
    help="A .gif, .png, .svg, .pdf, .html or .npy, or the last step as .rle [the terminal].",
)
def run(steps: int | None, seed: int, out: Path | None, **options: Any) -> None:
    """Draw one run of a machine.

    \b
      cabits run 110 --shape 101 --steps 50
      cabits run B3/S23 --shape 40x40 --ic glider.rle --steps 100 --out later.rle
      cabits run results/quick/tables/dominants.parquet --treatment 2d --scale 4 --out run.gif
    """
    individual, lattice, ics = set_up(options)
    is_rle = out is not None and out.suffix.lower() == ".rle"
    if is_rle and lattice.dimensions == 3:
        raise InputError(f"{out}: RLE holds 1D and 2D lattices; save a 3D run as .npy")
    if ics is None:
        ics = draw_ics(lattice, 1, rng=seed)
    elif len(ics) > 1:
        raise InputError(f"{options['ic']}: holds {len(ics)} ICs, and a run starts from one")
    most = MOST_CELL_STEPS // lattice.cells
    if steps is None:
        limit = min(most, MOST_DEFAULT_STEPS, lattice.step_limit)
        frames = _until_settled(trajectory(individual.machine, lattice, ics[0], limit))
    elif steps > most:
        raise InputError(f"--steps can be at most {most:,} on {lattice.cells:,} cells")
    else:
        frames = trajectory(individual.machine, lattice, ics[0], steps)
    if out is None:
        for line in _as_text(frames):
            click.echo(line)
    elif is_rle:
        save_rle(frames[-1], out, individual.machine)
    else:
        start = f"Start: {options['ic'] or f'fair coins, seed {seed}'}."
        _save(frames, out, f"A run of {describe(options['machine'], individual)}", start)


def _until_settled(frames: Bits) -> Bits:
    """Up to where `consensus` stops."""
    flat = frames.reshape(len(frames), -1)
    stops = (flat[1:] == flat[1:, :1]).all(1) | (flat[1:] == flat[:-1]).all(1)
    return frames[: stops.argmax() + 2] if stops.any() else frames


def _save(frames: Bits, path: Path, title: str, note: str) -> None:
    if path.suffix.lower() == ".npy":
        with atomic_write(path) as file:
            np.save(file, frames)
        return
    from cabits import charts
    from cabits.charts.renderer import RendererError

    if path.suffix.lower() == ".gif":
        charts.save_animation(frames, path)
        return
    try:
        charts.save_chart(charts.run_chart(frames, title, note), path)
    except RendererError as error:
        if path.suffix.lower() == ".html":
            raise
        charts.export.save_svg(charts.runs.plain_run_svg(frames, title, note), path)
        warn(f"{error}. A plain picture without axes was saved instead")


def _as_text(frames: Bits) -> Iterator[str]:
    """A line for each step in 1D. Else a block for each, side by side, pages one above another."""
    unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    glyphs = np.array(list("·█" if unicode else ".#"))
    if frames.ndim == 2:
        yield from ("".join(glyphs[row]) for row in frames)
        return
    width = max(2 * frames.shape[-1], len(f"step {len(frames)}")) + 2
    across = max(1, shutil.get_terminal_size().columns // width)
    volumes = frames.reshape(len(frames), -1, *frames.shape[-2:])
    for first in range(0, len(frames), across):
        steps = range(first, min(first + across, len(frames)))
        yield "".join(f"step {step}".ljust(width) for step in steps).rstrip()
        for page in volumes[steps.start : steps.stop].transpose(1, 2, 0, 3):
            for rows in page:
                yield "".join("".join(glyphs[row.repeat(2)]).ljust(width) for row in rows).rstrip()
            yield ""
