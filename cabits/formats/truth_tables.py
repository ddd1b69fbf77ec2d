"""Rules as truth tables: each neighbourhood beside its output, in any order."""

import re
from collections.abc import Iterator
from statistics import mode

from cabits.formats.text import Line, is_numeric, uncommented, value_of, with_decimal_points

MOST_CHARACTERS = 200_000
_ARROW = r"(?:-+>|=>|[→⇒↦⟶:=])"
_DRAWN_ROW = re.compile(rf"(?m)^ *[#█■.·□]{{3,9}} *{_ARROW} *[#█■.·□] *$")
_AS_DIGITS = str.maketrans("#█■.·□", "111000")
_NAMING = r"^\s*[^\W\d][\w ]*[:=]?\s*(?=[\[({])|^\W*[^\W\d]\D*(?=([\d.]+\W+){7}\d)"
_OUTPUT = re.compile(r"next|new|out|result|'$|t\+1", re.I)
# What a header may call the cells of a 3x3 neighbourhood, in the order of a table's bits.
_PLACES = "nw n|north ne w|west|l|left c|cent(re|er)|self|middle e|east|r|right sw s|south se"
Table = list[list[str]]


def is_truth_table(text: str) -> bool:
    """Also for one with mistakes, so that its reader can name them."""
    if len(text) > MOST_CHARACTERS or re.match(r"\s*(bits|chance)\b", uncommented(text), re.I):
        return False
    if len(rows := _rows(text)) < 2:
        return False
    neighbourhoods = ["".join(row.fields[:-1]) for row in rows]
    size = mode(map(len, neighbourhoods))
    sound = [cells for cells in neighbourhoods if not cells.strip("01")]
    if size not in (3, 5, 7, 9) or len(sound) <= len(rows) / 2:
        return False
    is_set_apart = all(len(row.fields) == 2 and len(row.fields[1]) < size for row in rows[:2])
    is_whole = abs(len(rows) - 2**size) <= 1 and len(set(sound)) >= 2**size - 1
    return is_set_apart or is_whole or len(re.findall(_ARROW, uncommented(text))) >= len(rows)


def read_truth_table(text: str) -> list[float]:
    """Each neighbourhood's chance of a 1, that of all zeros first."""
    rows, outputs = _rows(text), dict[str, float]()
    size = mode(len("".join(row.fields[:-1])) for row in rows)
    for number, (*cells, output) in rows:
        bits = "".join(cells).zfill(size * (len(cells) == 1))  # spreadsheets drop leading zeros
        if len(bits) != size or bits.strip("01") or not 0 <= value_of(output) <= 1:
            raise ValueError(f"line {number}: is not {size} cells of 0 or 1, and their output")
        if outputs.setdefault(bits, value_of(output)) != value_of(output):
            raise ValueError(f"line {number}: gives the neighbourhood {bits} a second output")
    wanted = [f"{row:0{size}b}" for row in range(2**size)]
    if missing := [bits for bits in wanted if bits not in outputs]:
        raise ValueError(f"is a truth table with no row for {', '.join(missing[:4])}")
    return [outputs[bits] for bits in wanted]


def _rows(text: str) -> list[Line]:
    """For each neighbourhood its cells and then its output, however those were laid out."""
    text = uncommented(_DRAWN_ROW.sub(lambda row: row[0].translate(_AS_DIGITS), text))
    header, rows = list[str](), list[Line]()
    for number, line in enumerate(text.split("\n"), start=1):
        line = re.sub(r"(?i)\btrue\b", "1", re.sub(r"(?i)\bfalse\b", "0", line))
        line = re.sub(_NAMING, "", with_decimal_points(line))
        line = re.sub(rf"(?<=[\d\])}}])[\s\"']*{_ARROW}[\s\"']*([\w.]+)", r" \1\n", line)
        for part in re.split(r"\n|[\])}][\s,;]*(?=[\[({])", line):
            words = re.findall(r"[^\W\d][\w'+-]*|-?[\w.][\w.+-]*", part)
            is_counting = len(words) > 2 and words == list(map(str, range(len(words))))
            if not rows and (is_counting or not all(map(is_numeric, words))):
                header = re.findall(r"[\w'+-]+", re.sub(r"[\[\](){}]", "", part))
            elif words:
                rows.append(Line(number, [re.sub(r"\.0*([eE]\+0+)?$", "", word) for word in words]))
    if not rows:
        return []
    table = _upright([row.fields for row in rows])
    order = _order(header, table)
    table = [[row[n] for n in order] if len(row) == len(order) else row for row in table]
    table = next(filter(_is_whole, _readings(table)), table)
    return [Line(rows[n % len(rows)].number, row) for n, row in enumerate(table)]


def _upright(table: Table) -> Table:
    """With a row for each neighbourhood, and without the rows' numbers."""
    if len(table) == 1 and len(table[0][0]) > 2:
        return [table[0][place : place + 2] for place in range(0, len(table[0]), 2)]
    if len(table) > 1 and len(set(map(len, table))) == 1:
        turned = list(map(list, zip(*table, strict=True)))
        if len(turned) > 6 and (len(table) == 2 or _is_whole(turned)):
            return turned
        if len(turned) > 2 and len({*turned[0]} - {"0"} | {str(len(table))}) == len(table) > 6:
            return [row[1:] for row in table]
    return table


def _readings(table: Table) -> Iterator[Table]:
    """As it stands; with the output first; with each row in one word; with decimal numbers."""
    yield table
    yield [row[1:] + row[:1] for row in table]
    yield [list("".join(row)) for row in table]
    numbers, size = [row[0] for row in table], len(table).bit_length() - 1
    # Numbers that count up from 0 may be just an index, beside a table that runs either way.
    counting = list(map(str, range(len(table))))
    is_numbered = numbers != counting and {*numbers} == {*counting}
    if is_numbered and all(value_of(row[-1]) <= 1 for row in table):
        yield [[f"{int(number):0{size}b}", *rest] for number, *rest in table]


def _is_whole(table: Table) -> bool:
    size = len(table).bit_length() - 1
    wanted = (f"{row:0{size}b}" for row in range(2**size))
    return size > 2 and sorted("".join(row[:-1]) for row in table) == list(wanted)


def _order(header: list[str], table: Table) -> list[int]:
    """The columns from left to right, and then the output, where the header names them so."""
    order = list(range(width := len(table[0])))
    if len(header) < width or width < 4:
        return order
    names = header[-width:]
    if len(outputs := [n for n in order if _OUTPUT.search(names[n])]) == 1:
        order.append(order.pop(outputs[0]))
    offsets = {int(re.findall(r"[+-]\d\b|$", names[n])[0] or 0): n for n in order[:-1]}
    places = {
        place: n
        for n in order[:-1]
        for place, name in enumerate(_PLACES.split())
        if re.fullmatch(name, names[n], re.I)
    }
    if len(table) == 2 ** len(places) >= 8 and sorted(places) not in ([3, 4, 5], list(range(9))):
        raise ValueError("is a table for a neighbourhood that is neither a line nor 3x3")
    known = next((by for by in (places, offsets) if len(by) == width - 1), None)
    return [known[key] for key in sorted(known)] + order[-1:] if known else order
