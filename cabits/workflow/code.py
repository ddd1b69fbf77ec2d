"""Fingerprints of code, since Snakemake does not see what a script imports."""

import ast
import hashlib
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from cabits.study.model import digest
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
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return digest(_plain(tree)), [file for name in names for file in _files(name, path)]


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


def _plain(node: Any) -> Any:
    """A syntax tree as lists. Unlike `ast.dump` and `ast.unparse`, the same in every Python."""
    if isinstance(node, list):
        return [_plain(item) for item in node if not _is_bare_text(item)]
    if isinstance(node, ast.Constant):
        return ascii(node.value)
    if isinstance(node, ast.JoinedStr):  # some versions pad an f-string with empty pieces
        return ["f", *(_plain(piece) for piece in node.values if getattr(piece, "value", 0) != "")]
    if isinstance(node, ast.AST):
        fields = {key: _plain(value) for key, value in ast.iter_fields(node)}
        return [type(node).__name__, {k: v for k, v in fields.items() if v not in (None, [])}]
    return node


def _is_bare_text(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
