import pg from 'pg';
import { PostgresClient } from './client.js';

const TICK_MS = 500;
/** Counted in ticks and not by the clock, so that a pause of our own is not blamed on the server. */
const TICKS_BEFORE_PROBE = 2;
const TICKS_BEFORE_GIVING_UP = 8;

/**
 * Fails the queries that wait on a server which has frozen or become unreachable. A time limit on
 * queries could not tell that from a long report or a wait for a lock; a new connection can.
 */
export class Watchdog {
  private readonly clients = new Set<PostgresClient>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private probe: PostgresClient | null = null;
  private silentTicks = 0;

  constructor(
    private readonly pool: pg.Pool,
    private readonly url: string,
  ) {
    pool.on('acquire', (client) => client instanceof PostgresClient && this.clients.add(client));
    pool.on('remove', (client) => client instanceof PostgresClient && this.clients.delete(client));
    pool.on('release', (error) => {
      if (!error) this.silentTicks = 0;
    });
  }

  stop(): void {
    clearInterval(this.timer);
    this.probe?.sever();
  }

  private tick(): void {
    const isWaiting = this.pool.totalCount > this.pool.idleCount;
    this.silentTicks = isWaiting ? this.silentTicks + 1 : 0;
    if (this.silentTicks >= TICKS_BEFORE_GIVING_UP) this.giveUp();
    else if (this.silentTicks >= TICKS_BEFORE_PROBE && !this.probe) void this.knock();
  }

  private async knock(): Promise<void> {
    const probe = (this.probe = new PostgresClient(this.url));
    try {
      await probe.connect();
      this.silentTicks = 0;
      await probe.end();
    } catch (error) {
      // A refusal, such as for too many connections, is an answer too.
      if (error instanceof pg.DatabaseError) this.silentTicks = 0;
    } finally {
      probe.sever();
      this.probe = null;
    }
  }

  /** Idle connections go too: the next query on one would wait just as long. */
  private giveUp(): void {
    this.silentTicks = 0;
    const cause = new Error('The connection was dropped, as PostgreSQL does not answer');
    for (const client of this.clients) client.sever(cause);
    this.probe?.sever();
  }
}
