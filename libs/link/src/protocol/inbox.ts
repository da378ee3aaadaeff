import type { Frame } from './frames.js';

/** Frames kept in memory. Any beyond this are read from the sender's outbox when their turn comes. */
export const INBOX_FRAMES = 256;

/** Turns frames that arrive late, twice or out of order into a gap-free run. */
export class Inbox<Body, Item extends Frame<Body> = Frame<Body>> {
  private readonly frames = new Map<number, Item>();
  private highest = 0;

  /** `applied` is the last number that the receiver stored with its effects. */
  constructor(public applied: number) {}

  offer(frame: Item): void {
    if (frame.seq <= this.applied) return;
    this.highest = Math.max(this.highest, frame.seq);
    if (frame.seq <= this.applied + INBOX_FRAMES) this.frames.set(frame.seq, frame);
  }

  get isBehind(): boolean {
    return this.highest > this.applied;
  }

  /** The last number up to which every frame is applied or at hand. */
  get heldThrough(): number {
    let seq = this.applied;
    while (this.frames.has(seq + 1)) seq += 1;
    return seq;
  }

  /** Whether a later frame has been seen while the next one is missing. */
  get hasGap(): boolean {
    return this.isBehind && !this.frames.has(this.applied + 1);
  }

  /** The frames to apply next: at least one if it is there, then as many as fit the budget. */
  ready(budget: number, sizeOf: (body: Body) => number): Item[] {
    const run: Item[] = [];
    let left = budget;
    for (;;) {
      const frame = this.frames.get(this.applied + run.length + 1);
      if (!frame) return run;
      left -= sizeOf(frame.body);
      if (left < 0 && run.length > 0) return run;
      run.push(frame);
    }
  }

  /** Drops the frames at hand, so that they are read again. */
  forget(): void {
    this.frames.clear();
  }

  advanceTo(applied: number): void {
    this.applied = Math.max(this.applied, applied);
    for (const seq of this.frames.keys()) {
      if (seq <= this.applied) this.frames.delete(seq);
    }
  }
}
