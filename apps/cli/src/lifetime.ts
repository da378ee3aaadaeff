import { once } from 'node:events';
import { SetupError } from '#platform/config';
import { reportFailure } from './failure.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STOP_DEADLINE_MS = 20_000;

/** What a process has started, so that it is stopped in reverse order however far start-up got. */
export class Lifetime {
  private readonly stops: (() => unknown)[] = [];
  private readonly ending = new AbortController();
  readonly ended = once(this.ending.signal, 'abort');
  private stopping: Promise<void> | undefined;
  /** Set when something that the process needs has gone for good. */
  failure: Error | null = null;

  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** Adds something to stop. It throws if the process is ending, which cuts a start-up short. */
  defer(stop: () => unknown): void {
    this.stops.push(stop);
    this.signal.throwIfAborted();
  }

  end(failure: Error | null = null): void {
    if (this.signal.aborted) return;
    this.failure = failure;
    this.ending.abort();
  }

  stop(): Promise<void> {
    this.end();
    this.stopping ??= this.unwind();
    return this.stopping;
  }

  private async unwind(): Promise<void> {
    const errors: unknown[] = [];
    for (const stop of this.stops.toReversed()) {
      try {
        await stop();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}

/** Runs a command's work, and stops what it started when it returns, fails or is signalled. */
export async function runCommand(work: (lifetime: Lifetime) => Promise<unknown>): Promise<void> {
  const lifetime = new Lifetime();
  // Repeats are ignored: under npm, one Ctrl-C arrives from the terminal and again from npm.
  for (const signal of STOP_SIGNALS) process.on(signal, () => lifetime.end());
  lifetime.signal.addEventListener('abort', () => setTimeout(giveUp, STOP_DEADLINE_MS));
  try {
    await work(lifetime);
  } catch (error) {
    lifetime.end(error as Error);
  }
  await lifetime.stop().catch((error: Error) => (lifetime.failure ??= error));
  if (lifetime.failure) throw lifetime.failure;
}

/** Runs a service until a signal or a fatal fault ends it. */
export function runService(start: (lifetime: Lifetime) => Promise<unknown>): Promise<void> {
  return runCommand(async (lifetime) => {
    await start(lifetime);
    await lifetime.ended;
  });
}

function giveUp(): void {
  const seconds = STOP_DEADLINE_MS / 1000;
  reportFailure(new SetupError(`Gave up stopping after ${seconds} s; what was accepted is kept.`));
  process.exit(1);
}
