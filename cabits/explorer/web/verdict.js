// The criteria of cabits/automaton/verdict.py, on a run that is still going.

import { counted, withCommas } from "./dom.js";
import { facts } from "./facts.js";

export const TASK_WORDS = new Map([
  ["density", "every cell must come to show the majority of the start"],
  ["parity", "every cell must come to show 1 if the start has an odd number of ones, else 0"],
  ["synchronization", "all cells must come to blink as one"],
]);
export const CRITERION_WORDS = {
  consensus: "the first time that all cells agree decides",
  strict: "all cells must be right at both of the last two steps",
  quorum: `${facts.quorum.join(" in ")} cells must be right at the last step`,
};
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

function startInWords(run) {
  const [ones, zeros] = [counted(run.ones[0], "one"), counted(run.count - run.ones[0], "zero")];
  const answer = BLINKS || answerTo(run) === null ? "" : `, so the answer is ${answerTo(run)}`;
  return `The IC has ${ones} and ${zeros}${answer}.`;
}

function endInWords(run, step) {
  const answer = answerTo(run);
  const wrong = answer ? run.count - run.ones[step] : run.ones[step];
  if (wrong === run.count) return `But all cells show ${1 - answer}.`;
  if (wrong) return `It is missing from ${withCommas(wrong)} of ${counted(run.count, "cell")}.`;
  const since = run.settledAt(step);
  if (since === step) return "All cells have only just come to show it.";
  return `All cells have shown it since step ${withCommas(since)}.`;
}

// Null unless the criterion stops at this step.
function verdictAt(run, step, criterion) {
  const [before, now] = [step - 1, step].map((one) => shownAt(run, one, criterion));
  const hasEnded = now !== null && (!BLINKS || before === 1 - now);
  const stopsEarly = criterion === "consensus" && (hasEnded || run.isStuck[step]);
  if (!stopsEarly && step < deadline(run)) return null;
  const holds = criterion !== "strict" || before === now;
  const isRight = hasEnded && (BLINKS || (now === answerTo(run) && holds));
  const end = BLINKS ? `The cells ${isRight ? "" : "do not "}blink as one.` : endInWords(run, step);
  const stuck = stopsEarly && !hasEnded ? " The lattice has stopped changing." : "";
  return {
    kind: isRight ? "right" : "wrong",
    text: `${isRight ? "Right" : "Wrong"} at step ${withCommas(step)}`,
    reason: `${startInWords(run)} ${end}${stuck}`,
    isFinal: true,
  };
}

// Looks at each step once. Damage or another criterion needs a new referee.
export class Referee {
  constructor(run, criterion) {
    Object.assign(this, { run, criterion, judged: run.damagedAt, final: null });
  }

  get verdict() {
    const { run, criterion } = this;
    const none = (cause, reason) => ({ kind: "none", text: `No verdict: ${cause}`, reason });
    if (!TASK_WORDS.has(facts.task)) return none("a task of its own", "");
    if (!BLINKS && answerTo(run) === null) return none("a tied start", startInWords(run));
    while (!this.final && this.judged < run.step) {
      this.final = verdictAt(run, ++this.judged, criterion);
    }
    if (this.final) return this.final;
    const share = criterion === "quorum" ? "mostly" : "all";
    const goal = BLINKS ? "blink" : `be ${share} ${answerTo(run)}`;
    const when = `${criterion === "consensus" ? "by" : "at"} step ${withCommas(deadline(run))}`;
    return { kind: "open", text: `Must ${goal} ${when}`, reason: startInWords(run) };
  }
}
