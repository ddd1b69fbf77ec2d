"""Initial configurations that users bring: first the cells as the file lays them out, then ICs."""

import math
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cabits.automaton.arrays import Bits, as_bits
from cabits.automaton.lattice import Lattice, shape_text
from cabits.checking.errors import InputError
from cabits.checking.warning import warn
from cabits.formats.labels import without_labels
from cabits.formats.lists import Lists, read_lists
from cabits.formats.patterns import centred, picture_pattern, text_pattern
from cabits.formats.text import Line, decoded, read_text, whole_numbers
from cabits.formats.user_files import npy_array, read_bytes

Shape = tuple[int, ...]


class Layout(NamedTuple):
    """`rows` of text may each be a cell, a row, a page or an IC; `wrapped` ones are of one list.

    A `box` is drawn around a pattern's live cells, and a `picture` shows a whole lattice.
    """

    source: str
    cells: Bits
    kind: Literal["array", "rows", "wrapped", "box", "picture"]
    lines: tuple[int, int] = (0, 0)  # of the first and last row

    @property
    def dimensions(self) -> int | None:
        """1 or 2 where the file leaves no choice between them."""
        sides = sum(side > 1 for side in self.cells.shape)
        if sides < 2 and self.kind != "box":
            return 1
        return 2 if self.cells.ndim > 2 or self.kind in ("box", "picture") else None


def read_ics(
    path: str | os.PathLike[str],
    shape: int | Sequence[int] | None = None,
    *,
    dimensions: int | None = None,
) -> Bits:
    """(n, *shape). Without `shape` the file gives it; rows are then rings, unless `dimensions`."""
    layout = read_layout(Path(path))
    if shape is None:
        return as_ics(layout, dimensions or layout.dimensions or 1, None)
    sides = Lattice(shape, 0).shape
    return as_ics(layout, len(sides), sides)


def read_layout(path: Path) -> Layout:
    content, source = read_bytes(path), str(path)
    if content.startswith(b"PAR1"):
        raise InputError(f"{path}: is a Parquet file; give ICs as text or .npy")
    if (array := npy_array(content, source)) is not None:
        return Layout(source, _as_cells(array, source), "array")
    if not (pattern := picture_pattern(content, source)):
        text = decoded(content, source)
        if not (pattern := text_pattern(text, source)):
            return _from_text(text, source)
    return Layout(source, pattern.cells, "picture" if pattern.is_lattice else "box")


def as_ics(layout: Layout, dimensions: int, shape: Shape | None) -> Bits:
    if layout.kind == "array":
        return _from_array(layout, dimensions, shape)
    if layout.kind in ("box", "picture"):
        return _from_pattern(layout, dimensions, shape)[None]
    return _from_rows(layout, dimensions, shape)


def _from_text(text: str, source: str) -> Layout:
    if not (lists := read_lists(_words_as_lists(text), source)):
        lines = without_labels(read_text(text, source), source)
        if not (lists := _lists_among(lines, source)):
            lists = Lists((len(lines),), lines)
    lines = lists.rows
    rows = [whole_numbers(_cell_words(n), n.number, range(-1, 2), "0 or 1", source) for n in lines]
    if not lists.shape and len(set(map(len, rows))) > 1:
        rows, lines = [[cell for row in rows for cell in row]], lines[:1]
    for line, row in zip(lines, rows, strict=True):
        if len(row) != len(rows[0]):
            raise InputError(
                f"{source}, line {line.number}: has {len(row)} cells, "
                f"but line {lines[0].number} has {len(rows[0])}"
            )
    cells = _as_cells(np.array(rows, np.int8), source)
    if len(lists.shape) > 1:
        return Layout(source, cells.reshape(*lists.shape, -1), "array")
    ends = (lines[0].number, lines[-1].number)
    return Layout(source, cells, "rows" if lists.shape else "wrapped", ends)


def _words_as_lists(text: str) -> str:
    """In `["0110", "1001"]`, each word is a row."""
    if re.match(r"\s*([\w.]+\s*=\s*)?[\[({]", text):
        return re.sub(r"""["']([01]{2,})["'](?!\s*:)""", r"[\1]", text)
    return text


