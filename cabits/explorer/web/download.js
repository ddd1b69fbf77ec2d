// A run as text: a line of 0s and 1s for each step, the IC first.

import { element } from "./dom.js";

const [DIGIT_ZERO, NEWLINE] = new TextEncoder().encode("0\n");

export function download({ frames, count }) {
  const text = new Uint8Array(frames.length * (count + 1));
  let end = 0;
  for (const frame of frames) {
    for (let cell = 0; cell < count; cell++) text[end++] = DIGIT_ZERO + frame[cell];
    text[end++] = NEWLINE;
  }
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href, download: "run.txt" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
