import { setImmediate } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Exchange, type OrderRow, type Snapshot } from '#matching';
import type { Checkpoint, Restored } from './machine.js';
import { OPTIONS, type ExchangeOptions } from './options.js';

/** A chunk is about a megabyte, which takes a few milliseconds to serialise between two steps. */
const CHUNK_ORDERS = 10_000;

/** The state after journal entry `seq`. It is written after its orders, so it proves them whole. */
interface SnapshotRow extends Pick<Checkpoint, 'seq' | 'answers'> {
  chunks: number;
  state: string;
}

/**
 * A snapshot only restates the committed journal, so whoever writes it writes the same. It needs
 * no fence, and is stored piece by piece while trading goes on.
 */
@Injectable()
export class Snapshots {
  constructor(@Inject(OPTIONS) private readonly options: ExchangeOptions) {}

  async save({ seq, answers, state, orders }: Checkpoint, history: string | null): Promise<void> {
    const { database, shard } = this.options;
    const write = (text: string, values: unknown[]) =>
      database.transaction((it) => it.query(text, values), 'WRITE', history);
    // Reading the first rows sorts all the orders, so it yields first to keep that pause separate.
    await setImmediate();
    const chunks = Math.ceil(orders.count / CHUNK_ORDERS);
    for (let chunk = 0; chunk < chunks; chunk += 1) {
      const rows = orders.rows(chunk * CHUNK_ORDERS, (chunk + 1) * CHUNK_ORDERS);
      await write(
        `INSERT INTO exchange_snapshot_orders (shard, seq, chunk, orders) VALUES ($1, $2, $3, $4)
         ON CONFLICT (shard, seq, chunk) DO UPDATE SET orders = excluded.orders`,
        [shard, seq, chunk, JSON.stringify(rows)],
      );
    }
    await write(
      `WITH older AS (DELETE FROM exchange_snapshots WHERE shard = $1 AND seq < $2),
            their AS (DELETE FROM exchange_snapshot_orders WHERE shard = $1 AND seq < $2)
       INSERT INTO exchange_snapshots (shard, seq, answers, version, chunks, state)
       VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`,
      [shard, seq, answers, state.version, chunks, JSON.stringify({ ...state, orders: [] })],
    );
  }

  /** It restores a chunk at a time, since one long pause could keep the lease from being renewed. */
  restoreLatest(): Promise<Restored | null> {
    const { database, shard } = this.options;
    // It reads one view of the database, since a former writer may yet finish a newer snapshot.
    return database.transaction(async (transaction) => {
      const [row] = await transaction.query<SnapshotRow>(
        `SELECT seq, answers, chunks, state FROM exchange_snapshots
         WHERE shard = $1 ORDER BY seq DESC LIMIT 1`,
        [shard],
      );
      if (!row) return null;
      const snapshot = JSON.parse(row.state) as Snapshot;
      const exchange = Exchange.restore(snapshot);
      let rows = snapshot.securities.length;
      for (let chunk = 0; chunk < row.chunks; chunk += 1) {
        const [stored] = await transaction.query<{ orders: string }>(
          'SELECT orders FROM exchange_snapshot_orders WHERE shard = $1 AND seq = $2 AND chunk = $3',
          [shard, row.seq, chunk],
        );
        if (!stored) throw new Error(`Snapshot ${row.seq} has lost chunk ${chunk} of its orders`);
        const orders = JSON.parse(stored.orders) as OrderRow[];
        exchange.restoreOrders(orders);
        rows += orders.length;
      }
      return { seq: row.seq, answers: row.answers, exchange, rows };
    }, 'SNAPSHOT');
  }
}
