"""Machines without memory, made from the rule tables of ordinary cellular automata."""

import re

import numpy as np
from numpy.typing import ArrayLike

from cabits.automaton.arrays import as_bits
from cabits.automaton.gates import MAX_GATE_INPUTS, Gate, StochasticGate
from cabits.automaton.lattice import Lattice
from cabits.automaton.machine import Machine
from cabits.checking.warning import warn


def from_table(table: ArrayLike, lattice: Lattice) -> Machine:
    """A machine that gives `table[k]` for the neighbourhood that reads as the binary number k.

    The first (leftmost) cell is the most significant bit, as in the literature.
    """
    rows, bits = _rows(lattice), as_bits(table, "a rule table")
    if bits.shape != (rows,):
        raise ValueError(f"this neighbourhood's table has shape ({rows},), not {bits.shape}")
    gate = Gate(reversed(range(lattice.inputs)), [lattice.inputs], bits.tolist())
    return Machine((gate,), lattice.dimensions, lattice.radius)


def from_chances(chances: ArrayLike, lattice: Lattice) -> Machine:
    """As `from_table`, but the cell becomes 1 with the chance `chances[k]`."""
    rows, table = _rows(lattice), np.asarray(chances, float)
    if table.shape != (rows,):
        raise ValueError(f"this neighbourhood's table has {rows} chances, not {table.size}")
    if np.isin(table, (0, 1)).all():
        return from_table(table, lattice)
    gate = StochasticGate(reversed(range(lattice.inputs)), [lattice.inputs], table)
    return Machine((gate,), lattice.dimensions, lattice.radius)


def from_wolfram(number: int, lattice: Lattice) -> Machine:
    """Wolfram's numbering: the *least* significant bit is the output for all zeros."""
    rows = _rows(lattice)
    if not 0 <= number < 1 << rows:
        raise ValueError(
            f"Wolfram numbers for radius {lattice.radius} run from 0 to 2^{rows} - 1, not {number}"
        )
    return from_table([int(number) >> row & 1 for row in range(rows)], lattice)


def from_code(code: int, lattice: Lattice, is_outer: bool) -> Machine:
    """Wolfram's totalistic codes: bit k is the output where the neighbourhood sums to k.

    In an outer-totalistic code the cell counts once, and each of its neighbours twice.
    """
    sums = np.array([row.bit_count() for row in range(_rows(lattice))])
    if is_outer:
        sums = 2 * sums - (np.arange(len(sums)) >> lattice.inputs // 2 & 1)
    if code >= (codes := 2 << int(sums[-1])):
        where = f"{lattice.dimensions}D and radius {lattice.radius}"
        raise ValueError(f"with two states, {where} have the codes 0 to {codes - 1}")
    return from_table(code >> sums & 1, lattice)


def from_hex(text: str, lattice: Lattice) -> Machine:
    """The literature's hex tables: the *leftmost* bit is the output for all zeros.

    Leading zeros may be missing, as after Python's `hex`.
    """
    wanted, squeezed = _rows(lattice) // 4, "".join(text.lower().split())
    digits = squeezed.removeprefix("0x")
    if not re.fullmatch("[0-9a-f]+", digits):
        raise ValueError(f"a hex table has only the digits 0-9 and a-f, not {text[:140]!r}")
    lost = wanted - len(digits)
    is_another_table = digits == squeezed and len(digits) in (2, 8, 32)
    if lost < 0 or (lost and (is_another_table or (digits[0] == "0" and digits != "0"))):
        raise ValueError(
            f"a hex table for {lattice.dimensions}D and radius {lattice.radius} has "
            f"{wanted} digits, not {len(digits)}"
        )
    if lost > max(1, wanted // 4):
        warn(
            f"the hex table {digits[:24]} is read with {lost} zeros before it, to fill radius "
            f"{lattice.radius}; if that is meant, write hex:{digits.zfill(wanted)}"
        )
    table = np.frombuffer(bytes.fromhex(digits.zfill(wanted)), np.uint8)
    return from_table(np.unpackbits(table), lattice)


def is_table(machine: Machine) -> bool:
    """Whether it is of the form that `from_table` makes."""
    wiring = (tuple(reversed(range(machine.output))), (machine.output,))
    gates = [(gate.inputs, gate.outputs) for gate in machine.gates]
    return gates == [wiring] and isinstance(machine.gates[0], Gate) and not machine.signals


def table_of(machine: Machine) -> tuple[int, ...]:
    """The table that `from_table` was given."""
    (gate,) = machine.gates
    assert isinstance(gate, Gate)
    return tuple(gate.table)


def _rows(lattice: Lattice) -> int:
    if lattice.inputs > MAX_GATE_INPUTS:
        raise ValueError(
            f"a rule table can cover {MAX_GATE_INPUTS} cells (radius 4 in 1D, 3x3 in 2D), "
            f"but this neighbourhood has {lattice.inputs}"
        )
    return 1 << lattice.inputs
