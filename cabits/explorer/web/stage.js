// All that shows a race: its lanes, the chosen layer, the memory and the clock.

import { ClockFace } from "./clock.js";
import { byId, counted, element, setText, withCommas } from "./dom.js";
import { facts, labelOf } from "./facts.js";
import { Lane } from "./lane.js";
import { Thumbnails } from "./thumbnails.js";

const LAYER_WORDS = new Map([
  ["struck", "struck"],
  ["differences", "differs"],
]);
const ROOM_FOR_CONTROLS = 330; // pixels of the window's height

export class Stage {
  constructor(race, paint) {
    Object.assign(this, { race, paint, menu: byId("layer") });
    const { signals, hidden } = facts.machine;
    const working = hidden.filter((variable) => !facts.clock.variables.includes(variable));
    const groups = { Signals: signals, Memory: working, Clock: facts.clock.variables };
    for (const [label, variables] of Object.entries(groups)) {
      const options = variables.map((variable) => new Option(labelOf(variable), variable));
      if (options.length) this.menu.append(element("optgroup", { label }, ...options));
    }
    this.menu.onchange = () => this.draw();
    const choose = (variable) => {
      this.menu.value = this.layer === variable ? "struck" : variable;
      this.draw();
    };
    byId("memory").hidden = !signals.length && !working.length;
    if (facts.unusedHidden) {
      byId("unused").append(
        `Not shown: ${counted(facts.unusedHidden, "variable")} without effect.`,
      );
    }
    this.thumbnails = new Thumbnails(byId("thumbnails"), [...signals, ...working], choose);
    this.clock = new ClockFace(choose);
    // Laying out changes the observed height, which is not allowed within the observer's call.
    const refit = () => byId("lanes").clientWidth !== this.width && this.layOut();
    new ResizeObserver(() => requestAnimationFrame(refit)).observe(byId("lanes"));
  }

  // A variable's number, or a word.
  get layer() {
    return /^\d/.test(this.menu.value) ? Number(this.menu.value) : this.menu.value;
  }

  layOut() {
    const { runs, rival } = this.race;
    this.lanes = runs.map((run) => new Lane(run));
    byId("lanes").replaceChildren(...this.lanes.map(({ node }) => node));
    this.width = byId("lanes").clientWidth;
    const height = Math.max(260, Math.min(innerHeight - ROOM_FOR_CONTROLS, 1.1 * this.width, 720));
    for (const lane of this.lanes) lane.fit(height, this.paint);
    this.thumbnails.fit(runs[0]);
    this.menu.querySelector("[value=differences]").disabled = !rival;
    if (!rival && this.layer === "differences") this.menu.value = "struck";
    this.draw();
  }

  draw() {
    const { race, layer } = this;
    this.lanes.forEach((lane, n) => {
      const layerAt = (step) => race.layer(layer, lane.run, step);
      lane.draw(race.referees[n].verdict, layerAt, `${race.revision} ${layer}`);
    });
    this.thumbnails.draw(layer, race.off);
    this.clock.draw(race.runs[0], layer, race.off);
    setText(byId("step-count"), withCommas(race.step));
    for (const key of document.querySelectorAll(".key.layered")) {
      key.hidden = !layer;
      setText(key.lastElementChild, LAYER_WORDS.get(layer) ?? `${labelOf(layer)} on`);
    }
  }
}
