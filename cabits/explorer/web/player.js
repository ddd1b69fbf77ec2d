// Steps at a steady pace, as far as the device keeps up.

const MOST_WORK_MS = 10; // in each frame, which leaves time to draw and to answer a touch

export class Player {
  isPlaying = false;

  // `advance` makes one step and says whether to go on. `speed` gives steps per second.
  constructor(advance, speed, draw) {
    Object.assign(this, { advance, speed, draw });
  }

  play() {
    Object.assign(this, { isPlaying: true, owed: 1, time: null });
    this.request = requestAnimationFrame((time) => this.frame(time));
  }

  pause() {
    this.isPlaying = false;
    cancelAnimationFrame(this.request);
  }

  frame(time) {
    // A tab that was hidden does not catch up.
    this.owed += (Math.min(time - (this.time ?? time), 100) / 1000) * this.speed();
    this.time = time;
    const [until, isDue] = [performance.now() + MOST_WORK_MS, this.owed >= 1];
    while (this.isPlaying && this.owed >= 1) {
      this.isPlaying = this.advance();
      this.owed = performance.now() < until ? this.owed - 1 : 0;
    }
    if (isDue) this.draw();
    if (this.isPlaying) this.request = requestAnimationFrame((next) => this.frame(next));
  }
}
