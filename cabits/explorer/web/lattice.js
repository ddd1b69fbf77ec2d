// The periodic grid. Cells are numbered in C order, as numpy's `ravel` does.

import { withCommas } from "./dom.js";
import { facts } from "./facts.js";

export const cellCount = (shape) => shape.reduce((product, side) => product * side);

export function countOnes(cells) {
  let ones = 0;
  for (let cell = 0; cell < cells.length; cell++) ones += cells[cell];
  return ones;
}

function shifted(shape, cell, offset) {
  let number = 0;
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
    const side = shape[axis];
    const place = (Math.floor(cell / stride) + offset[axis]) % side;
    number += stride * ((place + side) % side);
  }
  return number;
}

// For each cell, the cell that lies at this offset from it.
export function neighboursAt(shape, offset) {
  return Int32Array.from({ length: cellCount(shape) }, (_, cell) => shifted(shape, cell, offset));
}

// The cells of a box with these sides, around its middle cell.
export function boxAround(shape, middle, sides) {
  let offsets = [[]];
  sides.forEach((wanted, axis) => {
    const length = Math.min(wanted, shape[axis]);
    const steps = Array.from({ length }, (_, step) => step - (length >> 1));
    offsets = offsets.flatMap((offset) => steps.map((step) => [...offset, step]));
  });
  return offsets.map((offset) => shifted(shape, middle, offset));
}

// The shape that a person typed, or a RangeError that says what is wrong with it.
export function readShape(text) {
  const dimensions = facts.shape.length;
  const words = text.trim().split(/\s*[x×*,]\s*|\s+/i);
  if (!words.every((word) => /^\d+$/.test(word)) || ![1, dimensions].includes(words.length)) {
    throw new RangeError(`Give a ${dimensions}D shape, such as ${facts.shape.join("x")}.`);
  }
  const shape = facts.shape.map((_, axis) => Number(words[axis] ?? words[0]));
  const width = 2 * facts.radius + 1;
  if (Math.min(...shape) < width) {
    throw new RangeError(`Too small: a side needs ${width} cells, the neighbourhood's width.`);
  }
  if (cellCount(shape) > facts.mostCells || Math.max(...shape) > facts.longestSide) {
    const [cells, side] = [facts.mostCells, facts.longestSide].map(withCommas);
    throw new RangeError(`Too large for a page, which holds ${cells} cells, ${side} along a side.`);
  }
  return shape;
}
