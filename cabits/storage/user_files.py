"""Genomes and ICs that users bring, as text or .npy."""

import io
import math
import re
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cabits.automaton.arrays import Bits, as_bits
from cabits.automaton.lattice import shape_text
from cabits.checking.errors import InputError
from cabits.evolution.genome import Genome, as_genome
from cabits.evolution.settings import MAX_CODON_VALUES
from cabits.storage.files import reason
from cabits.storage.text import Line, read_text, whole_numbers

MAX_FILE_BYTES = 1 << 29
LONGEST_WRAPPED_LINE = 200  # codons; longer lines are taken for genomes of their own
Shape = tuple[int, ...]


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {reason(error)}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: is past the limit of {MAX_FILE_BYTES >> 20} MiB")
    return content


def parse_genome(content: bytes, source: str) -> Genome:
    """One genome: a row, a column, or lines that wrap."""
    if (array := _npy(content, source)) is not None:
        try:
            return as_genome(np.atleast_1d(array.squeeze()))
        except ValueError as error:
            raise InputError(f"{source}: {error}") from None
    header, lines = read_text(content, source)
    what = f"a codon, a whole number from 0 to {MAX_CODON_VALUES - 1}"
    rows = [whole_numbers(line, MAX_CODON_VALUES, what, source) for line in lines]
    width = len(rows[0])
    if len(rows) > 1 and (width > LONGEST_WRAPPED_LINE or 1 < width == len(header)):
        raise InputError(
            f"{source}, line {lines[1].number}: is a second row of a table; "
            "give one genome, as one row or one column"
        )
    return as_genome([codon for row in rows for codon in row])


def read_ics(path: Path, dimensions: int, shape: Shape | None) -> Bits:
    """(n, *shape). A line of text holds a cell, a row, a page or a whole IC.

    Without `shape`, the file's own layout gives it.
    """
    content, source = read_bytes(path), str(path)
    if content.startswith(b"PAR1"):
        raise InputError(f"{path}: is a Parquet file; give ICs as text or .npy")
    if (array := _npy(content, source)) is not None:
        return _from_array(array, dimensions, shape, source)
    lines = [_cell_by_cell(line) for line in read_text(content, source).lines]
    rows = [bytes(whole_numbers(line, 2, "0 or 1", source)) for line in lines]
    width = len(rows[0])
    if shape and width not in _line_widths(shape):
        raise InputError(
            f"{source}, line {lines[0].number}: has {width} cells, which does not fit the shape "
            f"{shape_text(shape)}; mend the file, or give its --shape"
        )
    for line, row in zip(lines, rows, strict=True):
        if len(row) != width:
            raise InputError(
                f"{source}, line {line.number}: has {len(row)} cells, "
                f"but line {lines[0].number} has {width}"
            )
    cells = np.frombuffer(b"".join(rows), np.uint8)
    if shape is None:
        if dimensions == 3:
            raise InputError(f"{source}: text does not show a 3D shape; give --shape")
        shape = (len(rows), width) if dimensions == 2 else (width if width > 1 else len(rows),)
    if len(cells) % math.prod(shape):
        raise InputError(
            f"{source}, line {lines[-1].number}: ends after {len(cells) % math.prod(shape)} of "
            f"the {math.prod(shape)} cells of an IC; is it cut short?"
        )
    return cells.reshape(-1, *shape)


def _line_widths(shape: Shape) -> set[int]:
    return {math.prod(shape[axis:]) for axis in range(len(shape) + 1)}


def _cell_by_cell(line: Line) -> Line:
    """Split digits that are written together, as in `0110` or `0110 1001 01`."""
    words = line.words
    evenly = len({len(word) for word in words[:-1]}) <= 1 and len(words[-1]) <= len(words[0])
    if evenly and all(re.fullmatch(r"[^.]+", word) for word in words) and words[0][:1].isdigit():
        return Line(line.number, list("".join(words)))
    return line


def _from_array(array: NDArray[Any], dimensions: int, shape: Shape | None, source: str) -> Bits:
    try:
        bits = as_bits(array, "an IC")
    except ValueError as error:
        raise InputError(f"{source}: {error}") from None
    if shape is None and bits.ndim >= dimensions:
        shape = bits.shape[-dimensions:]
    layouts = [shape, (math.prod(shape),)] if shape else []
    if not shape or not bits.size or not (bits.shape in layouts or bits.shape[1:] in layouts):
        wanted = f"shape {shape_text(shape)}" if shape else f"{dimensions} dimensions"
        raise InputError(f"{source}: an array of shape {bits.shape} holds no ICs of {wanted}")
    return bits.reshape(-1, *shape)


def _npy(content: bytes, source: str) -> NDArray[Any] | None:
    if not content.startswith(b"\x93NUMPY"):
        return None
    try:
        array: NDArray[Any] = np.load(io.BytesIO(content), allow_pickle=False)
    except (ValueError, EOFError, MemoryError, SyntaxError, TokenError):
        raise InputError(f"{source}: is cut short, damaged, or holds no plain numbers") from None
    return array
