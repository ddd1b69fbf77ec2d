"""Lines of numbers, from text as editors, spreadsheets, numpy and pandas save it."""

import codecs
import math
import re
from functools import lru_cache
from typing import NamedTuple

from cabits.checking.errors import InputError

_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])|//|^\s*%")  # but no spreadsheet error, as #REF!
_MISSING = ("nan", "na", "n/a", "null", "none", "inf")
_SEPARATOR = re.compile(r"\s*[,;|]\s*|\s+")
_WRAPPING = str.maketrans("[](){}", " " * 6, "\"'\ufeff\u200b\x1a")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


class Line(NamedTuple):
    number: int  # from 1, as an editor counts
    words: list[str]


class Text(NamedTuple):
    header: list[str]  # empty if there is none
    lines: list[Line]


def read_text(content: bytes, source: str) -> Text:
    """Without comments, blank lines, the header, and a data frame's index column."""
    lines = [
        Line(number, words)
        for number, line in enumerate(re.split(r"\r*\n|\r", _decoded(content, source)), start=1)
        if (words := _words(line))
    ]
    first = 0
    while first + 1 < len(lines) and _is_header(lines[first], lines[first + 1], first == 0):
        first += 1
    header, lines = lines[first - 1].words if first else [], lines[first:]
    if header[:1] == [""]:
        header, lines = header[1:], [Line(number, words[1:]) for number, words in lines]
    if not any(line.words for line in lines):
        raise InputError(f"{source}: holds no numbers")
    return Text(header, lines)


def whole_numbers(line: Line, limit: int, what: str, source: str) -> list[int]:
    """The line's values, each below `limit`. `what` says what a value should have been."""
    values = list(map(_value, line.words))
    for word, value in zip(line.words, values, strict=True):
        if not (0 <= value < limit and value == int(value)):
            shown = repr(word[:20] + "..." * (len(word) > 20)) if word else "an empty field"
            raise InputError(f"{source}, line {line.number}: {shown} is not {what}")
    return list(map(int, values))


def _decoded(content: bytes, source: str) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    # Other encodings differ only in letters, which can stand only in a header or a comment.
    text = content.decode(encoding, errors="replace")
    if "\0" in text:
        raise InputError(f"{source}: is neither text nor a .npy file")
    return text


def _words(line: str) -> list[str]:
    text = _COMMENT.split(line, maxsplit=1)[0].translate(_WRAPPING).rstrip(" \t\xa0,;|")
    if ";" in text:
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)  # decimal commas
    if not text.strip():
        return [""] if line.strip() == '""' else []
    # A tab before a name or a column number stands for the empty title of an index column.
    untitled = re.match(r"\t([^\W\d]|0\t1\t2|0$)", text)
    return [""] * bool(untitled) + _SEPARATOR.split(text.strip())


@lru_cache(maxsize=1 << 16)
def _value(word: str) -> float:
    if _NUMBER.fullmatch(word):
        return float(word)
    return {"true": 1, "false": 0}.get(word.lower(), math.nan)


def _is_header(line: Line, following: Line, is_first: bool) -> bool:
    """Names, or a data frame's column numbers. A mistyped line of values must not pass for one."""
    untitled = line.words[0] == ""
    if not (words := line.words[untitled:]):
        return False
    if len(following.words) == len(line.words) and (untitled or len(words) > 2):
        counting = [str(number) for number in range(len(words) + 1)]
        if words in (counting[:-1], counting[1:]):
            return True
    names = [word for word in words if math.isnan(_value(word))]
    return (
        words[0] in names
        and words[0].lower() not in _MISSING
        and re.match(r"[^\W\d]|[-=*]{2}", words[0]) is not None
        and not re.search(r"[01]{5}", words[0])
        and len(words) - len(names) <= len(names) * is_first  # a title may hold a number
    )
