import { Problem } from '../calls/problem.js';

export interface TurnLimits {
  atOnce: number;
  waiting: number;
  waitMs: number;
}

/** Runs a few pieces of work at once, and the rest in order of arrival. */
export class Turns {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly limits: TurnLimits) {}

  get isIdle(): boolean {
    return this.running === 0;
  }

  async run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    if (this.running < this.limits.atOnce) this.running += 1;
    else await this.wait();
    try {
      return await work();
    } finally {
      this.handOver();
    }
  }

  private wait(): Promise<void> {
    if (this.waiting.size >= this.limits.waiting) throw Problem.unavailable('BUSY');
    return new Promise((resolve, reject) => {
      const begin = () => {
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(begin);
        reject(Problem.unavailable('BUSY'));
      }, this.limits.waitMs);
      this.waiting.add(begin);
    });
  }

  private handOver(): void {
    const [next] = this.waiting;
    if (next) {
      this.waiting.delete(next);
      next();
    } else {
      this.running -= 1;
    }
  }
}
