// One run on the screen: its name, density and verdict, its cells, and in 1D their past.

import { Bitmap } from "./bitmap.js";
import { allowPainting } from "./brush.js";
import { Diagram } from "./diagram.js";
import { byId, counted, percent, setText, withCommas } from "./dom.js";
import { sheetFor } from "./sheet.js";

const RING_HEIGHT = 30; // pixels
const SMALLEST_RULED_CELL = 9;

export class Lane {
  constructor(run) {
    this.run = run;
    this.node = byId("lane").content.firstElementChild.cloneNode(true);
    for (const part of [
      "name",
      "density",
      "verdict",
      "reason",
      "now",
      "past",
      "caption",
      "board",
    ]) {
      this[part] = this.node.querySelector(`.${part}`);
    }
    this.name.textContent = this.name.title = run.machine.name;
  }

  // To be called once the node is in the page, where it has a width.
  fit(roomHeight, signals, paint) {
    const { run } = this;
    const [room, isRing] = [this.node.clientWidth || 300, run.shape.length === 1];
    const sheet = sheetFor(run.shape, room, roomHeight);
    // Whole pixels keep the cells of a grid equal, where that wastes little room.
    const pixels = sheet.zoom * devicePixelRatio;
    const zoom = pixels < 6 ? sheet.zoom : Math.floor(pixels) / devicePixelRatio;
    const [width, height] = isRing
      ? [room, RING_HEIGHT]
      : [zoom * sheet.width, zoom * sheet.height];
    this.sheet = sheet;
    this.bitmap = new Bitmap(this.now, sheet.width, sheet.height, { width, height }, signals);
    this.board.classList.toggle("ruled", zoom >= SMALLEST_RULED_CELL);
    this.board.style.setProperty("--cell", `${width / sheet.width}px ${height / sheet.height}px`);
    const valueAt = (cell) => run.cells[cell];
    allowPainting(this.now, sheet, valueAt, paint, { byTouch: true });
    this.past.hidden = !isRing;
    if (!isRing) return;
    const size = { width, height: roomHeight - RING_HEIGHT };
    this.diagram = new Diagram(this.past, run, sheet, size, signals);
    allowPainting(this.past, sheet, valueAt, paint, { byTouch: false }); // a finger scrolls
  }

  draw(verdict, layerAt, version) {
    const { run } = this;
    this.bitmap.paint(0, this.sheet.cells, run.cells, layerAt(run.step));
    this.bitmap.show();
    this.diagram?.draw(layerAt, version);
    setText(this.density, percent(run.ones[run.step] / run.count));
    setText(this.verdict, verdict.text);
    setText(this.reason, verdict.reason);
    this.verdict.dataset.kind = verdict.kind;
    this.node.classList.toggle("unstarted", Boolean(this.diagram) && !run.step);
    setText(this.caption, this.captionText());
  }

  captionText() {
    const { shape } = this.run;
    if (shape.length === 2) return `${shape.join(" × ")} cells`;
    if (shape.length === 3)
      return `${counted(shape[0], "page")} of ${shape[1]} × ${shape[2]} cells`;
    const steps = `${withCommas(this.diagram.first)}–${withCommas(this.diagram.last)}`;
    return `The ring now, and below it steps ${steps}`;
  }
}
