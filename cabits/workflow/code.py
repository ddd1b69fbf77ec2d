"""Fingerprints of code, since Snakemake does not see what a script imports."""

import ast
import hashlib
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from cabits.study.model import digest
from cabits.study.syntax import imported_modules, plain_tree
from cabits.workflow import SCRIPTS

_PACKAGE = Path(__file__).parents[1]


def code_of(script: str, calls: str | None = None) -> Callable[[Any], dict[str, Any]]:
    """The `code` param of a rule that runs this script of workflow/scripts/.

    `calls` is the function for the script to call: `package.module:name` or `file.py:name`.
    """
    paths = [Path(SCRIPTS, f"{script}.py"), *([_file_of(calls)] if calls else [])]
    return lambda wildcards: {"calls": calls, "fingerprint": fingerprint(*paths)}


@cache
def content_of(*paths: str | Path) -> str:
    """A param that changes with what these files hold, where their age would mislead."""
    return hashlib.sha256(b"".join(Path(path).read_bytes() for path in paths)).hexdigest()[:16]


@cache
def fingerprint(*paths: Path) -> str:
    """Changes with these files, and all that they import from cabits or from their own folder."""
    seen: dict[Path, str] = {}
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen[path], imported = _read(path)
            waiting += imported
    return digest(sorted(seen.values()))[:16]


def _file_of(function: str) -> Path:
    place, _, name = function.rpartition(":")
    if not place.endswith(".py"):
        path = _PACKAGE.parent.joinpath(*place.split(".")).with_suffix(".py")
        if place.startswith("cabits.") and path.is_file():
            return path
        sys.exit(f"{function}: name a function as file.py:name or cabits.package.module:name")
    try:
        tree = ast.parse(Path(place).read_bytes(), place)
    except (OSError, SyntaxError) as error:
        sys.exit(f"{place}: cannot be read: {error}")
    if not any(name in (getattr(n, "name", 0), getattr(n, "id", 0)) for n in ast.walk(tree)):
        sys.exit(f"{place}: has no function {name!r}")
    return Path(place).absolute()


@cache
def _read(path: Path) -> tuple[str, list[Path]]:
    """A hash of a module without its comments and docstrings, and the files that it imports."""
    tree = ast.parse(path.read_bytes(), path)
    files = [file for module in imported_modules(tree) for file in _files(module, path)]
    return digest(plain_tree(tree)), files


def _files(module: str, importer: Path) -> Iterator[Path]:
    is_ours = module.partition(".")[0] == "cabits"
    stem = (_PACKAGE.parent if is_ours else importer.parent).joinpath(*module.split("."))
    # Our own code names the very modules it uses; a user's gets them through their package.
    names_modules = importer.name != "__init__.py" and (
        importer.is_relative_to(_PACKAGE) or importer.is_relative_to(SCRIPTS)
    )
    if names_modules and not is_ours:
        return
    candidates = [stem.with_suffix(".py"), *([] if names_modules else [stem / "__init__.py"])]
    yield from filter(Path.is_file, candidates)
