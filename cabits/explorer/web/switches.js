// A switch for each part of the machine that can affect its output.

import { byId, element } from "./dom.js";
import { facts } from "./facts.js";

const listed = (names) => [...new Set(names.filter(Boolean))].join("  ") || "nothing";

export function addSwitches(off, changed) {
  const { machine, clock } = facts;
  const isRead = (name) => machine.gates.some(({ reads }) => reads.includes(name));
  const isClock = (name) => clock.variables.includes(name);
  const wiring = new Map(
    machine.gates.map(({ name, reads, writes }) => [
      name,
      `${name} reads ${listed(reads)}, and writes ${listed(writes)}`,
    ]),
  );
  const drivesClock = ({ writes }) => writes.filter(Boolean).every(isClock);
  const names = (parts) => parts.map(({ name }) => name);
  const groups = [
    ["Neighbours", names(machine.inputs)],
    ["Memory", machine.memory.filter((name) => isRead(name) && !isClock(name))],
    ["Gates", names(machine.gates.filter((gate) => !drivesClock(gate)))],
    ["Clock variables", clock.variables, "folded"],
    ["Clock gates", names(machine.gates.filter(drivesClock)), "folded"],
  ];
  const boxes = [];

  function update() {
    off.clear();
    for (const box of boxes) if (!box.checked) off.add(box.value);
    byId("all-on").disabled = !off.size;
    changed();
  }

  function switchFor(name) {
    const box = element("input", { type: "checkbox", checked: true, value: name });
    boxes.push(box);
    box.onchange = () => {
      byId("wiring").textContent = wiring.get(name) ?? "";
      update();
    };
    return element("label", { title: wiring.get(name) ?? "" }, box, name);
  }

  for (const [title, parts, folded] of groups) {
    if (!parts.length) continue;
    const summary = element("summary", {}, `${title} (${parts.length})`);
    const chips = element("div", { className: "chips" }, ...parts.map(switchFor));
    byId("switches").append(element("details", { open: !folded }, summary, chips));
  }
  byId("all-on").onclick = () => {
    for (const box of boxes) box.checked = true;
    update();
  };
}
