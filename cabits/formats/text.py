"""Lines of fields, from text as editors, spreadsheets, numpy and pandas save it."""

import codecs
import math
import re
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from cabits.checking.errors import InputError

MISSING = ("nan", "na", "n/a", "null", "none", "inf")
# Not a spreadsheet's error, as #REF!, nor a label, as `run #2`.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])(?<![^\W\d] #(?=\d))|//|^\s*%")
_DELIMITERS = (";", "\t", "|", ",")
_SEPARATOR = re.compile(r"\s*[,;|]\s*|\s+")
_WRAPPING = str.maketrans("[](){}", " " * 6, "\"'")
_LOOKALIKES = str.maketrans("\u2212\u2013\u201c\u201d\xa0", '--"" ', "\ufeff\u200b\x1a")
_GROUP = re.compile(r'"[^"]*"|\[[^\[\]]*\]|\{[^{}]*\}')
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_DECIMAL_COMMA = re.compile(r'(?<![^;\t])( *"?[+-]?\d+),(\d+(?:[eE][+-]?\d+)?"? *)(?![^;\t])')
_ZERO_DECIMALS = re.compile(r'("-?\d+,0+",)+"-?\d+,0+"|(-?\d+,0+ +)+-?\d+,0+')
_NAMING = re.compile(r"(?!Unnamed)([^\W\d][\w .-]{0,60})[:=]\s*(?=[-+\d\[({])")


class Line(NamedTuple):
    number: int  # from 1, as an editor counts
    fields: list[str]  # with their quotes; one may hold a whole list

    @property
    def words(self) -> list[str]:
        return words_in(",".join(self.fields))


class Text(NamedTuple):
    header: list[str]  # empty if there is none
    lines: list[Line]


def decoded(content: bytes, source: str) -> str:
    """With plain line ends, spaces, quotes and minus signs."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # Code pages differ only in letters, which can stand only in a name or a comment.
        text = content.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")
    if content.startswith(b"PK\3\4"):
        raise InputError(f"{source}: is a workbook or an archive; save it as CSV or .npy")
    if "\0" in text:
        raise InputError(f"{source}: is neither text nor a .npy, PNG or PBM file")
    return re.sub(r"\r+\n?", "\n", text.translate(_LOOKALIKES))


def uncommented(text: str) -> str:
    """Every line keeps its number."""

    def cut(line: str) -> str:
        comment = _COMMENT.search(re.sub(r'"[^"]*"', lambda quoted: "_" * len(quoted[0]), line))
        return line[: comment.start()] if comment else line

    return "\n".join(map(cut, text.split("\n"))) if re.search("[#/%]", text) else text


def read_text(text: str, source: str) -> Text:
    """Without comments, blank lines, the header, and a data frame's index column."""
    lines = _lines(uncommented(text))
    first = 0
    while first + 1 < len(lines) and _is_header(lines[first], lines[first + 1], first == 0):
        first += 1
    header, lines = list(map(bare, lines[first - 1].fields)) if first else [], lines[first:]
    while header[:1] == [""]:
        header, lines = header[1:], [Line(number, fields[1:]) for number, fields in lines]
    if not any(line.fields for line in lines):
        raise InputError(f"{source}: holds no numbers")
    return Text(header, lines)


def whole_numbers(
    words: list[str], number: int, allowed: range, what: str, source: str
) -> list[int]:
    """The values on line `number`. `what` says what each should have been."""
    values = {word: value_of(word) for word in dict.fromkeys(words)}
    for word, value in values.items():
        if word == "...":
            raise InputError(f"{source}, line {number}: has ... where printing left values out")
        if not (value.is_integer() and int(value) in allowed):
            shown = repr(word[:20] + "..." * (len(word) > 20)) if word else "an empty field"
            raise InputError(f"{source}, line {number}: {shown} is not {what}")
    return [int(values[word]) for word in words]


def bare(field: str) -> str:
    return field.translate(_WRAPPING).strip()


def words_in(field: str) -> list[str]:
    return _SEPARATOR.split(bare(field))


