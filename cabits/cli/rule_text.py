"""Wolfram numbers and hex tables as people type them. Their bit orders are opposite."""

import re

from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.checking.errors import InputError
from cabits.machines.tables import from_hex, from_wolfram

_RADIUS_OF_HEX = {(1, 2): 1, (1, 8): 2, (1, 32): 3, (1, 128): 4, (2, 128): 1}  # dimensions, digits
_RULE = re.compile(r"(?:(wolfram|rule|hex):?)?(0x)?([0-9a-f]{1,160})")


def looks_like_rule(text: str) -> bool:
    match = _RULE.fullmatch(_squeezed(text))
    return bool(match and (match[1] or match[2] or re.search(r"\d", text) or len(match[3]) >= 8))


def parse_rule(text: str, dimensions: int, radius: int | None) -> Machine:
    """Bare digits up to 255 are a Wolfram number, as everyone means by 30 or 90."""
    match = _RULE.fullmatch(_squeezed(text))
    assert match, "only for text that looks like a rule"
    kind, base, digits = match.groups()
    hex_radius = _RADIUS_OF_HEX.get((dimensions, len(digits)))
    fits_hex = hex_radius is not None and radius in (None, hex_radius)
    if kind is None:
        if base or (digits.isdecimal() and fits_hex and len(digits) > 2):
            raise InputError(
                f"{text} could be a Wolfram number or a hex table, whose bits run in opposite "
                f"order; write wolfram:{base or ''}{digits} or hex:{digits}"
            )
        kind = "wolfram" if digits.isdecimal() else "hex"
    try:
        if kind == "hex":
            if radius is None and hex_radius is None:
                raise ValueError(
                    "a hex table has 2, 8, 32 or 128 digits in 1D and 128 in 2D, "
                    f"not {len(digits)} in {dimensions}D"
                )
            return from_hex(digits, _lattice(dimensions, hex_radius if radius is None else radius))
        if not base and not digits.isdecimal():
            raise ValueError("a Wolfram number is decimal, or begins with 0x")
        number = int(digits, 16 if base else 10)
        if radius is None and dimensions == 1 and number > 255:
            raise ValueError("a Wolfram number above 255 needs its --radius")
        return from_wolfram(number, _lattice(dimensions, radius))
    except ValueError as error:
        raise InputError(f"{text}: {error}") from None


def _lattice(dimensions: int, radius: int | None) -> Lattice:
    return Lattice([1] * dimensions, 1 if radius is None else radius)


def _squeezed(text: str) -> str:
    return "".join(text.lower().split())
