// A ring's space-time diagram. As the run grows its rows get thinner, and in the end it scrolls.
// It makes no room for steps after the cells have settled, which would crowd out all that happened.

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
    let [rows, needed] = [this.fewestRows, run.settledAt() + 1];
    while (rows < needed && rows < this.mostRows)
      rows = Math.min(Math.ceil(1.25 * rows), this.mostRows);
    const first = Math.max(0, needed - rows);
    const last = Math.min(run.step, first + rows - 1);
    if (rows !== this.bitmap?.rows || version !== this.version || first < this.first) {
      this.bitmap = new Bitmap(this.canvas, run.count, rows, this.size, this.signals);
      Object.assign(this, { version, first, last: first });
    }
    const scrolled = first - this.first;
    if (scrolled) this.bitmap.scroll(scrolled);
    const from = Math.max(this.last, first); // the last row again, as it may have been damaged
    for (let step = from; step <= last; step++) {
      this.bitmap.paint(step - first, this.sheet.cells, run.frames[step], layerAt(step));
    }
    if (scrolled) this.bitmap.show();
    else this.bitmap.show(from - first, last + 1 - from);
    Object.assign(this, { first, last });
  }
}
