"""Nested lists as JSON, Python, numpy, Mathematica, R and MATLAB write them."""

import json
import math
import re
from typing import Any, NamedTuple

from cabits.formats.text import Line, uncommented

MOST_DEPTH = 8
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_KEYS = ("genome", "genomes", "sites", "codons", "ic", "ics", "cells", "grid", "rule", "table")
_DECORATION = re.compile(
    r"\A\s*(Out\[\d+\]|[^\W\d][\w.]*)\s*(=|:|<-)"
    r"|\b(dtype|shape)=(\([\d, ]*\)|[\w.'\"]+)"
    r"|\b(c|(np\.|numpy\.|torch\.)?(array|tensor))(?=\()"
    r"|\\(?=\n)",
)
_LABELLED = r"""[\[({][^\[\](){}]*[\])}][\s,;"']*+[^\[\](){}]"""
_MATHEMATICA_COMMENT = re.compile(r"\(\*.{0,999}?\*\)", re.S)


class Lists(NamedTuple):
    """`shape` is that of the lists around the rows. One flat list has none, and a row a line."""

    shape: tuple[int, ...]
    rows: list[Line]


def is_lists(text: str) -> bool:
    """Not if a label follows the first list, as in a line of a table."""
    text = _undecorated(text).lstrip()
    return text[:1] in _CLOSERS and not re.match(_LABELLED, text)


def read_lists(text: str) -> Lists:
    """Several lists in a row count as a list of them."""
    text = _without_objects(_undecorated(uncommented(text)))
    text = re.sub(r"\b(?:np|numpy)\.\w+\(([\w.+-]+)\)", r"\1", text)
    pieces = re.split(r"([\[\](){}])", text)  # text and brackets by turns
    number, opened, inner_lists = 1, [""], [0]
    sizes: dict[int, int] = {}
    leaves: list[tuple[int, int, str]] = []  # depth, line and text of each innermost list
    for place, piece in enumerate(pieces):
        if place % 2 == 0:
            is_empty = not piece.strip(" \t\n,;\"'")
            if not is_empty and pieces[place - 1] in _CLOSERS:
                leaves.append((len(opened), number, piece))
            elif not is_empty:
                raise ValueError(f"line {number}: has {piece.strip()[:20]!r} where a list belongs")
            number += piece.count("\n")
        elif piece in _CLOSERS:
            if len(opened) > MOST_DEPTH:
                raise ValueError(f"line {number}: has lists more than {MOST_DEPTH} deep")
            inner_lists[-1] += 1
            opened.append(piece)
            inner_lists.append(0)
        elif piece != _CLOSERS.get(opened.pop()):
            raise ValueError(f"line {number}: has a {piece} that matches no bracket")
        elif (count := inner_lists.pop()) and sizes.setdefault(len(opened), count) != count:
            raise ValueError(f"line {number}: ends {count} lists, not {sizes[len(opened)]}")
    if len(opened) > 1:
        raise ValueError(f"line {number}: ends before its {opened[-1]} is closed; is it cut short?")
    # A level that holds one list says nothing, as with the parentheses of `array([...])`.
    levels = (inner_lists[0], *(sizes[depth] for depth in sorted(sizes)))
    if len({depth for depth, _, _ in leaves}) != 1 or len(leaves) != math.prod(levels):
        raise ValueError("has an empty list, or lists of unequal depth")
    shape = tuple(size for size in levels if size > 1)
    if shape:
        return Lists(shape, [Line(line, [piece.strip(" \t\n,;")]) for _, line, piece in leaves])
    _, first, piece = leaves[0]
    rows = [
        Line(line, [row.strip(" \t,")])
        for line, whole in enumerate(piece.split("\n"), start=first)
        for row in whole.split(";")
        if row.strip(" \t,")
    ]
    return Lists((len(rows),) if ";" in piece else (), rows)


def _undecorated(text: str) -> str:
    for unwanted in (_MATHEMATICA_COMMENT, _DECORATION):
        text = unwanted.sub(lambda match: "\n" * match[0].count("\n"), text)
    return text


def _without_objects(text: str) -> str:
    """Each JSON object gives way to the list that it holds."""
    if not re.search(r'\{\s*"[^"]*"\s*:', text):
        return text

    def its_list(members: dict[str, Any]) -> Any:
        keys = [key for key, value in members.items() if isinstance(value, list)]
        chosen = [key for key in members if key.lower() in _KEYS and key in keys] or keys
        if len(chosen) > 1:
            raise ValueError(f"has several lists ({', '.join(chosen)}); keep one")
        return members[chosen[0]] if chosen else None

    one_a_line = re.sub(r"\}\s*\n\s*\{", "},\n{", text)
    try:
        lists = json.dumps(json.loads(f"[{one_a_line}]", object_hook=its_list))
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(f"is damaged JSON: {error}") from None
    if not re.search(r"\d|true|false", lists):
        raise ValueError("is JSON with no list of values")
    return lists
