// All that a person has set, and the runs that follow from it: the machine's, then a rival's.

import { freshSeed } from "./chance.js";
import { facts } from "./facts.js";
import { boxAround } from "./lattice.js";
import { Run } from "./run.js";
import { Referee } from "./verdict.js";

// The machine itself, spared all switches, faults and damage.
export const TWIN = { ...facts.machine, name: "Its undisturbed twin" };
const DAMAGED_SHARE = 0.1;

export class Race {
  off = new Set();
  rates = {};
  criterion = facts.criterion;
  revision = 0; // rises whenever steps that are already drawn have changed

  setUp(shape, ic, rival) {
    Object.assign(this, { shape, rival });
    const machines = rival ? [facts.machine, rival] : [facts.machine];
    this.runs = machines.map((machine) => new Run(machine, shape));
    this.restart(ic);
  }

  restart(ic = this.ic) {
    const seed = freshSeed();
    this.ic = ic;
    for (const run of this.runs) run.restart(ic, seed);
    this.revision++;
    this.judgeBy(this.criterion);
  }

  judgeBy(criterion) {
    this.criterion = criterion;
    this.referees = this.runs.map((run) => new Referee(run, criterion));
  }

  get step() {
    return this.runs[0].step;
  }

  get isDecided() {
    return this.referees.every((referee) => referee.verdict.isFinal);
  }

  // All cells agree and keep still, but the verdict is not due yet.
  get isIdle() {
    const isOpen = this.referees.some(({ verdict }) => verdict.kind === "open");
    return isOpen && this.runs.every((run) => run.settledAt() < run.step);
  }

  get isFull() {
    return this.step >= Math.min(facts.mostSteps, facts.mostCellSteps / this.ic.length);
  }

  advance() {
    if (this.isFull) return;
    const [own, rival] = this.runs;
    own.advance(this.off, this.rates);
    rival?.advance(new Set(), this.rival === TWIN ? {} : this.rates);
  }

  // Before the first step this edits the IC, and later it is damage. Without a value, cells flip.
  paint(places, value) {
    if (this.step === 0) {
      for (const cell of places) this.ic[cell] = value ?? 1 - this.ic[cell];
      this.restart();
      return;
    }
    for (const run of this.runs) if (run.machine !== TWIN) run.damage(places, value);
    this.judgeBy(this.criterion);
  }

  flipSomeBox() {
    const shrink = DAMAGED_SHARE ** (1 / this.shape.length);
    const sides = this.shape.map((side) => Math.max(1, Math.round(side * shrink)));
    this.paint(boxAround(this.shape, Math.floor(Math.random() * this.ic.length), sides));
  }

  // The plane that a layer lays over a run at a step, or null.
  layer(name, signals, run, step) {
    if (name === "differences" && this.rival) {
      const [own, other] = this.runs.map(({ frames }) => frames[step]);
      return own.map((value, cell) => value ^ other[cell]);
    }
    // A rival's variables are not the machine's, whatever their names.
    const isShared = name === "struck" || run === this.runs[0] || run.machine === TWIN;
    if (!isShared) return null;
    return signals.length ? run.particles(signals, step) : run.plane(name, step);
  }
}