def is_numeric(field: str) -> bool:
    return not any(math.isnan(value_of(word)) for word in words_in(field))


@lru_cache(maxsize=1 << 16)
def value_of(word: str) -> float:
    """NaN for what is no number."""
    if _NUMBER.fullmatch(word):
        return float(word)
    return {"true": 1.0, "false": 0.0}.get(word.lower(), math.nan)


def _lines(text: str) -> list[Line]:
    # pandas saves an array as numpy prints it, over several lines.
    text = re.sub(r'(?m)^(?:[^"\n]*"(?:\[[^"]*|[^"\n]*)")++.*', _on_one_line, text)
    rows = [row.rstrip(" \t,;|") for row in text.split("\n")]
    # A header with commas alone, and as many in each row, shows that none is a decimal comma.
    sample = _sample(rows)
    commas = {row.count(",") for row in sample}
    if len(commas) > 1 or commas == {0} or re.search(r"[;\t]|^[-\d]", "".join(sample[:1])):
        rows = list(map(_with_decimal_points, rows))
    counts = {mark: sum(mark in row for row in _sample(rows)) for mark in _DELIMITERS}
    delimiter = max(counts, key=counts.__getitem__) if any(counts.values()) else " "
    lines = (Line(number, _fields(row, delimiter)) for number, row in enumerate(rows, start=1))
    return [line for line in lines if line.fields]


def _sample(rows: list[str]) -> list[str]:
    """The first rows, without what stands in quotes or brackets."""
    return [_GROUP.sub("0", row).strip() for row in islice(filter(None, rows), 20)]


def _on_one_line(match: re.Match[str]) -> str:
    return match[0].replace("\n", " ") + "\n" * match[0].count("\n")


def _with_decimal_points(row: str) -> str:
    if ";" in row or "\t" in row:
        return _DECIMAL_COMMA.sub(r"\1.\2", row)
    return re.sub(r"(?<=\d),(?=0)", ".", row) if _ZERO_DECIMALS.fullmatch(row.strip()) else row


def _fields(row: str, delimiter: str) -> list[str]:
    if not bare(row).strip(" \t,;|"):
        return [""] if row.strip() == '""' else []
    # A tab before a name or a column number stands for the empty title of an index column.
    first = [""] if re.match(r'\t"?([^\W\d]|0\t1\t2|0$)', row) else []
    row = row.strip()
    if naming := _NAMING.match(row):
        first, row = [naming[1]], row[naming.end() :]
    masked = _GROUP.sub(lambda group: group[0].replace(delimiter, "\0"), row)
    fields = (field.replace("\0", delimiter).strip(" \t,") for field in masked.split(delimiter))
    return first + [field for field in fields if field or not delimiter.isspace()]


def _is_header(line: Line, following: Line, is_first: bool) -> bool:
    """Names, or a data frame's column numbers. A mistyped line of values must not pass for one."""
    untitled = bare(line.fields[0]) == ""
    if not (fields := list(filter(None, map(bare, line.fields)))):
        return False
    numbers = list(filter(is_numeric, fields))
    if len(following.fields) == len(line.fields) and (untitled or len(numbers) > 2):
        counting = [str(number) for number in range(len(numbers) + 1)]
        is_cells = len(numbers) < 3 and bare(following.fields[0]) == ""
        if numbers and numbers in (counting[:-1], counting[1:]) and not is_cells:
            return True
    if numbers and list(map(is_numeric, line.fields)) == list(map(is_numeric, following.fields)):
        return False  # labelled values, like the next line
    return (
        not is_numeric(fields[0])
        and fields[0].lower() not in MISSING
        and re.match(r"[^\W\d]|[-=*]{2}", fields[0]) is not None
        and not re.search(r"[01]{5}|([01] ){4}", fields[0])
        and len(numbers) <= (len(fields) - len(numbers)) * is_first  # a title may hold a number
        and all(len(number) < 12 and len(words_in(number)) == 1 for number in numbers)
    )
