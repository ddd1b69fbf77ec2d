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


def steps(gates, shape, radius, hidden, ic, held=()):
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
    lattice, memory = list(ic), [(0,) * (1 + hidden)] * len(cells)
    known = {}
    while True:
        states = [
            tuple(lattice[c] for c in near) + kept for near, kept in zip(reads, memory, strict=True)
        ]
        for state in states:
            if state not in known:
                seen = [0 if variable in held else bit for variable, bit in enumerate(state)]
                known[state] = tuple(next_state(gates, seen)[len(offsets) :])
        memory = [known[state] for state in states]
        lattice = [kept[0] for kept in memory]
        yield states, lattice


def frames(gates, shape, radius, hidden, ic, count, held=()):
    run = itertools.islice(steps(gates, shape, radius, hidden, ic, held), count)
    return [list(ic), *(lattice for _, lattice in run)]


def verdicts(gates, shape, radius, hidden, ic):
    """Whether the IC is right under each criterion, and the step at which `consensus` stops."""
    cells = math.prod(shape)
    run = frames(gates, shape, radius, hidden, ic, 2 * cells)
    answer = [int(2 * sum(ic) > cells)] * cells
    stops = (t for t in range(1, len(run)) if len(set(run[t])) == 1 or run[t] == run[t - 1])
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
    reads, out = lattice.neighbours().T.tolist(), machine.output
    values, memory, found = list(ic), [[0] * (1 + machine.hidden) for _ in ic], []
    for struck in strikes:
        before = list(values)
        for cell, near in enumerate(reads):
            hit = {fault for fault, cells in struck.items() if cells[cell]}
            if "skip" not in hit:
                state = [before[c] for c in near] + memory[cell]
                after = [0] * len(state)
                for gate in machine.gates:
                    row = gate.chances[sum(state[v] << j for j, v in enumerate(gate.inputs))]
                    for variable, chance in zip(gate.outputs, row, strict=True):
                        after[variable] |= chance == 1 or (chance > 0 and rng.random() < chance)
                values[cell], memory[cell] = after[out], after[out:]
            values[cell] ^= "noise" in hit
            if "amnesia" in hit:
                memory[cell] = [0] * len(memory[cell])
            if "dead" in hit:
                values[cell] = ic[cell]
        found.append(list(values))
    return found
