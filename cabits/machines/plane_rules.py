"""Tables for the 3x3 neighbourhood: Toom's rule, and the Life-like rules."""

from collections.abc import Collection

import numpy as np

from cabits.automaton.arrays import Bits

# (512, 3, 3): the neighbourhood that each row of a table stands for. North is up.
_NEIGHBOURHOODS = (np.arange(512)[:, None] >> np.arange(9)[::-1] & 1).reshape(-1, 3, 3)
_SELF, _NORTH, _EAST = (_NEIGHBOURHOODS[:, row, column] for row, column in ((1, 1), (0, 1), (1, 2)))


def toom_table() -> Bits:
    table: Bits = (_SELF + _NORTH + _EAST >= 2).astype(np.uint8)
    return table


def life_table(born: Collection[int], survives: Collection[int]) -> Bits:
    """The next state, from how many of the eight cells around are alive."""
    around = _NEIGHBOURHOODS.sum((1, 2)) - _SELF
    alive = np.where(_SELF, np.isin(around, list(survives)), np.isin(around, list(born)))
    return alive.astype(np.uint8)
