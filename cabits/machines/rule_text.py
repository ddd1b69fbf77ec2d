"""Rules as people write them. A prefix says how to read the rest; without one, the form does.

A table gives the output for the all-zero neighbourhood first, and a Wolfram number gives it last.
"""

import re
from collections.abc import Callable

from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.checking.errors import InputError
from cabits.checking.spelling import fraction
from cabits.checking.warning import warn
from cabits.formats.plane_rules import golly_table, is_golly_rule
from cabits.formats.tables import from_chances, from_hex, from_table, from_wolfram, table_of
from cabits.machines.named import OTHER_RULES, PLANE, PUBLISHED_RULES, named

MOST_CHARACTERS = 20_000
TABLE_SIZES = (8, 32, 128, 512)  # for radius 1 to 4 in 1D; the last is also for 3x3 in 2D
Reader = Callable[[str, int | None, int | None], Machine]  # text, dimensions, radius


def looks_like_rule(text: str) -> bool:
    if _split(text)[0] or is_golly_rule(text) or _bits(text):
        return True
    words = text.split()
    if len(words) > 1 and sum(bool(re.fullmatch(r"\d{1,5}", w)) for w in words) > len(words) / 2:
        # Codons, unless they add up to a whole hex table.
        digits = _squeezed(text)
        is_whole = 4 * len(digits) in TABLE_SIZES and len(set(map(len, words))) == 1
        return is_whole and bool(re.fullmatch(r"\d*[a-f][0-9a-f]*", digits))
    match = re.fullmatch(r"(0x)?([0-9a-f]+)", _squeezed(text))
    return bool(match and (re.search(r"\d", text) or len(match[2]) >= 8))


def read_rule(text: str, dimensions: int | None = None, radius: int | None = None) -> Machine:
    """What is None follows from the rule; where it could be either, the rule is 1D."""
    prefix, rest = _split(text)
    try:
        if len(text) > MOST_CHARACTERS:
            raise ValueError(f"is past a rule's limit of {MOST_CHARACTERS:,} characters")
        return PREFIXES[prefix](rest, dimensions, radius)
    except ValueError as error:
        raise InputError(f"{_shortened(text)}: {error}") from None


def _read_wolfram(text: str, dimensions: int | None, radius: int | None) -> Machine:
    digits = _squeezed(text).replace(",", "")
    if not re.fullmatch(r"[0-9]{1,600}|0x[0-9a-f]+|0b[01]+", digits):
        raise ValueError("a rule's number is decimal, or begins with 0x or 0b")
    number = int(digits, {"0x": 16, "0b": 2}.get(digits[:2], 10))
    rows = (len(digits) - 2) * {"0x": 4, "0b": 1}.get(digits[:2], 0)
    if rows in TABLE_SIZES:
        return from_wolfram(number, _neighbourhood(rows, dimensions, radius))
    if radius is None and dimensions in (None, 1) and number > 255:
        raise ValueError("a rule's number above 255 needs its --radius")
    return from_wolfram(number, _neighbourhood(0, dimensions, radius))


def _read_table(text: str, dimensions: int | None, radius: int | None) -> Machine:
    if (bits := _bits(text)) and _fits(len(bits), dimensions, radius):
        return _read_bits(text, dimensions, radius)
    mirror = _read_wolfram(text, dimensions, radius)
    return from_table(table_of(mirror)[::-1], _neighbourhood(0, mirror.dimensions, mirror.radius))


def _read_hex(text: str, dimensions: int | None, radius: int | None) -> Machine:
    digits = _squeezed(text)
    rows = 4 * len(digits.removeprefix("0x"))
    return from_hex(digits, _neighbourhood(rows, dimensions, radius))


def _read_bits(text: str, dimensions: int | None, radius: int | None) -> Machine:
    bits = re.sub(r"[,;|\[\](){}]", "", _squeezed(text)).removeprefix("0b")
    if stray := re.search("[^01]", bits):
        raise ValueError(f"a written-out table has only 0 and 1, not {stray[0]!r}")
    lattice = _neighbourhood(len(bits), dimensions, radius)
    if lattice.inputs <= PLANE.inputs and len(bits) != 1 << lattice.inputs:
        raise ValueError(
            f"a table for {lattice.dimensions}D and radius {lattice.radius} has "
            f"{1 << lattice.inputs} entries, not {len(bits)}"
        )
    return from_table(list(map(int, bits)), lattice)


def _read_chances(text: str, dimensions: int | None, radius: int | None) -> Machine:
    text = re.sub(r"\s+%", "%", re.sub(r"[\[\](){}\"']", " ", text))
    # Beside semicolons, a comma is a decimal mark.
    words = re.split(r"[\s,;]+", text.replace(",", ".") if ";" in text else text)
    chances = []
    for number, word in enumerate(filter(None, words), start=1):
        try:
            chances.append(fraction(word))
        except ValueError as error:
            raise ValueError(f"chance number {number} {error}") from None
    if len(chances) not in TABLE_SIZES:
        raise ValueError(f"a table has 8, 32, 128 or 512 chances, not {len(chances)}")
    return from_chances(chances, _neighbourhood(len(chances), dimensions, radius))


def _read_rule_word(text: str, dimensions: int | None, radius: int | None) -> Machine:
    """`rule 45` is Wolfram's, but `rule` before anything long does not say much."""
    if re.fullmatch(r"[0-9]{1,3}|0x.*", _squeezed(text)):
        return _read_wolfram(text, dimensions, radius)
    if _squeezed(text).isdecimal() and not _bits(text):
        return _checked_order(_read_wolfram(text, dimensions, radius), text, "wolfram", "table")
    return _read_bare(text, dimensions, radius)


