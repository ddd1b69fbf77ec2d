// Painting with a mouse, a pen or a finger.

import { GAP } from "./sheet.js";

// A stroke gives all its cells the opposite of its first cell's value.
export function allowPainting(canvas, sheet, valueAt, paint, { byTouch }) {
  let last = null;
  let value = null;

  function strokeTo(event) {
    const box = canvas.getBoundingClientRect();
    const x = ((event.clientX - box.left) / box.width) * sheet.width;
    const y = ((event.clientY - box.top) / box.height) * sheet.height;
    const from = last ?? { x, y };
    // A fast pointer jumps over cells.
    const hops = Math.ceil(Math.hypot(x - from.x, y - from.y)) || 1;
    const cells = [];
    for (let hop = 1; hop <= hops; hop++) {
      const column = Math.floor(from.x + ((x - from.x) * hop) / hops);
      const row = Math.floor(from.y + ((y - from.y) * hop) / hops);
      const cell = sheet.cells[row * sheet.width + column] ?? GAP;
      if (column >= 0 && column < sheet.width && cell !== GAP) cells.push(cell);
    }
    last = { x, y };
    if (!cells.length) return;
    value ??= 1 - valueAt(cells[0]);
    paint(cells, value);
  }

  canvas.style.touchAction = byTouch ? "pinch-zoom" : "auto";
  canvas.onpointerdown = (event) => {
    if (event.button || !event.isPrimary || (event.pointerType === "touch" && !byTouch)) return;
    canvas.setPointerCapture(event.pointerId);
    [last, value] = [null, null];
    strokeTo(event);
  };
  canvas.onpointermove = (event) => {
    if (last && event.isPrimary) strokeTo(event);
  };
  canvas.onlostpointercapture = () => {
    last = null;
  };
}
