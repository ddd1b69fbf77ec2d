"""Patterns: Golly's RLE, plain-text .cells, and PBM and PNG pictures with a pixel for each cell."""

import io
import itertools
import os
import re
import textwrap
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from cabits.automaton.arrays import Bits, as_bits
from cabits.automaton.machine import Machine
from cabits.checking.errors import InputError
from cabits.checking.warning import warn
from cabits.files import write_text
from cabits.formats.plane_rules import golly_rule
from cabits.formats.tables import is_table, table_of

MAX_PATTERN_CELLS = 1_000_000  # as many as the largest lattice has
_HEADER = re.compile(r"x\s*=\s*([0-9]+)\s*[,;]?\s*y\s*=\s*([0-9]+)(.*)", re.I)
_DEAD, _ALIVE = ".·", "Oo*Xx█"


class Pattern(NamedTuple):
    cells: Bits  # (rows, columns)
    is_lattice: bool  # or else just a box around the live cells


def text_pattern(text: str, source: str) -> Pattern | None:
    """None if the text is no pattern."""
    if other := re.match(r"\s*(#Life 1\.0\d|\[M2\])", text):
        raise InputError(f"{source}: begins with {other[1]}, a format we do not read; save as RLE")
    if re.match(r"\s*P1\s", text):
        return picture_pattern(text.lstrip().encode(), source)
    lines = [
        (number, line.strip())
        for number, line in enumerate(text.split("\n"), start=1)
        if not line.lstrip().startswith("#")
    ]
    first = next((line for _, line in lines if line and line[0] != "!"), "")
    if _HEADER.match(first) or re.fullmatch(r"(?=.*[$!])[\dbo$]+!?", first):
        return _from_rle([(number, line) for number, line in lines if line], source)
    is_drawing = bool(first) and not first.strip(_DEAD + _ALIVE)
    if source.lower().endswith(".cells") or (is_drawing and not _has_digits(lines)):
        return _from_cells([(number, line) for number, line in lines if line[:1] != "!"], source)
    return None


def picture_pattern(content: bytes, source: str) -> Pattern | None:
    """Dark is 1. None if the content is no picture."""
    if not re.match(rb"\x89PNG|P[1-6]\s+[#\d]", content):
        return None
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            image = Image.open(io.BytesIO(content), formats=("PNG", "PPM"))
        _check_size(image.height, image.width, source)
        if image.mode.startswith(("I", "F")):
            shades = np.asarray(image) / 257
        else:
            paper = Image.new("RGBA", image.size, "white")
            shades = np.asarray(Image.alpha_composite(paper, image.convert("RGBA")).convert("L"))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(f"{source}: is past the limit of {MAX_PATTERN_CELLS:,} cells") from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError(f"{source}: is a picture that is cut short or damaged") from None
    used = np.unique(shades)
    if len(used) == 2 and used[1] <= 1:
        warn(f"{source}: its pixels are 0 and 1, not black and white, and are read as they are")
        return Pattern((shades > 0).astype(np.uint8), True)
    cells = (shades < (used.mean() if len(used) == 2 else 128)).astype(np.uint8)
    if len(used) > 2:
        warn(
            f"{source}: has {len(used)} shades. Each pixel is read as a cell, and as 1 if darker "
            "than mid-grey; save it in two colours to decide for yourself"
        )
    elif (
        len(used) == 2
        and image.format == "PNG"
        and cells[[0, -1]].all()
        and cells[:, [0, -1]].all()
    ):
        warn(f"{source}: dark is read as 1, though it is the background; invert it for light as 1")
    return Pattern(cells, True)


