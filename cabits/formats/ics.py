"""Initial configurations that users bring."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cabits.automaton.arrays import Bits, as_array, as_bits
from cabits.automaton.lattice import Lattice
from cabits.checking.errors import about
from cabits.checking.warning import warn
from cabits.formats.drawings import read_drawing, read_printed_run
from cabits.formats.kinds import Input, Kind, open_input
from cabits.formats.labels import is_shuffled, without_labels
from cabits.formats.layout import Layout, as_ics
from cabits.formats.lists import Lists, is_lists, read_lists
from cabits.formats.pictures import read_picture
from cabits.formats.rle import read_rle
from cabits.formats.text import Line, read_text, uncommented, whole_numbers
from cabits.formats.user_files import npy_array


def read_ics(
    path: str | os.PathLike[str],
    shape: int | Sequence[int] | None = None,
    *,
    dimensions: int | None = None,
    live: str | None = None,
    cells_only: bool = False,
) -> Bits:
    """(n, *shape). Without `shape` the file gives it; rows are then rings, unless `dimensions`.

    `live` is a picture's shade for 1, dark or light. `cells_only` sets aside a pattern's grid.
    """
    layout = read_layout(open_input(Path(path)), live, cells_only)
    sides = None if shape is None else Lattice(shape, 0).shape
    return as_ics(layout, len(sides) if sides else dimensions or layout.dimensions or 1, sides)


def read_layout(given: Input, live: str | None = None, cells_only: bool = False) -> Layout:
    with about(given.source):
        if live and (given.kind is not Kind.PICTURE or live not in ("dark", "light")):
            raise ValueError(f"is {given.kind}; --live is dark or light, and for a picture")
        layout = _layout(given, live)._replace(source=given.source)
    grid = layout.grid._replace(name="") if layout.grid else None
    return layout._replace(rule=None, grid=grid, lacks_memory=False) if cells_only else layout


def _layout(given: Input, live: str | None) -> Layout:
    match given.kind:
        case Kind.ARRAY:
            return Layout(_as_cells(as_array(npy_array(given.content), "an IC")), "array")
        case Kind.PICTURE:
            return read_picture(given.content, live)
        case Kind.RLE:
            return read_rle(given.text)
        case Kind.DRAWING:
            return read_drawing(given.text)
        case Kind.PRINTED_RUN:
            return read_printed_run(given.text)
        case Kind.LISTS | Kind.TRUTH_TABLE if is_lists(text := uncommented(given.text)):
            # In `["0110", "1001"]`, each word is a row.
            return _from_lists(read_lists(re.sub(r"""["']([01]{2,})["'](?!\s*:)""", r"[\1]", text)))
        case Kind.LINES | Kind.TRUTH_TABLE:  # all the ICs of a short ring, each with its answer
            table = read_text(given.text)
            layout = _from_lists(_as_lists(without_labels(table)))
            return layout._replace(is_shuffled=is_shuffled(table))
    raise ValueError(f"is {given.kind}; give ICs as text or .npy")


def _as_lists(lines: list[Line]) -> Lists:
    """Each line is a list, unless it holds lists that stood under a header or beside labels."""
    rows = {number: ",".join(fields).replace("\n", " ") for number, fields in lines}
    if not all(re.match(r"[\[({]", row) for row in rows.values()):
        return Lists((len(lines),), lines)
    return read_lists("\n".join(rows.get(n + 1, "") for n in range(lines[-1].number)))


def _from_lists(lists: Lists) -> Layout:
    lines = lists.rows
    rows = [whole_numbers(_cell_words(n), n.number, (-1, 0, 1, 255), "0 or 1") for n in lines]
    if not lists.shape and len(set(map(len, rows))) > 1:
        rows, lines = [[cell for row in rows for cell in row]], lines[:1]
    first, width = lines[0].number, len(rows[0])
    for (number, _), row in zip(lines, rows, strict=True):
        if len(row) != width:
            raise ValueError(f"line {number}: has {len(row)} cells, but line {first} has {width}")
    cells = _as_cells(np.array(rows, np.int16))
    if len(lists.shape) > 1:
        return Layout(cells.reshape(*lists.shape, -1), "array")
    return Layout(cells, "rows" if lists.shape else "wrapped", (first, lines[-1].number))


def _cell_words(line: Line) -> list[str]:
    """Splits digits that are written together, as in `0110` or `0110 1001 01`."""
    words = line.words
    evenly = len(set(map(len, words[:-1]))) <= 1 and len(words[-1]) <= len(words[0])
    together = "".join(words)
    if evenly and all(words) and words[0][0].isdigit() and not re.search(r"[.+-]|255", together):
        return list(together)
    return words


def _as_cells(array: NDArray[Any]) -> Bits:
    """Of spins, -1 is 0. Of a picture's bytes, 255 is 1."""
    if array.ndim == 3 and array.shape[-1] in (3, 4) and (array == 255).any():
        warn("its last axis is read as cells, not as colours; save one channel, or 0s and 1s")
    for value, cell in ((-1, 0), (255, 1)):
        if (found := array == value).any():
            if (array == cell).any():
                raise ValueError(f"has both {value} and {cell}; cells have two values")
            return as_bits(np.where(found, cell, array), "an IC")
    return as_bits(array, "an IC")
