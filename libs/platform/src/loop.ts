/**
 * Runs a step whenever it is woken and at a fixed interval, never two at once. A wake during a
 * step runs it again straight after, so no wake is lost.
 */
export class Loop {
  private running: Promise<void> | null = null;
  private again = false;
  private stopped = false;
  private readonly timer: NodeJS.Timeout | undefined;

  /** A step that fails is tried again at the next wake or interval. */
  constructor(
    private readonly step: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
    intervalMs?: number,
  ) {
    if (intervalMs !== undefined) this.timer = setInterval(() => this.wake(), intervalMs);
  }

  wake(): void {
    if (this.stopped) return;
    this.again = true;
    this.running ??= this.run();
  }

  /** Waits for the step in progress. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.again && !this.stopped) {
      // Yielding first lets everything that arrived in this turn of the event loop share the step.
      await new Promise(setImmediate);
      this.again = false;
      await this.step().catch(this.onError);
    }
    this.running = null;
  }
}
