import type { FrameNumbers } from './exchange-link.js';
import type { Flusher } from './flusher.js';

const SILENCE_MS = 500;

/**
 * Keeps a sweep one slice ahead of the exchange's answers, so that a live order never finds a long
 * line of commands before it. An exchange that is away holds the sweep up only once.
 */
export class Throttle {
  private last: FrameNumbers | null = null;
  private beforeLast: FrameNumbers | null = null;
  /** The frames at which the exchange fell silent. */
  private overdue: FrameNumbers | null = null;

  constructor(private readonly flusher: Pick<Flusher, 'answersTo'>) {}

  sent(frames: FrameNumbers): void {
    if (frames.size > 0) [this.beforeLast, this.last] = [this.last, frames];
  }

  /** Returns when the next slice may be sent. */
  async ready(): Promise<void> {
    const { beforeLast, overdue } = this;
    if (!beforeLast || (overdue && !(await this.areAnswered(overdue, 0)))) return;
    this.overdue = (await this.areAnswered(beforeLast, SILENCE_MS)) ? null : beforeLast;
  }

  private areAnswered(frames: FrameNumbers, silenceMs: number): Promise<boolean> {
    return this.flusher.answersTo(frames, silenceMs).then(
      () => true,
      () => false,
    );
  }
}
