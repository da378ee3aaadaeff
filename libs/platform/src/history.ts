import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { PostgresClient } from './client.js';

/** What the SQL function `witness` raises. */
export const OTHER_HISTORY = 'LN002';
/** Far short of the 30 days after which the database forgets a counter. */
const COUNTER_KEPT_MS = 7 * 86_400_000;

/** Counts the commits made through it, both here and in the database. One transaction has it at a time. */
export interface CommitCounter {
  slot: number;
  commits: number;
  committedAt: number;
  isTaken: boolean;
}

interface HistoryEvents {
  /** Whatever was read from the database before is to be forgotten. */
  changed: [];
  /** The same, and what callers were told before may not have happened. */
  forked: [];
}

/**
 * Tells when the database is no longer the one that this process's memory came from. Its history
 * gets a new id whenever another server process holds it. It forks when it is a promoted replica or
 * a restored dump, or lacks a commit that some process saw confirmed.
 */
export class History extends EventEmitter<HistoryEvents> {
  /** Null until the database is migrated and has been entered. */
  id: string | null = null;
  forks = 0;
  private process = randomUUID();
  private counters: CommitCounter[] = [];

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  /** Every connection does this before it is used. */
  async enter(client: PostgresClient): Promise<void> {
    const now = Date.now();
    for (const it of this.counters) if (now - it.committedAt > COUNTER_KEPT_MS) it.commits = 0;
    const before = this.id;
    const { rows } = await client.query<{ id: string; forks: number }>(
      'SELECT id, forks FROM enter_history($1, $2, $3)',
      [this.process, this.counters.map(({ commits }) => commits), this.forks],
    );
    const [found] = rows;
    if (!found) throw new Error('The table history has lost its row');
    // Another connection has brought news meanwhile, which may be newer than this.
    if (this.id !== before && this.id !== found.id) return this.enter(client);
    client.history = found.id;
    if (found.id !== this.id) this.adopt(found.id, found.forks);
  }

  /** Gives the values for the SQL function `witness`, and what to call when the transaction has ended. */
  countCommit(id: string | null): { values: unknown[]; end: (isCommitted: boolean) => void } {
    const counter = this.counters.find(({ isTaken }) => !isTaken) ?? this.newCounter();
    counter.isTaken = true;
    const end = (isCommitted: boolean) => {
      counter.isTaken = false;
      if (!isCommitted) return;
      counter.commits += 1;
      counter.committedAt = Date.now();
    };
    return { values: [this.process, counter.slot, counter.commits, id], end };
  }

  private newCounter(): CommitCounter {
    const counter = { slot: this.counters.length + 1, commits: 0, committedAt: 0, isTaken: false };
    this.counters.push(counter);
    return counter;
  }

  private adopt(id: string, forks: number): void {
    const [isFirst, hasForked] = [this.id === null, forks !== this.forks];
    Object.assign(this, { id, forks });
    if (isFirst) return;
    // Any loss so far has been noted, so counting starts again.
    this.process = randomUUID();
    this.counters = [];
    this.emit('changed');
    if (hasForked) this.emit('forked');
  }
}
