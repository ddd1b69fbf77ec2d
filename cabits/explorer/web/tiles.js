// What a cell looks like. Its *shade* is its value plus twice that of the layer over it.

import { facts } from "./facts.js";

const SMALLEST_MARKED_CELL = 6; // pixels. A smaller cell is filled with the mark's colour.
// One for each signal, in a square from -1 to 1: a dot, a ring, a cross and a diamond.
const MARKS = [
  "M-.72 0a.72 .72 0 1 0 1.44 0a.72 .72 0 1 0 -1.44 0",
  "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0 -2 0M-.5 0a.5 .5 0 1 0 1 0a.5 .5 0 1 0 -1 0",
  "M-1-.25h.75v-.75h.5v.75h.75v.5h-.75v.75h-.5v-.75h-.75z",
  "M-1 0L0-1L1 0L0 1zM-.5 0L0-.5L.5 0L0 .5z",
].map((path) => new Path2D(path));
export const MOST_MARKS = MARKS.length;

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
export const markOf = (signal) => facts.machine.signals.indexOf(signal) % MOST_MARKS;

// The pixels of each shade, for cells of this size. With signals, a layer has a bit for each.
export function tilesFor(signals = [], cellWidth = 0, cellHeight = 0) {
  const isMarked = signals.length && Math.min(cellWidth, cellHeight) >= SMALLEST_MARKED_CELL;
  const [width, height] = [cellWidth, cellHeight].map((side) =>
    isMarked ? Math.round(side * devicePixelRatio) : 1,
  );
  const grounds = signals.length
    ? ["pale-zero", "pale-one"]
    : ["zero", "one", "layer-zero", "layer-one"];
  const shades = grounds.length << signals.length;
  const pen = new OffscreenCanvas(width, height * shades).getContext("2d");
  const radius = 0.5 * Math.min(width, height);
  for (let shade = 0; shade < shades; shade++) {
    const fill = () => pen.fillRect(0, shade * height, width, height);
    pen.fillStyle = colour(grounds[shade % grounds.length]);
    fill();
    const present = signals.filter((_, bit) => shade & (2 << bit));
    present.forEach((signal, earlier) => {
      pen.save();
      pen.fillStyle = colour(`signal-${markOf(signal)}`);
      if (isMarked) {
        pen.setTransform(radius, 0, 0, radius, width / 2, (shade + 0.5) * height);
        pen.fill(MARKS[markOf(signal)], "evenodd");
      } else {
        pen.globalAlpha = 1 / (earlier + 1);
        fill();
      }
      pen.restore();
    });
  }
  const pixels = new Uint32Array(pen.getImageData(0, 0, width, height * shades).data.buffer);
  return { width, height, pixels };
}
