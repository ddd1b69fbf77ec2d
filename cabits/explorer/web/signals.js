// What the signals are doing: how many particles each has, where they go, and what stays the same.

import { swatch } from "./bitmap.js";
import { byId, counted, element, setText, withCommas } from "./dom.js";
import { facts, particleName, particleValue } from "./facts.js";
import { markOf } from "./tiles.js";

const ARROWS = ["↖↑↗", "← →", "↙↓↘"];
const MOST_POINTS = 300; // of a line in the chart
const FEWEST_STEPS = 16; // along the chart

// Told only if just one neighbour's place explains where every particle came from in the last step.
function heading(run, signal) {
  const [plane, value] = [run.plane(signal), particleValue(signal)];
  if (!run.step || !plane.includes(0) || !plane.includes(1)) return "";
  const [source, another] = run.views.filter(
    (view) =>
      view.of === signal && plane.every((now, cell) => now !== value || view.plane[cell] === value),
  );
  if (!source || another) return "";
  const [pages, down, right] = [0, 0, ...source.offset].slice(-3).map((step) => -Math.sign(step));
  return `moved ${ARROWS[down + 1][right + 1]}${[" back a page", "", " on a page"][pages + 1]}`;
}

// Of two signals that start as the IC's ones and its zeros. Measured on this run, never assumed.
function balance({ machine, tallies, step }) {
  const [ones, zeros] = [1, 0].map((value) => machine.signals.map(particleValue).indexOf(value));
  if (machine.signals.length !== 2 || ones < 0 || zeros < 0) return "";
  const [ofOnes, ofZeros] = [ones, zeros].map((number) => particleName(machine.signals[number]));
  if (!step) return `Each 1 of the IC starts a particle “${ofOnes}”, and each 0 one “${ofZeros}”.`;
  const [first, last] = [tallies[0], tallies[step]];
  if (first[ones] === first[zeros]) return "";
  const [leaders, ahead, behind] =
    first[ones] > first[zeros] ? ["ones", ones, zeros] : ["zeros", zeros, ones];
  const leadIn = (tally) => tally[ahead] - tally[behind];
  const lead = `lead of ${withCommas(leadIn(first))}`;
  const changed = tallies.findIndex((tally) => leadIn(tally) !== leadIn(first));
  const haveVanished = (changed < 0 ? last : tallies[changed - 1])[behind] < first[behind];
  const end = last[ahead] && !last[behind] ? " Now only their particles are left." : "";
  if (changed < 0) {
    const cause = haveVanished ? "The two kinds vanish in pairs, so" : "So far";
    return `${cause} the ${leaders} keep their ${lead}.${end}`;
  }
  const start = haveVanished
    ? `Up to step ${withCommas(changed - 1)} the two kinds vanished in pairs. Since then`
    : "By now";
  const fate = leadIn(last) > 0 ? `become ${withCommas(leadIn(last))}` : "been lost";
  return `${start} the ${leaders}' ${lead} has ${fate}.${end}`;
}

export class SignalTally {
  constructor(choose) {
    const { signals } = facts.machine;
    byId("signals").hidden = !signals.length;
    this.rows = signals.map((signal) => {
      const className = `signal-${markOf(signal)}`;
      const name = element("span", { className }, particleName(signal));
      const onclick = () => choose(signal);
      const button = element("button", { onclick }, swatch(0, 1, [signal]), name);
      const [count, motion] = [element("b"), element("span")];
      byId("tally").append(button, count, motion);
      const line = byId("chart").firstElementChild.cloneNode();
      line.classList.add(className);
      byId("chart").append(line);
      return { signal, button, count, motion, line };
    });
  }

  draw(run, chosen) {
    if (!this.rows.length) return;
    const span = Math.max(FEWEST_STEPS, run.step);
    const points = Math.min(run.step, MOST_POINTS) || 1;
    const steps = Array.from({ length: points + 1 }, (_, n) => Math.round((n * run.step) / points));
    const height = (count) => Math.log1p(count) / Math.log1p(run.count);
    this.rows.forEach(({ signal, button, count, motion, line }, number) => {
      button.setAttribute("aria-pressed", signal === chosen);
      setText(count, counted(run.tallies[run.step][number], "cell"));
      setText(motion, heading(run, signal));
      const place = (step) => [step / span, 1 - height(run.tallies[step][number])];
      line.setAttribute("points", steps.map(place).join(" "));
    });
    for (const tick of byId("ticks").children) {
      tick.hidden = tick.textContent > run.count;
      tick.style.bottom = `${100 * height(Number(tick.textContent))}%`;
    }
    setText(byId("chart-end"), `step ${withCommas(span)}`);
    setText(byId("balance"), balance(run));
  }
}
