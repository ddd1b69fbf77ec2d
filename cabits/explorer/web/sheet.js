// Where each cell is drawn: a ring as one row, a grid as it is, a volume page beside page.

export const GAP = -1;

// The layout that shows cells largest in a room of this width and height.
export function sheetFor(shape, roomWidth, roomHeight) {
  const [pages, rows, columns] = [1, 1, ...shape].slice(-3);
  const gap = Math.ceil(Math.min(rows, columns) / 14);
  let best = { zoom: 0 };
  for (let across = pages; across >= 1; across--) {
    const width = across * (columns + gap) - gap;
    const height = Math.ceil(pages / across) * (rows + gap) - gap;
    const zoom = Math.min(roomWidth / width, roomHeight / height);
    if (zoom > best.zoom) best = { across, width, height, zoom };
  }
  const cells = new Int32Array(best.width * best.height).fill(GAP);
  for (let cell = 0; cell < pages * rows * columns; cell++) {
    const page = Math.floor(cell / (rows * columns));
    const x = (page % best.across) * (columns + gap) + (cell % columns);
    const y = Math.floor(page / best.across) * (rows + gap) + (Math.floor(cell / columns) % rows);
    cells[y * best.width + x] = cell;
  }
  return { ...best, cells };
}
