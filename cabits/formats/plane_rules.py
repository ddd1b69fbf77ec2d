"""Tables for the 3x3 neighbourhood: Toom's rule, and rules as Golly names them."""

import base64
import re
from collections.abc import Collection, Sequence

import numpy as np

from cabits.automaton.arrays import Bits

# (512, 3, 3): the neighbourhood that each row of a table stands for. North is up.
_NEIGHBOURHOODS = (np.arange(512)[:, None] >> np.arange(9)[::-1] & 1).reshape(-1, 3, 3)
_SELF, _NORTH, _EAST = (_NEIGHBOURHOODS[:, row, column] for row, column in ((1, 1), (0, 1), (1, 2)))
_AROUND = _NEIGHBOURHOODS.sum((1, 2)) - _SELF
_MAP = re.compile(r"MAP([A-Za-z0-9+/]{86})(==)?")
_LIFE_FORMS = ("b{b}[/_]?s{s}", "s{s}[/_]?b{b}", "{s}/{b}")
_LIKE_LIFE = r"(?=.*[\d/_])(?!/$)(b{0}[/_]?s{0}|s{0}[/_]?b{0}|{0}/{0})"
_COUNTS = _LIKE_LIFE.format(r"\d{0,9}")
_LETTERS = _LIKE_LIFE.format(r"(\d-?[aceijknqrtwyz]{0,13}){0,9}")
# Other families of rules, so that a refusal can say which one it met.
_OTHER_FAMILIES = {
    rf"({_LETTERS}|map\S+|w\d+):[a-z][\d,*+-]+": "names a grid; leave that out, and give --shape",
    rf"{_LETTERS}[vh]?/[cg]?\d+[vh]?|g\d+{_LETTERS}": "is a Generations rule, with more states",
    rf"{_LETTERS}[vh]|map(\S{{6}}|\S{{22}})(==)?": "is for other neighbourhoods than 3x3",
    rf"(?!{_COUNTS}$){_LETTERS}": "is an isotropic non-totalistic rule; give it as Golly's MAP",
    r"r\d+,c\d+,\S+": "is a Larger than Life rule, with a neighbourhood past 3x3",
    r"3d[\d.,]*/[\d.,]*\w?|([\d,-]*/){2}\d+/(m|v?n)": "is a 3D rule, with a neighbourhood past 3x3",
    r"m(s,d)?(\d+[,;]){15}\d+": "is a Margolus rule, for blocks of cells",
    r"(conway'?s)?(gameof)?life": "is written B3/S23",
    r"code\d+|\{\d+,\{\d.*\}": "is a code; write totalistic: or outer-totalistic: and its number",
}


def toom_table() -> Bits:
    table: Bits = (_SELF + _NORTH + _EAST >= 2).astype(np.uint8)
    return table


def life_table(born: Collection[int], survives: Collection[int]) -> Bits:
    """The next state, from how many of the eight cells around are alive."""
    alive = np.where(_SELF, np.isin(_AROUND, list(survives)), np.isin(_AROUND, list(born)))
    return alive.astype(np.uint8)


def is_golly_rule(text: str) -> bool:
    rule = "".join(text.split())
    return bool(_MAP.fullmatch(rule) or re.fullmatch(_COUNTS, rule, re.I))


def other_family(text: str) -> str | None:
    """Why a rule in Golly's notation cannot be run. None if it can, or is none."""
    rule = "".join(text[:1000].split()).lower()
    return next((why for form, why in _OTHER_FAMILIES.items() if re.fullmatch(form, rule)), None)


def golly_table(text: str) -> Bits:
    """From `B3/S23`, `S23/B3`, the older `23/3`, or `MAP` and the table in base 64."""
    rule = "".join(text.split())
    if match := _MAP.fullmatch(rule):
        return np.unpackbits(np.frombuffer(base64.b64decode(match[1] + "=="), np.uint8))
    for form in _LIFE_FORMS:
        if match := re.fullmatch(form.format(b="(?P<b>[0-8]*)", s="(?P<s>[0-8]*)"), rule.lower()):
            return life_table(*([int(count) for count in match[part]] for part in "bs"))
    raise ValueError("a Life-like rule is B and S, each with counts from 0 to 8, as in B3/S23")


def golly_rule(table: Sequence[int]) -> str:
    """The Life-like name of a table if it has one, else its MAP."""
    alive = np.array(table, np.uint8)
    born, survives = (np.unique(_AROUND[(alive == 1) & (state == _SELF)]) for state in (0, 1))
    if (life_table(born, survives) == alive).all():
        return f"B{''.join(map(str, born))}/S{''.join(map(str, survives))}"
    return "MAP" + base64.b64encode(np.packbits(alive).tobytes()).decode().rstrip("=")
