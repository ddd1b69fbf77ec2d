// The clock, told by its signals: the few of its variables that the rest of the machine reads.

import { Bitmap } from "./bitmap.js";
import { byId, element, percent, setText, withCommas } from "./dom.js";
import { facts } from "./facts.js";

const SPAN = 60; // steps on a track
const TRACK = Int32Array.from({ length: SPAN }, (_, n) => n);

const runUp = ({ values, period }) => values.length - period;
const divisor = (a, b) => (b ? divisor(b, a % b) : a);

// After this many steps. Null past what is known of a signal that does not repeat.
function plannedValue(signal, step) {
  const { values, period } = signal;
  if (step < values.length) return Number(values[step]);
  return period ? Number(values[runUp(signal) + ((step - runUp(signal)) % period)]) : null;
}

function phaseText(signals, step) {
  if (signals.some(({ period }) => !period)) return "No period found";
  const start = Math.max(...signals.map(runUp));
  const period = signals.reduce((all, one) => (all / divisor(all, one.period)) * one.period, 1);
  if (step < start) return `Run-up ${withCommas(step + 1)} of ${withCommas(start)}`;
  if (period === 1) return "Run down";
  return `Phase ${withCommas(((step - start) % period) + 1)} of ${withCommas(period)}`;
}

function shareOnTime(signals, run) {
  const isOnTime = new Uint8Array(run.count).fill(1);
  for (const signal of signals) {
    const [plane, planned] = [run.plane(signal.name), plannedValue(signal, run.step)];
    if (planned === null) continue;
    for (let cell = 0; cell < run.count; cell++) if (plane[cell] !== planned) isOnTime[cell] = 0;
  }
  return isOnTime.reduce((sum, value) => sum + value) / run.count;
}

export class ClockFace {
  constructor(choose) {
    const { signals, words } = facts.clock;
    byId("clock").hidden = !signals.length;
    byId("clock-words").append(...words.map((line) => element("li", {}, line)));
    this.tracks = signals.map((signal) => {
      const canvas = element("canvas");
      const button = element("button", { onclick: () => choose(signal.name) }, signal.name);
      byId("tracks").append(button, element("div", {}, canvas));
      return { signal, button, bitmap: new Bitmap(canvas, SPAN, 1) };
    });
  }

  draw(run, chosen, off) {
    const { signals } = facts.clock;
    if (!signals.length) return;
    const first = run.step - (run.step % SPAN);
    for (const { signal, button, bitmap } of this.tracks) {
      const values = TRACK.map((n) => plannedValue(signal, first + n));
      bitmap.paint(0, TRACK, values, values);
      bitmap.show();
      button.setAttribute("aria-pressed", signal.name === chosen);
      button.classList.toggle("off", off.has(signal.name));
    }
    byId("tracks").style.setProperty("--hand", `${(100 * (run.step - first)) / SPAN}%`);
    setText(byId("phase"), phaseText(signals, run.step));
    const share = shareOnTime(signals, run);
    setText(
      byId("on-time"),
      share < 1 ? `${percent(share)} of cells on time` : "all cells on time",
    );
  }
}
