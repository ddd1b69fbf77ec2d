// A canvas with a tile for each cell. Most tiles are one pixel, which the browser enlarges.

import { element } from "./dom.js";
import { GAP } from "./sheet.js";
import { tilesFor } from "./tiles.js";

const SWATCH_SIDE = 14; // pixels

export class Bitmap {
  // Without a `size` on the screen, the style sheet gives it one.
  constructor(canvas, columns, rows, size = null, signals = []) {
    const cell = size ? [size.width / columns, size.height / rows] : [];
    const tiles = tilesFor(signals, ...cell);
    Object.assign(canvas, { width: columns * tiles.width, height: rows * tiles.height });
    Object.assign(this, { columns, rows, tiles, context: canvas.getContext("2d") });
    this.image = new ImageData(canvas.width, canvas.height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    if (!size) return;
    // Shrunk cells are blended, since dropping some would draw patterns that are not there.
    const isBlended = tiles.width > 1 || Math.min(...cell) * devicePixelRatio < 2;
    Object.assign(canvas.style, {
      width: `${size.width}px`,
      height: `${size.height}px`,
      imageRendering: isBlended ? "auto" : "pixelated",
    });
  }

  // From this row on, a tile for each of `places`. The layer may be null.
  paint(row, places, cells, layer) {
    const [{ pixels, columns, tiles }, { width, height }] = [this, this.tiles];
    for (let n = 0; n < places.length; n++) {
      const cell = places[n];
      if (cell === GAP) continue;
      let from = (layer ? cells[cell] + 2 * layer[cell] : cells[cell]) * width * height;
      let to = ((row + Math.floor(n / columns)) * height * columns + (n % columns)) * width;
      for (let y = 0; y < height; y++, to += columns * width) {
        for (let x = 0; x < width; x++) pixels[to + x] = tiles.pixels[from++];
      }
    }
  }

  scroll(rows) {
    this.pixels.copyWithin(0, rows * this.tiles.height * this.image.width);
  }

  show(firstRow = 0, rows = this.rows) {
    const [{ image }, { height }] = [this, this.tiles];
    this.context.putImageData(image, 0, 0, 0, firstRow * height, image.width, rows * height);
  }
}

// One cell, for a legend.
export function swatch(value, layer, signals) {
  const canvas = element("canvas", { className: "swatch" });
  const bitmap = new Bitmap(canvas, 1, 1, { width: SWATCH_SIDE, height: SWATCH_SIDE }, signals);
  bitmap.paint(0, [0], [value], [layer]);
  bitmap.show();
  return canvas;
}
