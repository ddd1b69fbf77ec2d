"""The bytes of a file that a user brings, and the array in it if it is a .npy."""

import io
import math
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cabits.checking.errors import InputError
from cabits.files import reason

MAX_FILE_BYTES = 1 << 29


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            # A pipe has no size to ask for, so it is read up to the limit.
            size = path.stat().st_size if path.is_file() else 0
            content = b"" if size > MAX_FILE_BYTES else file.read((size or MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {reason(error)}") from None
    if max(size, len(content)) > MAX_FILE_BYTES:
        raise InputError(f"{path}: is past the limit of {MAX_FILE_BYTES >> 20} MiB")
    return content


def is_parquet(path: Path) -> bool:
    if path.suffix.lower() == ".parquet":
        return True
    try:
        if not path.is_file():  # a pipe can be read only once
            return False
        with path.open("rb") as file:
            return file.read(4) == b"PAR1"
    except OSError:
        return False


def npy_array(content: bytes, source: str) -> NDArray[Any] | None:
    if not content.startswith(b"\x93NUMPY"):
        return None
    file, npy = io.BytesIO(content), np.lib.format
    try:
        is_first = npy.read_magic(file) == (1, 0)
        shape = (npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0)(file)[0]
        if math.prod(shape) > len(content):
            raise EOFError
        array: NDArray[Any] = np.load(io.BytesIO(content), allow_pickle=False)
    except (ValueError, TypeError, EOFError, MemoryError, SyntaxError, TokenError):
        raise InputError(f"{source}: is cut short, damaged, or holds no plain numbers") from None
    return array
