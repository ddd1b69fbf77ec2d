// The machine's formulas, with each signal in its colour and each timer lit while it is on.

import { plannedValue } from "./clock.js";
import { byId, element } from "./dom.js";
import { facts, labelOf } from "./facts.js";
import { markOf } from "./tiles.js";

// A name with its offset, which a line break must not part.
const TERM = /(~?[A-Za-z_]\w*(?:\[.*?\])?)/;

export class Formulas {
  timers = [];

  constructor() {
    const lines = facts.formulas.split(/(?<=\n)/).map((line) => {
      const isRule = /^(let|next)? /.test(line);
      const namesVariables = isRule || /^(signal|hidden|timer) /.test(line);
      const parts = namesVariables ? line.split(TERM).map((part) => this.term(part)) : [line];
      const node = element("div", { className: isRule ? "rule" : "setting" }, ...parts);
      node.style.setProperty("--indent", `${line.search(/\S/) + 2}ch`);
      return node;
    });
    byId("formulas").append(...lines);
  }

  term(text) {
    if (!TERM.test(text)) return text;
    const [node, [name]] = [element("span", {}, text), text.match(/\w+/)];
    const signal = facts.machine.signals.find((variable) => labelOf(variable) === name);
    const track = facts.clock.tracks.find(({ variable }) => labelOf(variable) === name);
    if (signal) node.className = `signal-${markOf(signal)}`;
    if (track) this.timers.push({ node, track, whenTrue: text.startsWith("~") ? 0 : 1 });
    return node;
  }

  draw(step) {
    for (const { node, track, whenTrue } of this.timers) {
      node.classList.toggle("lit", plannedValue(track, step) === whenTrue);
    }
  }
}
