// A canvas with one pixel for each cell. The browser does the enlarging.

import { GAP } from "./sheet.js";

// The style sheet's four shades, by a cell's value plus twice the layer's.
const SHADES = new Uint32Array(
  Uint8Array.from(
    ["--zero", "--one", "--layer-zero", "--layer-one"].flatMap((name) => {
      const hex = getComputedStyle(document.documentElement).getPropertyValue(name);
      return [...hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16)), 255];
    }),
  ).buffer,
);

export class Bitmap {
  constructor(canvas, width, height) {
    Object.assign(canvas, { width, height });
    Object.assign(this, { canvas, width, height, context: canvas.getContext("2d") });
    this.image = new ImageData(width, height);
    this.pixels = new Uint32Array(this.image.data.buffer);
  }

  // From this row on, a pixel for each of `places`. The layer may be null.
  paint(row, places, cells, layer) {
    const { pixels } = this;
    for (let n = 0, pixel = row * this.width; n < places.length; n++, pixel++) {
      const cell = places[n];
      if (cell !== GAP) pixels[pixel] = SHADES[layer ? cells[cell] + 2 * layer[cell] : cells[cell]];
    }
  }

  scroll(rows) {
    this.pixels.copyWithin(0, rows * this.width);
  }

  show(firstRow = 0, rows = this.height) {
    this.context.putImageData(this.image, 0, 0, 0, firstRow, this.width, rows);
  }

  // Shrunk cells are blended, since dropping some would draw patterns that are not there.
  stretch(width, height) {
    const isShrunk = Math.min(width / this.width, height / this.height) * devicePixelRatio < 2;
    Object.assign(this.canvas.style, {
      width: `${width}px`,
      height: `${height}px`,
      imageRendering: isShrunk ? "auto" : "pixelated",
    });
  }
}