def save_rle(
    frame: ArrayLike, path: str | os.PathLike[str], machine: Machine | None = None
) -> None:
    """One step of a 1D or 2D run. Of a 2D rule, the file names the rule and the torus too."""
    cells = np.atleast_2d(as_bits(frame, "a frame"))
    if cells.ndim > 2 or not cells.size:
        raise ValueError(f"RLE holds one frame of 1 or 2 dimensions, not shape {cells.shape}")
    header = f"x = {cells.shape[1]}, y = {len(cells)}"
    if machine and machine.dimensions == 2 and is_table(machine) and machine.radius == 1:
        header += f", rule = {golly_rule(table_of(machine))}:T{cells.shape[1]},{len(cells)}"
    rows = ("".join("bo"[cell] for cell in row).rstrip("b") for row in cells.tolist())
    runs = [(len(list(run)), tag) for tag, run in itertools.groupby("$".join(rows).rstrip("$"))]
    words = [f"{count if count > 1 else ''}{tag}" for count, tag in runs]
    lines = [line.replace(" ", "") for line in textwrap.wrap(" ".join([*words, "!"]), 70)]
    write_text(Path(path), "\n".join([header, *lines, ""]))


def _from_rle(lines: list[tuple[int, str]], source: str) -> Pattern:
    header = _HEADER.match(lines[0][1])
    width, height = (_count(header[side]) if header else 0 for side in (1, 2))
    _check_size(height, width, source)
    row = column = 0
    digits, live = "", []
    for number, tag in ((n, tag) for n, line in lines[bool(header) :] for tag in line):
        if tag == "!":
            break
        if tag in "0123456789":
            digits = (digits + tag).lstrip("0")[:12]
        if tag in "0123456789" or tag.isspace():
            continue
        count, digits = int(digits or 1), ""
        if tag == "$":
            row, column = row + count, 0
        elif tag in "bB." and not (tag == "B" and any("A" in line for _, line in lines[1:])):
            column += count
        elif tag in "oOA":
            live.append((row, column, count))
            column += count
            _check_size(row + 1, column, source)
            if (width or height) and (row >= height or column > width):
                raise InputError(
                    f"{source}, line {number}: has cells outside its x = {width}, y = {height}"
                )
        else:
            raise InputError(f"{source}, line {number}: {tag!r} is none of b, o, $ and !")
    else:
        raise InputError(f"{source}: ends without its !; is it cut short?")
    if not width * height:
        height = max((row + 1 for row, _, _ in live), default=1)
        width = max((column + count for _, column, count in live), default=1)
        _check_size(height, width, source)
    cells = np.zeros((height, width), np.uint8)
    for row, column, count in live:
        cells[row, column : column + count] = 1
    torus = header and re.search(r":T([0-9]+),([0-9]+)\s*$", header[3], re.I)
    if torus and _count(torus[1]) >= width and _count(torus[2]) >= height:
        _check_size(_count(torus[2]), _count(torus[1]), source)
        return Pattern(centred(cells, (_count(torus[2]), _count(torus[1]))), True)
    return Pattern(cells, False)


def _from_cells(lines: list[tuple[int, str]], source: str) -> Pattern:
    for number, line in lines:
        if stray := re.search(f"[^{_DEAD}{_ALIVE}]", line):
            raise InputError(f"{source}, line {number}: {stray[0]!r} is neither . nor O")
    rows = "\n".join(line for _, line in lines).strip().split("\n")
    width = max(map(len, rows))
    if not width:
        raise InputError(f"{source}: holds no cells")
    _check_size(len(rows), width, source)
    cells = [[mark in _ALIVE for mark in row.ljust(width)] for row in rows]
    return Pattern(np.array(cells, np.uint8), False)


def centred(cells: Bits, shape: tuple[int, ...]) -> Bits:
    """In the middle of an empty lattice; half a cell up and left, if it cannot be exact."""
    spare = np.subtract(shape, cells.shape)
    return np.pad(cells, np.c_[spare // 2, spare - spare // 2])


def _has_digits(lines: list[tuple[int, str]]) -> bool:
    """Then a first line such as `x` is the name of a column."""
    return any(re.search(r"\d", line) for _, line in lines if line[:1] != "!")


def _count(digits: str) -> int:
    return int(digits.lstrip("0")[:12] or 0)


def _check_size(rows: int, columns: int, source: str) -> None:
    if max(rows, 1) * max(columns, 1) > MAX_PATTERN_CELLS:
        raise InputError(
            f"{source}: {rows:,} rows of {columns:,} are past the limit of "
            f"{MAX_PATTERN_CELLS:,} cells"
        )