def _read_bare(text: str, dimensions: int | None, radius: int | None) -> Machine:
    if is_golly_rule(text):
        return from_table(golly_table(text), PLANE)
    digits, bits = _squeezed(text), _bits(text)
    fits_hex = _fits(4 * len(digits), dimensions, radius) and len(digits) > 2
    if bits and (bits != digits or _fits(len(bits), dimensions, radius)):
        machine = _read_bits(bits, dimensions, radius)
        is_short_word = len(bits) == 8 and bits in text and bits != bits[::-1]
        return _checked_order(machine, bits, "bits", "0b", is_doubtful=is_short_word)
    if re.fullmatch("0b[01]+", digits) and not (fits_hex and radius):
        if fits_hex:
            warn(f"{digits} is read as a Wolfram number in binary; for hex, write hex:{digits}")
        return _checked_order(_read_wolfram(text, dimensions, radius), text, "wolfram", "table")
    if digits.startswith("0x") or (fits_hex and re.fullmatch("[0-9]+|0b[01]+", digits)):
        as_bits = f", or bits:{_shortened(digits)}" if bits else ""
        raise ValueError(
            "could be a Wolfram number or a hex table, whose bits run in opposite order; write "
            f"wolfram:{_shortened(digits)} or hex:{_shortened(digits.removeprefix('0x'))}{as_bits}"
        )
    if not digits.isdecimal():
        if not any(3 * size <= 16 * len(digits) <= 4 * size for size in TABLE_SIZES):
            raise ValueError(f"a hex table has 2, 8, 32 or 128 digits, not {len(digits)}")
        return _checked_order(_read_hex(text, dimensions, radius), text, "hex", "wolfram:0x")
    try:
        return _checked_order(_read_wolfram(text, dimensions, radius), text, "wolfram", "table")
    except ValueError:
        if re.fullmatch("[01]{7,}", digits):  # more likely a table of the wrong length
            return _read_bits(text, dimensions, radius)
        raise


PREFIXES: dict[str, Reader] = {
    "": _read_bare,
    "rule": _read_rule_word,
    "wolfram": _read_wolfram,
    "table": _read_table,
    "hex": _read_hex,
    "bits": _read_bits,
    "chance": _read_chances,
}


def _checked_order(
    machine: Machine, text: str, taken: str, other: str, is_doubtful: bool = False
) -> Machine:
    """Warns if the bits make more sense the other way round. `taken` and `other` are prefixes."""
    table = table_of(machine)
    names = {table_of(named(name).machine): name for name in (*PUBLISHED_RULES, *OTHER_RULES)}
    if table[::-1] in names:
        reading = f"is {names[table[::-1]]}"
    # A number up to 255 at a larger radius would be a table of hardly anything but zeros.
    elif (table[0], table[-1]) == (1, 0) and (len(table) == 8 or any(table[8:])):
        reading = "keeps all zeros and all ones as they are, which this reading does not"
    elif is_doubtful:
        reading = "is another rule"
    else:
        return machine
    how = "a Wolfram number" if taken == "wolfram" else "a table, the all-zero neighbourhood first"
    warn(
        f"the rule {_shortened(text)} is read as {how}. With its bits the other way round it "
        f"{reading}. Write {other + ':' * other.isalpha()} before it for that, or {taken}: for this"
    )
    return machine


def _split(text: str) -> tuple[str, str]:
    """The prefix, if any, and the rest."""
    text = text.strip().strip("\"'")
    match = re.fullmatch(r"([a-z]+)\s*[:=\s](.*)", text, re.I | re.S) or re.fullmatch(
        r"(wolfram|rule|hex)((?:0x)?[0-9a-f\s]+)", text, re.I
    )
    is_name = re.fullmatch(r"\w+ .*\.\w+", text)  # of a file, such as `rule 110.txt`
    if match and match[1].lower() in PREFIXES and not (is_name and "," not in text):
        return match[1].lower(), match[2]
    return "", text


def _bits(text: str) -> str:
    """The digits of a whole table that is written out, in one word, in blocks or as a list."""
    words = re.sub(r"[,;|\[\](){}\"'_]", " ", text).split()
    bits = "".join(words)
    is_even = len(set(map(len, words))) == 1 or not re.search("[,;]", text)
    return bits if len(bits) in TABLE_SIZES and is_even and not bits.strip("01") else ""


def _neighbourhood(rows: int, dimensions: int | None, radius: int | None) -> Lattice:
    """The smallest that has room for a table of so many rows, where the caller leaves a choice."""
    if dimensions is None:
        dimensions = 2 if radius == 1 and rows > TABLE_SIZES[-2] else 1
    if radius is None:
        radius = 1 + sum(size < rows for size in TABLE_SIZES[:-1]) * (dimensions == 1)
    return Lattice([1] * dimensions, radius)


def _fits(rows: int, dimensions: int | None, radius: int | None) -> bool:
    inputs = _neighbourhood(rows, dimensions, radius).inputs
    return rows in TABLE_SIZES and inputs == rows.bit_length() - 1


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_\"']", "", text.lower())


def _shortened(text: str) -> str:
    text = " ".join(text[:1000].split())
    return text if len(text) <= 48 else f"{text[:24]}..."
