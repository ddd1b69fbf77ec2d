// The criteria of cabits/automaton/verdict.py, on a run that is still going.

import { withCommas } from "./dom.js";
import { facts } from "./facts.js";

export const TASK_WORDS = new Map([
  ["density", "every cell must come to show the majority of the start"],
  ["parity", "every cell must come to show 1 if the start has an odd number of ones, else 0"],
  ["synchronization", "all cells must come to blink as one"],
]);
const BLINKS = facts.task === "synchronization";

// Null if the start has no answer.
function answerTo(run) {
  const ones = run.ones[0];
  if (facts.task === "parity") return ones % 2;
  return 2 * ones === run.count ? null : Number(2 * ones > run.count);
}

// The value that enough cells have, or null.
function shownAt(run, step, criterion) {
  const [part, whole] = criterion === "quorum" ? facts.quorum : [1, 1];
  const isEnough = (cells) => cells * whole >= run.count * part;
  if (isEnough(run.ones[step])) return 1;
  return isEnough(run.count - run.ones[step]) ? 0 : null;
}

// Twice the cells. Damage after that opens another span as long.
const deadline = (run) => (Math.floor(run.damagedAt / (2 * run.count)) + 1) * 2 * run.count;

// Null unless the criterion stops at this step.
function verdictAt(run, step, criterion) {
  const [before, now] = [step - 1, step].map((one) => shownAt(run, one, criterion));
  const hasEnded = now !== null && (!BLINKS || before === 1 - now);
  const stopsEarly = criterion === "consensus" && (hasEnded || run.isStuck[step]);
  if (!stopsEarly && step < deadline(run)) return null;
  const holds = criterion !== "strict" || before === now;
  const isRight = hasEnded && (BLINKS || (now === answerTo(run) && holds));
  const text = `${isRight ? "Right" : "Wrong"} at step ${withCommas(step)}`;
  return { kind: isRight ? "right" : "wrong", text, isFinal: true };
}

// Looks at each step once. Damage or another criterion needs a new referee.
export class Referee {
  constructor(run, criterion) {
    Object.assign(this, { run, criterion, judged: run.damagedAt, final: null });
  }

  get verdict() {
    const { run, criterion } = this;
    if (!TASK_WORDS.has(facts.task)) return { kind: "none", text: "No verdict: a task of its own" };
    if (!BLINKS && answerTo(run) === null)
      return { kind: "none", text: "No verdict: a tied start" };
    while (!this.final && this.judged < run.step) {
      this.final = verdictAt(run, ++this.judged, criterion);
    }
    const goal = BLINKS ? "blink" : `be all ${answerTo(run)}`;
    const when = `${criterion === "consensus" ? "by" : "at"} step ${withCommas(deadline(run))}`;
    return this.final ?? { kind: "open", text: `Must ${goal} ${when}` };
  }
}
