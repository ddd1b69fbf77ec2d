// Ties the page's controls to the race and the stage.

import { byId, counted, setText } from "./dom.js";
import { download } from "./download.js";
import { facts } from "./facts.js";
import { addFaultSliders } from "./faults.js";
import { fairCoins, icOfDensity, smallestMajority } from "./ics.js";
import { listenToKeys } from "./keys.js";
import { boxAround, cellCount, countOnes, readShape } from "./lattice.js";
import { Player } from "./player.js";
import { Race, TWIN } from "./race.js";
import { Stage } from "./stage.js";
import { addSwitches } from "./switches.js";
import { CRITERION_WORDS, TASK_WORDS } from "./verdict.js";

const SPEEDS = [2, 5, 10, 30, 60, 120, 300, 1000]; // steps per second
const RIVALS = [null, TWIN, ...facts.rivals];

const race = new Race();
const stage = new Stage(race, paint);
const player = new Player(advance, speed, redraw);
let drawIc = fairCoins; // the kind that was last asked for, which another size gets too

// An idle wait for the verdict takes about two seconds at most.
function speed() {
  return Math.max(Number(byId("speed").value), race.isIdle ? race.ic.length : 0);
}

function redraw() {
  stage.draw();
  setText(byId("play"), player.isPlaying ? "Pause" : "Play");
  byId("play").disabled = byId("step").disabled = race.isFull;
  setText(byId("hint"), hint());
}

function hint() {
  if (race.isFull) return "The page can keep no more steps. Download the run, or reset it.";
  return race.step ? "Drag over the cells to damage them." : "Drag over the cells to paint them.";
}

// Play rests at the last verdict, and goes on if pressed again.
function advance() {
  const wasDecided = race.isDecided;
  race.advance();
  return !race.isFull && (wasDecided || !race.isDecided);
}

function paint(cells, value) {
  const size = Number(byId("brush").value);
  const sides = [...race.shape.keys()].map((axis) => (axis < race.shape.length - 2 ? 1 : size));
  race.paint(
    cells.flatMap((cell) => boxAround(race.shape, cell, sides)),
    value,
  );
  if (!race.step) showDensity();
  redraw();
}

function showDensity(percentage = (100 * countOnes(race.ic)) / race.ic.length) {
  byId("density").value = percentage;
  setText(byId("density-value"), `${byId("density").value}%`);
}

function startFrom(ic) {
  player.pause();
  race.restart(ic);
  showDensity();
  redraw();
}

function startFromNew(kind) {
  drawIc = kind;
  startFrom(drawIc(race.ic.length));
}

function startFromDensity() {
  const density = byId("density").value;
  startFromNew((count) => icOfDensity(count, density / 100));
  showDensity(density); // as set, or on a small lattice the slider would spring back
}

function setUp(shape, ic) {
  player.pause();
  race.setUp(shape, ic, RIVALS[byId("rival").selectedIndex]);
  byId("shape").value = shape.join("x");
  showDensity();
  showTraining(shape);
  stage.layOut();
  redraw();
}

function showTraining(shape) {
  if (!facts.trained) return;
  const { smallest, largest, words } = facts.trained;
  const isWithin = shape.every((side, axis) => smallest[axis] <= side && side <= largest[axis]);
  const warning = isWithin ? "" : `, so it may fail on ${shape.join("x")}`;
  setText(byId("trained"), `Trained on ${words}${warning}.`);
  byId("trained").classList.toggle("warning", !isWithin);
}

function judgeBy(criterion) {
  race.judgeBy(criterion);
  const own = criterion === facts.ownCriterion ? ", its own" : "";
  setText(byId("judging"), `Criterion “${criterion}”${own}: ${CRITERION_WORDS[criterion]}.`);
  redraw();
}

function resize() {
  try {
    const shape = readShape(byId("shape").value);
    setUp(shape, drawIc(cellCount(shape)));
    suitSpeedTo(shape);
    setText(byId("refusal"), "");
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    setText(byId("refusal"), error.message);
  }
}

function introduce() {
  const { machine, credit, shape, radius, task } = facts;
  document.title = `${machine.name}: cabits explorer`;
  byId("title").textContent = machine.name;
  const [hidden, signals] = [machine.hidden.length, machine.signals.length];
  byId("about").textContent = [
    `${shape.length}D, radius ${radius}`,
    counted(new Set(machine.lookups.map(({ gate }) => gate)).size, "gate"),
    ...(machine.lookups.some(({ chance }) => chance < 1) ? ["stochastic"] : []),
    ...(signals ? [counted(signals, "signal")] : []),
    ...(hidden ? [counted(hidden, "hidden variable")] : []),
    ...(credit ? [credit] : []),
  ].join(" · ");
  const words = TASK_WORDS.get(task) ?? "it is code that this page cannot run, so no verdict";
  byId("task").textContent = `Task “${task}”: ${words}.`;
  byId("criterion").disabled = byId("judging").hidden = !TASK_WORDS.has(task);
}

function suitSpeedTo(shape) {
  const pace = Math.max(...shape) / (shape.length > 1 ? 3 : 8);
  byId("speed").value = SPEEDS.find((one) => one >= pace) ?? SPEEDS.at(-1);
}

function fillMenus() {
  byId("speed").append(...SPEEDS.map((one) => new Option(`${one} / s`, one)));
  suitSpeedTo(facts.shape);
  byId("criterion").append(...facts.criteria.map((name) => new Option(name)));
  byId("criterion").value = facts.criterion;
  byId("rival").append(...RIVALS.map((rival) => new Option(rival?.name ?? "None")));
  byId("rival").selectedIndex = facts.startsRacing ? RIVALS.indexOf(facts.rivals[0]) : 0;
}

byId("play").onclick = () => {
  if (player.isPlaying) player.pause();
  else player.play();
  redraw();
};
byId("step").onclick = () => {
  player.pause();
  race.advance();
  redraw();
};
byId("damage").onclick = () => {
  race.flipSomeBox();
  if (!race.step) showDensity();
  redraw();
};
byId("criterion").onchange = (event) => judgeBy(event.target.value);
byId("reset").onclick = () => startFrom(race.ic);
byId("download").onclick = () => download(race.runs[0]);
byId("density").oninput = byId("draw").onclick = startFromDensity;
byId("closest").onclick = () => startFromNew(smallestMajority);
byId("coins").onclick = () => startFromNew(fairCoins);
byId("clear").onclick = () => startFrom(new Uint8Array(race.ic.length));
byId("rival").onchange = () => setUp(race.shape, race.ic);
byId("resize").onclick = resize;
byId("shape").onkeydown = (event) => {
  if (event.key === "Enter") resize();
};

introduce();
fillMenus();
addFaultSliders(race.rates);
addSwitches(race.off, redraw);
listenToKeys();
setUp(facts.shape, Uint8Array.from(facts.ic, Number));
judgeBy(facts.criterion);
