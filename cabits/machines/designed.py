"""A machine that is designed, not evolved, to be right on every IC of one ring size.

Fukś (1997) proved that rule 184 for (N - 2) // 2 steps, then rule 232, classifies every IC.
Here each cell counts those steps in its hidden variables. Counters with coprime periods stand in
for one long one, whose carry would not fit a gate of four inputs.
"""

import math
from collections.abc import Callable, Sequence
from itertools import product

from cabits.automaton.gates import Gate
from cabits.automaton.machine import Machine

PERIODS = (16, 15, 13)
DELAY = 2  # from the counters to their flags, and on to the switch
MOST_CELLS = 2 * (math.prod(PERIODS) - 1 + DELAY) + 3
_LEFT, _OWN, _RIGHT, _OUTPUT, _SWITCH = range(5)
_BITS = 4


def designed_machine(cells: int) -> Machine:
    """Radius 1, and within the paper's 16 hidden variables and fans of 4."""
    if not 3 <= cells <= MOST_CELLS:
        raise ValueError(f"a machine can be designed for 3 to {MOST_CELLS:,} cells, not {cells:,}")
    # The smallest rings get a step or two of rule 184 to spare, which does no harm.
    alarm = max((cells - 2) // 2 - DELAY, 0)
    gates, flags = [_gate([_LEFT, _OWN, _RIGHT, _SWITCH], _OUTPUT, _traffic_then_majority)], []
    for number, period in enumerate(PERIODS):
        flag = _SWITCH + 1 + number * (1 + _BITS)
        bits, counts = range(flag + 1, flag + 1 + _BITS), range(1 << _BITS)
        gates.append(Gate(bits, bits, [(count + 1) % period for count in counts]))
        gates.append(Gate(bits, [flag], [count == alarm % period for count in counts]))
        flags.append(flag)
        if alarm < math.prod(PERIODS[: number + 1]):
            break
    gates.append(_gate([_SWITCH, *flags], _SWITCH, lambda switch, *flags: switch or all(flags)))
    return Machine(tuple(gates), dimensions=1, radius=1, hidden=1 + len(PERIODS) * (1 + _BITS))


def _traffic_then_majority(left: int, own: int, right: int, switch: int) -> int:
    if switch:
        return left + own + right >= 2
    return right if own else left  # a car stays if it is blocked; a gap takes the car behind


def _gate(inputs: Sequence[int], output: int, function: Callable[..., int]) -> Gate:
    rows = product((0, 1), repeat=len(inputs))
    return Gate(inputs, [output], [function(*reversed(row)) for row in rows])
