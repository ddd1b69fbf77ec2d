"""The model one cell at a time, with no shortcut: the oracle for both engines."""

import itertools
import math


def genes(genome, variables, fan_in=(4, 4), fan_out=(4, 4)):
    """(inputs, outputs, table) of every gene."""
    found = []
    for start in range(len(genome)):
        codons = (int(genome[place % len(genome)]) for place in itertools.count(start))
        if next(codons) == 42 and next(codons) == 213:
            reads, writes = (lo + next(codons) % (hi - lo + 1) for lo, hi in (fan_in, fan_out))
            inputs = [next(codons) % variables for _ in range(reads)]
            outputs = [next(codons) % variables for _ in range(writes)]
            found.append((inputs, outputs, [next(codons) % 2**writes for _ in range(2**reads)]))
    return found


def gates_of(machine):
    return [(list(g.inputs), list(g.outputs), list(g.table)) for g in machine.gates]


def next_state(gates, state):
    after = [0] * len(state)
    for inputs, outputs, table in gates:
        entry = table[sum(state[variable] << j for j, variable in enumerate(inputs))]
        for j, variable in enumerate(outputs):
            after[variable] |= entry >> j & 1
    return after


def view_of(cell_reads, lattice, memory, hidden):
    """A cell's state as its gates read it. Its memory is its output, hidden variables, signals."""
    kept = memory[cell_reads[len(cell_reads) // 2]]
    seen = [memory[c][signal] for signal in range(1 + hidden, len(kept)) for c in cell_reads]
    return (*(lattice[c] for c in cell_reads), *kept[: 1 + hidden], *seen)


def kept_of(state, inputs, hidden):
    """Of all that gates wrote, what the cell keeps: of each signal, only its own."""
    signals = state[inputs + 1 + hidden :]
    return (*state[inputs : inputs + 1 + hidden], *signals[inputs // 2 :: inputs])


def steps(gates, shape, radius, hidden, ic, held=(), signals=0):
    """Endless: each cell's state as its gates read it, and the lattice after the step."""
    cells = list(itertools.product(*map(range, shape)))
    offsets = list(itertools.product(range(-radius, radius + 1), repeat=len(shape)))
    number = {cell: index for index, cell in enumerate(cells)}
    reads = [
        [
            number[tuple((c + o) % n for c, o, n in zip(cell, offset, shape, strict=True))]
            for offset in offsets
        ]
        for cell in cells
    ]
    lattice, memory = list(ic), [(0,) * (1 + hidden) + (value,) * signals for value in ic]
    known = {}
    while True:
        states = [view_of(near, lattice, memory, hidden) for near in reads]
        for state in states:
            if state not in known:
                seen = [0 if variable in held else bit for variable, bit in enumerate(state)]
                known[state] = kept_of(next_state(gates, seen), len(offsets), hidden)
        memory = [known[state] for state in states]
        lattice = [kept[0] for kept in memory]
        yield states, lattice


def frames(gates, shape, radius, hidden, ic, count, held=(), signals=0):
    run = itertools.islice(steps(gates, shape, radius, hidden, ic, held, signals), count)
    return [list(ic), *(lattice for _, lattice in run)]


def verdicts(gates, shape, radius, hidden, ic, signals=0):
    """Whether the IC is right under each criterion, and the step at which `consensus` stops."""
    cells = math.prod(shape)
    run = frames(gates, shape, radius, hidden, ic, 2 * cells, signals=signals)
    answer = [int(2 * sum(ic) > cells)] * cells
    stops = (
        t
        for t in range(1, len(run))
        if len(set(run[t])) == 1 or (run[t] == run[t - 1] and not signals)
    )
    stop = next(stops, 2 * cells)
    return {"consensus": run[stop] == answer, "strict": run[-2] == run[-1] == answer, "stop": stop}


def is_right(run, criterion, task):
    """The verdict on a whole run of frames, from the IC to step M."""
    cells, ones = len(run[0]), sum(run[0])

    def shown(frame):
        needed = 0.9 * cells if criterion == "quorum" else cells
        return next((value for value in (0, 1) if frame.count(value) >= needed - 1e-9), None)

    def blinked(step):
        return {shown(run[step - 1]), shown(run[step])} == {0, 1}

    last = len(run) - 1
    if criterion == "consensus":
        ended = blinked if task == "synchronization" else lambda t: shown(run[t]) is not None
        last = next((t for t in range(1, last) if ended(t) or run[t] == run[t - 1]), last)
    if task == "synchronization":
        return blinked(last)
    answer = ones % 2 if task == "parity" else int(2 * ones > cells)
    return shown(run[last]) == answer and (criterion != "strict" or shown(run[-2]) == answer)


def faulty_frames(machine, lattice, ic, strikes, rng=None):
    """The lattice after each step. `strikes` has, for each step, the cells that each fault hits."""
    reads, hidden = lattice.neighbours().T.tolist(), machine.hidden

    def at_start(value):
        return (0,) * (1 + hidden) + (value,) * machine.signals

    values, memory, found = list(ic), list(map(at_start, ic)), []
    for struck in strikes:
        states = [view_of(near, values, memory, hidden) for near in reads]
        for cell, state in enumerate(states):
            hit = {fault for fault, cells in struck.items() if cells[cell]}
            signals = memory[cell][1 + hidden :]
            if "skip" not in hit:
                after = [0] * len(state)
                for gate in machine.gates:
                    row = gate.chances[sum(state[v] << j for j, v in enumerate(gate.inputs))]
                    for variable, chance in zip(gate.outputs, row, strict=True):
                        after[variable] |= chance == 1 or (chance > 0 and rng.random() < chance)
                memory[cell] = kept_of(after, lattice.inputs, hidden)
                values[cell] = memory[cell][0]
            values[cell] ^= "noise" in hit
            if "amnesia" in hit:
                memory[cell] = at_start(values[cell])
            if "dead" in hit:
                values[cell], memory[cell] = ic[cell], memory[cell][: 1 + hidden] + signals
        found.append(list(values))
    return found