def _lists_among(lines: list[Line], source: str) -> Lists | None:
    """Lists that stood under a header or beside labels."""
    rows = {number: ",".join(fields).strip('"') for number, fields in lines}
    if not all(re.match(r"[\[({]", row) for row in rows.values()):
        return None
    return read_lists("\n".join(rows.get(n + 1, "") for n in range(lines[-1].number)), source)


def _cell_words(line: Line) -> list[str]:
    """Splits digits that are written together, as in `0110` or `0110 1001 01`."""
    words = line.words
    evenly = len(set(map(len, words[:-1]))) <= 1 and len(words[-1]) <= len(words[0])
    together = "".join(words)
    if evenly and all(words) and words[0][0].isdigit() and not re.search(r"[.+-]", together):
        return list(together)
    return words


def _as_cells(array: NDArray[Any], source: str) -> Bits:
    """Of spins, +1 is 1 and -1 is 0."""
    if array.dtype.kind in "if" and (array == -1).any():
        if (array == 0).any():
            raise InputError(f"{source}: has both -1 and 0; cells are 0 and 1, or -1 and 1")
        array = np.where(array == -1, 0, array)
    try:
        return as_bits(array, "an IC")
    except ValueError as error:
        raise InputError(f"{source}: {error}") from None


def _from_rows(layout: Layout, dimensions: int, shape: Shape | None) -> Bits:
    source, cells, kind, (first, last) = layout
    rows, width = cells.shape
    if kind == "wrapped" and shape is None and dimensions == 1:
        if min(rows, width) > 1:
            warn(
                f"{source}: its one list is read as one IC of {cells.size} cells; "
                f"--shape {width} makes each of its lines an IC"
            )
        return cells.reshape(1, -1)
    if shape is None:
        if dimensions == 3:
            raise InputError(f"{source}: rows do not show a 3D shape; give --shape")
        shape = (rows, width) if dimensions == 2 else (width if width > 1 else rows,)
    widths = {math.prod(shape[axis:]) for axis in range(len(shape) + 1)}
    if width not in widths and not (kind == "wrapped" and shape == (cells.size,)):
        raise InputError(
            f"{source}, line {first}: has {width} cells, which does not fit the shape "
            f"{shape_text(shape)}; mend the file, or give its --shape"
        )
    if left := cells.size % math.prod(shape):
        raise InputError(
            f"{source}, line {last}: ends after {left} of the {math.prod(shape)} cells of an IC; "
            "is it cut short?"
        )
    return cells.reshape(-1, *shape)


def _from_array(layout: Layout, dimensions: int, shape: Shape | None) -> Bits:
    bits = layout.cells
    if shape is None and bits.ndim >= dimensions:
        shape = bits.shape[-dimensions:]
    layouts = [shape, (math.prod(shape),)] if shape else []
    if not shape or not bits.size or not (bits.shape in layouts or bits.shape[1:] in layouts):
        wanted = f"shape {shape_text(shape)}" if shape else f"{dimensions} dimensions"
        raise InputError(
            f"{layout.source}: an array of shape {bits.shape} holds no ICs of {wanted}"
        )
    return bits.reshape(-1, *shape)


def _from_pattern(layout: Layout, dimensions: int, shape: Shape | None) -> Bits:
    source, size = layout.source, shape_text(layout.cells.shape)
    cells = layout.cells[0] if dimensions == 1 == len(layout.cells) else layout.cells
    if cells.ndim != dimensions:
        raise InputError(f"{source}: is a 2D pattern of {size}, but the lattice is {dimensions}D")
    if shape is None:
        if layout.kind == "box" and dimensions == 2:
            warn(f"{source}: the lattice is the pattern's own {size}; --shape gives it room")
        return cells
    if any(side > room for side, room in zip(cells.shape, shape, strict=True)):
        raise InputError(
            f"{source}: its pattern of {size} does not fit in {shape_text(shape)}; "
            "give a larger --shape"
        )
    return centred(cells, shape)
