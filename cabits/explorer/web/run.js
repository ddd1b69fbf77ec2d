// The simulator: one machine on one lattice, as docs/model.md has it.
// A *plane* holds one variable's value, 0 or 1, for every cell.

import { draw, keyFor } from "./chance.js";
import { cellCount, countOnes, neighboursAt } from "./lattice.js";

const MOST_RECALLED_STEPS = 2048;
const RECALLED_BYTES = 2 ** 25;

export class Run {
  // `restart` gives it its IC.
  constructor(machine, shape) {
    Object.assign(this, { machine, shape, count: cellCount(shape) });
    this.inputs = machine.inputs.map(({ name, offset }) => ({
      name,
      neighbours: neighboursAt(shape, offset),
      plane: new Uint8Array(this.count),
    }));
    this.rows = new Uint16Array(this.count);
    this.planeNumbers = new Map([...machine.memory, "struck"].map((name, n) => [name, n]));
    // Only a space-time diagram looks back at the memory.
    const affordable = Math.floor(RECALLED_BYTES / this.planeNumbers.size / this.count);
    this.recall = shape.length > 1 ? 2 : Math.max(2, Math.min(affordable, MOST_RECALLED_STEPS));
  }

  restart(ic, seed) {
    this.seed = seed;
    this.frames = [ic.slice()];
    this.ones = [countOnes(ic)];
    this.isStuck = [false]; // unchanged, with no fault or coin that could change it yet
    this.damagedAt = 0;
    this.states = []; // all planes of each of the last `recall` steps, in a ring
    this.blankState(0);
  }

  get step() {
    return this.frames.length - 1;
  }

  get cells() {
    return this.frames.at(-1);
  }

  // Of a memory variable, or of "struck": where a fault or damage hit. Null if there is none.
  plane(name, step = this.step) {
    const number = this.planeNumbers.get(name);
    if (number === undefined || step <= this.step - this.recall) return null;
    return this.states[step % this.recall].subarray(number * this.count, (number + 1) * this.count);
  }

  blankState(step) {
    this.states[step % this.recall] ??= new Uint8Array(this.planeNumbers.size * this.count);
    this.states[step % this.recall].fill(0);
  }

  // `off` names the gates that are removed, and the variables that gates read as 0.
  advance(off, rates) {
    const [before, step] = [this.cells, this.step + 1];
    this.blankState(step);
    const readable = new Map(this.machine.memory.map((name) => [name, this.plane(name)]));
    for (const { name, neighbours, plane } of this.inputs) {
      for (let cell = 0; cell < plane.length; cell++) plane[cell] = before[neighbours[cell]];
      readable.set(name, plane);
    }
    for (const name of off) readable.delete(name);
    const gates = this.machine.gates.filter((gate) => !off.has(gate.name));
    for (const gate of gates) this.fire(gate, readable, step);

    const after = this.plane("out", step).slice();
    const hasFaults = Object.values(rates).some(Boolean);
    if (hasFaults) this.strike(rates, before, after, step);
    const isCertain = !hasFaults && gates.every((gate) => gate.table);
    this.isStuck.push(isCertain && after.every((value, cell) => value === before[cell]));
    this.ones.push(countOnes(after));
    this.frames.push(after);
  }

  fire({ name, reads, writes, table, chances }, readable, step) {
    const { count, rows } = this;
    rows.fill(0);
    reads.forEach((variable, bit) => {
      const plane = readable.get(variable);
      if (plane) for (let cell = 0; cell < count; cell++) rows[cell] |= plane[cell] << bit;
    });
    writes.forEach((variable, bit) => {
      const plane = this.plane(variable, step);
      if (plane && table) {
        for (let cell = 0; cell < count; cell++) plane[cell] |= (table[rows[cell]] >> bit) & 1;
      } else if (plane) {
        const key = keyFor(this.seed, step, `${name}.${bit}`);
        for (let cell = 0; cell < count; cell++) {
          if (draw(key, cell) < chances[rows[cell]][bit]) plane[cell] = 1;
        }
      }
    });
  }

  strike(rates, before, after, step) {
    const struck = this.plane("struck", step);
    const memory = this.machine.memory.map((name) => this.plane(name, step));
    const former = this.machine.memory.map((name) => this.plane(name, step - 1));
    const hit = (fault, drawnAt, harm) => {
      const [key, rate] = [keyFor(this.seed, drawnAt, fault), rates[fault]];
      for (let cell = 0; rate && cell < this.count; cell++) {
        if (draw(key, cell) >= rate) continue;
        struck[cell] = 1;
        harm(cell);
      }
    };
    hit("skip", step, (cell) => {
      after[cell] = before[cell];
      for (let n = 0; n < memory.length; n++) memory[n][cell] = former[n][cell];
    });
    hit("noise", step, (cell) => {
      after[cell] ^= 1;
    });
    hit("amnesia", step, (cell) => {
      for (const plane of memory) plane[cell] = 0;
    });
    hit("dead", 0, (cell) => {
      after[cell] = before[cell];
    });
  }

  // Set these cells to a value, or without one flip them. Their memory stays.
  damage(places, value) {
    const struck = this.plane("struck");
    for (const cell of places) {
      if (this.cells[cell] === value) continue;
      this.cells[cell] ^= 1;
      struck[cell] = 1;
      this.damagedAt = this.step;
    }
    this.ones[this.step] = countOnes(this.cells);
  }
}
