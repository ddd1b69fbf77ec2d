"""What a Python file says, apart from its comments, docstrings and layout."""

import ast
from collections.abc import Iterator
from typing import Any


def imported_modules(tree: ast.AST) -> Iterator[str]:
    """`from a import b` gives a and a.b, since b may be a module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def plain_tree(node: Any) -> Any:
    """A syntax tree as lists. Unlike `ast.dump` and `ast.unparse`, the same in every Python."""
    if isinstance(node, list):
        return [plain_tree(item) for item in node if not _is_bare_text(item)]
    if isinstance(node, ast.Constant):
        return ascii(node.value)
    if isinstance(node, ast.JoinedStr):  # some versions pad an f-string with empty pieces
        return [
            "f",
            *(plain_tree(piece) for piece in node.values if getattr(piece, "value", 0) != ""),
        ]
    if isinstance(node, ast.AST):
        fields = {key: plain_tree(value) for key, value in ast.iter_fields(node)}
        return [type(node).__name__, {k: v for k, v in fields.items() if v not in (None, [])}]
    return node


def _is_bare_text(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
