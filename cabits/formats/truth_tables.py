"""Rules as truth tables: each neighbourhood beside its output, in any order."""

import re
from statistics import mode

from cabits.formats.text import Line, is_numeric, uncommented, value_of, with_decimal_points

MOST_CHARACTERS = 200_000
_ARROW = r"(?:-+>|=>|[→⇒↦⟶:=])"
_NAMING = r"^\s*[^\W\d][\w ]*[:=]?\s*(?=[\[({])|^\W*[^\W\d]\D*(?=([\d.]+\W+){7}\d)"
_OUTPUT = re.compile(r"next|new|out|result|'$|t\+1", re.I)
# What a header may call the cells of a 3x3 neighbourhood, in the order of a table's bits.
_PLACES = "nw n|north ne w|west|l|left c|cent(re|er)|self|middle e|east|r|right sw s|south se"


def is_truth_table(text: str) -> bool:
    """Also for one with mistakes, so that its reader can name them."""
    if len(text) > MOST_CHARACTERS or re.match(r"\s*(bits|chance)\b", text, re.I):
        return False
    if len(rows := _rows(text)[1]) < 2:
        return False
    neighbourhoods = ["".join(row.fields[:-1]) for row in rows]
    size = mode(map(len, neighbourhoods))
    sound = [cells for cells in neighbourhoods if not cells.strip("01")]
    if size not in (3, 5, 7, 9) or len(sound) <= len(rows) / 2:
        return False
    is_set_apart = all(len(row.fields) == 2 and len(row.fields[1]) < size for row in rows[:2])
    is_whole = abs(len(rows) - 2**size) <= 1 and len(set(sound)) >= 2**size - 1
    return is_set_apart or is_whole or len(re.findall(_ARROW, text)) >= len(rows)


def read_truth_table(text: str) -> list[float]:
    """Each neighbourhood's chance of a 1, that of all zeros first."""
    header, rows = _rows(uncommented(text))
    order, outputs = _order(header, len(rows[0].fields)), dict[str, float]()
    size = mode(len("".join(row.fields[:-1])) for row in rows)
    for number, fields in rows:
        *cells, output = [fields[n] for n in order] if len(fields) == len(order) else fields
        bits = "".join(cells).zfill(size * (len(cells) == 1))  # spreadsheets drop leading zeros
        if len(bits) != size or bits.strip("01") or not 0 <= value_of(output) <= 1:
            raise ValueError(f"line {number}: is not {size} cells of 0 or 1, and their output")
        if outputs.setdefault(bits, value_of(output)) != value_of(output):
            raise ValueError(f"line {number}: gives the neighbourhood {bits} a second output")
    wanted = [f"{row:0{size}b}" for row in range(2**size)]
    if missing := [bits for bits in wanted if bits not in outputs]:
        raise ValueError(f"is a truth table with no row for {', '.join(missing[:4])}")
    return [outputs[bits] for bits in wanted]


def _rows(text: str) -> tuple[list[str], list[Line]]:
    """The header, and a row for each neighbourhood, however those were laid out."""
    header, rows = list[str](), list[Line]()
    for number, line in enumerate(text.split("\n"), start=1):
        line = re.sub(r"(?i)\btrue\b", "1", re.sub(r"(?i)\bfalse\b", "0", line))
        line = re.sub(_NAMING, "", with_decimal_points(line))
        line = re.sub(rf"(?<=[\d\])}}])[\s\"']*{_ARROW}[\s\"']*([\w.]+)", r" \1\n", line)
        for part in re.split(r"\n|[\])}][\s,;]*(?=[\[({])", line):
            words = re.findall(r"[^\W\d][\w'+-]*|-?[\w.][\w.+-]*", part)
            is_counting = len(words) > 2 and words == list(map(str, range(len(words))))
            if not rows and (is_counting or not all(map(is_numeric, words))):
                header = words
            elif words:
                rows.append(Line(number, [re.sub(r"\.0*(e\+0+)?$", "", word) for word in words]))
    table = [row.fields for row in rows]
    if len(rows) == 1 and len(table[0][0]) > 2:
        table = [table[0][place : place + 2] for place in range(0, len(table[0]), 2)]
    elif len(rows) > 1 and len(set(map(len, table))) == 1:
        turned, first = list(map(list, zip(*table, strict=True))), {row[0] for row in table}
        is_whole = len({tuple(row[:-1]) for row in turned}) == len(turned) == 2 ** (len(rows) - 1)
        if len(turned) > 6 and (len(rows) == 2 or is_whole):
            table = turned
        elif len(turned) > 2 and len(first - {"0"} | {str(len(rows))}) == len(rows) > 6:
            table = [row[1:] for row in table]  # without the rows' numbers
    if table and all(len(row) == 2 for row in table) and len(table[-1][0]) == 1 < len(table[-1][1]):
        table = [row[::-1] for row in table] if table[-1][1].isdigit() else table
    return header, [Line(rows[n % len(rows)].number, row) for n, row in enumerate(table)]


def _order(header: list[str], width: int) -> list[int]:
    """The columns from left to right, and then the output, where the header names them so."""
    names, order = header[-width:], list(range(width))
    if len(names) < width or width == 2:
        return order
    if len(outputs := [n for n in order if _OUTPUT.search(names[n])]) == 1:
        order.append(order.pop(outputs[0]))
    places = {
        place: n
        for n in order[:-1]
        for place, name in enumerate(_PLACES.split())
        if re.fullmatch(name, names[n], re.I)
    }
    if len(places) == width - 1 and sorted(places) not in ([3, 4, 5], list(range(9))):
        raise ValueError("is a table for a neighbourhood that is neither a line nor 3x3")
    return [places[n] for n in sorted(places)] + order[-1:] if len(places) == width - 1 else order
