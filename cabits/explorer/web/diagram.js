// A ring's space-time diagram. As the run grows its rows get thinner, and in the end it scrolls.

import { Bitmap } from "./bitmap.js";

export class Diagram {
  constructor(canvas, run, sheet, size, signals) {
    Object.assign(this, { canvas, run, sheet, size, signals });
    this.fewestRows = Math.min(Math.ceil((run.count * size.height) / size.width), run.recall);
    this.mostRows = Math.min(Math.max(this.fewestRows, 2 * run.count + 1), run.recall);
  }

  // Paints only the new rows, unless `version` has changed.
  draw(layerAt, version) {
    const { run } = this;
    let rows = this.fewestRows;
    while (rows <= run.step && rows < this.mostRows) rows = Math.min(2 * rows, this.mostRows);
    const first = Math.max(0, run.step + 1 - rows);
    if (rows !== this.bitmap?.rows || version !== this.version) {
      this.bitmap = new Bitmap(this.canvas, run.count, rows, this.size, this.signals);
      Object.assign(this, { version, first, last: first });
    }
    const scrolled = first - this.first;
    if (scrolled) this.bitmap.scroll(scrolled);
    const from = Math.max(this.last, first); // the last row again, as it may have been damaged
    for (let step = from; step <= run.step; step++) {
      this.bitmap.paint(step - first, this.sheet.cells, run.frames[step], layerAt(step));
    }
    if (scrolled) this.bitmap.show();
    else this.bitmap.show(from - first, run.step + 1 - from);
    Object.assign(this, { first, last: run.step });
  }
}
