"""Tasks that a user writes as a function, and names as `file.py:function`.

Only `keywords_for` and `check_task` run the user's code. Reading a config or a table does not.
"""

import ast
import sys
import traceback
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from runpy import run_path
from typing import Any

import numpy as np

from cabits.automaton.arrays import Bits
from cabits.automaton.ics import draw_ics
from cabits.automaton.lattice import Lattice
from cabits.automaton.task import TASKS, Target, Task
from cabits.automaton.trial import Keywords
from cabits.checking.errors import InputError
from cabits.checking.spelling import suggestion
from cabits.files import reason
from cabits.study.model import digest
from cabits.study.syntax import imported_modules, plain_tree

TRIED_ICS = 7  # and one more, so that answers along the wrong axis cannot fit both


def keywords_for(task: str) -> Keywords:
    """What `classify` and the analyses need in order to follow this task."""
    return {"task": task} if task in TASKS else {"task": task, "target": _target(task)}


def check_task(task: str, lattices: Iterable[Lattice]) -> None:
    """Try a user's function on a few ICs of each lattice. Raises an InputError."""
    if task in TASKS:
        return
    target = _target(task)
    for lattice, count in product(lattices, (TRIED_ICS, TRIED_ICS + 1)):
        ics = draw_ics(lattice, count, "mix", rng=0, ties=True)
        if not np.array_equal(target(ics), target(ics)):
            raise InputError(f"{task}: gives different answers for the same ICs")


def task_digest(task: str) -> str | None:
    """Changes with the function and what it uses, but not with other functions of its file."""
    if task in TASKS:
        return None
    path, name = _place(task)
    statements = _tree(path).body
    used = [s for s in statements if not isinstance(s, ast.FunctionDef) or s.name == name]
    for statement in used:
        names = {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
        used += [s for s in statements if getattr(s, "name", None) in names and s not in used]
    trees, files = [ast.Module([s for s in statements if s in used], [])], {path}
    for tree in trees:
        stems = [path.parent.joinpath(*module.split(".")) for module in imported_modules(tree)]
        beside = {f for stem in stems for f in (stem.with_suffix(".py"), stem / "__init__.py")}
        # In a clone, cabits itself lies beside the file.
        ours = path.parent / "cabits"
        new = sorted(f for f in beside - files if f.is_file() and not f.is_relative_to(ours))
        trees += map(_tree, new)
        files.update(new)
    return digest(plain_tree(trees))[:16]


def _target(task: str) -> Target:
    path, name = _place(task)
    _tree(path)
    sys.path.append(str(path.parent))  # so that it can import its neighbours
    found = _guarded(task, run_path, str(path))
    if not callable(found.get(name)):
        functions = [s.name for s in _tree(path).body if isinstance(s, ast.FunctionDef)]
        hint = f"; {suggestion(name, functions)}" if functions else ""
        raise InputError(f"{path}: has no function {name!r}{hint}")

    def target(ics: Bits) -> Bits:
        try:
            return Task(task, lambda ics: _guarded(task, found[name], ics)).answers(ics)
        except InputError:
            raise
        except (ValueError, TypeError) as error:
            raise InputError(f"{task}: given ICs of shape {ics.shape}, {error}") from None

    return target


def _guarded(task: str, function: Any, argument: Any) -> Any:
    """Whatever the user's code raises becomes one line that says where."""
    try:
        return function(argument)
    except (Exception, SystemExit) as error:
        path, _ = _place(task)
        frames = [f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename) == path]
        line = f" at line {frames[-1].lineno}" if frames else ""
        raise InputError(f"{task}: raised {type(error).__name__}{line}: {error}") from None


def _place(task: str) -> tuple[Path, str]:
    file, _, name = task.rpartition(":")
    return Path(file), name


def _tree(path: Path) -> ast.Module:
    try:
        return ast.parse(path.read_bytes(), path)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {reason(error)}") from None
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path}: is not valid Python: {error}") from None
