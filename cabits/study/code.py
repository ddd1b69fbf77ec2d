"""Hashes of what code says, with all that it imports, apart from comments and layout."""

import ast
import hashlib
from collections.abc import Iterator
from copy import copy
from functools import cache
from pathlib import Path
from typing import Any

from cabits.checking.errors import InputError
from cabits.files import reason
from cabits.study.model import digest

DATA_FILES = "DATA_FILES"  # a user's module names in this list the files that it reads
_PACKAGE = Path(__file__).parents[1]


def fingerprint(*paths: Path) -> str:
    """Changes with these files, and with all that they import of cabits or of the user's code."""
    trees: dict[Path, ast.Module] = {}
    for path in paths:
        trees |= _reached(path.absolute(), tree_of(path), into_cabits=True)
    return digest(sorted([*map(_digest_of, trees.values()), *_data(trees)]))[:16]


def function_digest(path: Path, name: str, idle_imports: bool = False) -> str:
    """Changes with a user's function and what it uses, but not with cabits or other functions."""
    statements = tree_of(path).body
    used = [s for s in statements if not isinstance(s, ast.FunctionDef) or s.name == name]
    names = set()
    for statement in used:
        names |= {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
        used += [s for s in statements if getattr(s, "name", None) in names and s not in used]
    body = [s for s in statements if s in used]
    if not idle_imports:
        body = [kept for statement in body for kept in _without_idle_imports(statement, names)]
    trees = _reached(path.absolute(), ast.Module(body, []), into_cabits=False)
    return digest([*_plain(list(trees.values())), *_data(trees)])[:16]


def content_of(*paths: str | Path) -> str:
    return hashlib.sha256(b"".join(Path(path).read_bytes() for path in paths)).hexdigest()[:16]


def tree_of(path: Path) -> ast.Module:
    try:
        return _parsed(path.read_bytes())
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {reason(error)}") from None
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path}: is not valid Python: {error}") from None


_our_tree = cache(tree_of)  # unlike a user's files, cabits is read once


@cache
def _parsed(source: bytes) -> ast.Module:
    return ast.parse(source)


@cache
def _digest_of(tree: ast.Module) -> str:
    return digest(_plain(tree))


def _without_idle_imports(statement: ast.stmt, names: set[str]) -> list[ast.stmt]:
    if not isinstance(statement, ast.Import | ast.ImportFrom):
        return [statement]
    kept = copy(statement)
    kept.names = [a for a in kept.names if (a.asname or a.name).partition(".")[0] in {*names, "*"}]
    return [kept] if kept.names else []


def _reached(first: Path, tree: ast.Module, into_cabits: bool) -> dict[Path, ast.Module]:
    """A user's modules are looked for beside the first file, and in the working folder."""
    trees, paths = {first: tree}, [first]
    for path in paths:
        roots = (first.parent, Path.cwd())
        found = (
            _imported_by_us(path) if _is_ours(path) else set(_imported(path, trees[path], roots))
        )
        for new in sorted(found - trees.keys()):
            if into_cabits or not _is_ours(new):
                trees[new] = _our_tree(new) if _is_ours(new) else tree_of(new)
                paths.append(new)
    return trees


@cache
def _imported_by_us(path: Path) -> set[Path]:
    return set(_imported(path, _our_tree(path), ()))


def _imported(importer: Path, tree: ast.Module, roots: tuple[Path, ...]) -> Iterator[Path]:
    for level, module, names in _imports(tree):
        is_cabits = not level and module[0] == "cabits"
        folders = [importer.parents[level - 1]] if level else roots
        for folder in [_PACKAGE.parent] if is_cabits else folders:
            stem = folder.joinpath(*module)
            members = [_file(stem / name) for name in names]
            yield from filter(None, members)
            # Inside cabits a package's `__init__` only gathers names, and `cabits` gathers all.
            is_passed = (names and all(members)) or (module == ["cabits"] and _is_ours(importer))
            if not (is_cabits and is_passed) and (file := _file(stem)):
                yield file
            for depth in range(1, 0 if is_cabits else len(module)):
                package = _file(folder.joinpath(*module[:depth]))
                yield from [package] if package and _plain(tree_of(package).body) else []


@cache
def _imports(tree: ast.Module) -> list[tuple[int, list[str], list[str]]]:
    """For each import: its leading dots, the parts of its module, and the names that it takes."""
    found, nodes = [], list[ast.AST](tree.body)
    for node in nodes:
        nodes += [child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr)]
        if isinstance(node, ast.Import):
            found += [(0, alias.name.split("."), list[str]()) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = node.module.split(".") if node.module else []
            found.append((node.level, module, [alias.name for alias in node.names]))
    return found


def _file(stem: Path) -> Path | None:
    return next(filter(Path.is_file, (stem / "__init__.py", Path(f"{stem}.py"))), None)


@cache
def _is_ours(path: Path) -> bool:
    return path.is_relative_to(_PACKAGE)


def _data(trees: dict[Path, ast.Module]) -> Iterator[str]:
    for path, tree in trees.items():
        for statement in () if _is_ours(path) else tree.body:
            if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.value:
                target = getattr(statement, "targets", None) or [vars(statement)["target"]]
                if getattr(target[0], "id", None) == DATA_FILES:
                    yield from _contents(path, statement.value)


def _contents(module: Path, listed: ast.expr) -> Iterator[str]:
    try:
        names = ast.literal_eval(listed)
        files = [Path(name) for name in ([names] if isinstance(names, str) else sorted(names))]
    except (ValueError, TypeError):
        cause = f'{DATA_FILES} must be a plain list of names, such as ["answers.csv"]'
        raise InputError(f"{module.name}: {cause}") from None
    for file in files:
        places = [*filter(Path.is_file, dict.fromkeys([module.parent / file, file.absolute()]))]
        if not places:
            raise InputError(f"{module.name}: {DATA_FILES} names {file}, which is not a file")
        yield content_of(*places)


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
