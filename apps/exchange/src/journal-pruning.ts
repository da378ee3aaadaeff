import type { CommandBatch } from '#link/protocol';
import { DAY_MS, sinceMidnight } from '#market';
import { Loop, type Transaction } from '#platform';
import type { ExchangeOptions } from './options.js';

const SLICE_EVERY_MS = 250;
const SLICE_ENTRIES = 500;

/** The time of an entry's first frame, without reading the rest. An entry of boards alone has none. */
const BEGAN_AT = `substring(substr(batches, 1, 40) from '"at":([0-9]+)')::bigint`;

/**
 * Drops what comes before an entry that is both old enough and within the stored snapshot. That
 * entry stays, so a writer that is replaying from an older snapshot meets a gap and starts again.
 */
const PRUNE = `
  WITH oldest AS (
    SELECT seq, ${BEGAN_AT} AS at FROM exchange_journal
    WHERE shard = $1 AND seq <= (SELECT max(seq) FROM exchange_snapshots WHERE shard = $1)
      AND EXISTS (SELECT FROM exchange_retention WHERE shard = $1 AND days IS NOT NULL)
    ORDER BY seq LIMIT ${SLICE_ENTRIES})
  DELETE FROM exchange_journal WHERE shard = $1 AND seq < (
    SELECT max(seq) FROM oldest, exchange_retention
    WHERE shard = $1 AND at < $2::bigint - days::bigint * ${DAY_MS})
  RETURNING seq`;

/** Prunes a shard's journal beside its writer, a slice at a time and by the time in the frames. */
export class JournalPruning {
  private readonly loop: Loop;
  private midnight = 0;
  private isDue = false;

  constructor(private readonly options: ExchangeOptions) {
    const onError = (err: unknown) => options.logger.warn({ err }, 'the journal was not pruned');
    this.loop = new Loop(() => this.step(), onError, SLICE_EVERY_MS);
  }

  /** Takes the time and the setting from the frames that this transaction journals. */
  follow(transaction: Transaction, batches: CommandBatch[]): void {
    for (const { at, commands } of batches) {
      if (at >= this.midnight + DAY_MS) {
        this.midnight = at - sinceMidnight(at);
        transaction.afterCommit(() => this.lookAgain());
      }
      for (const command of commands) {
        if (command.do === 'CONFIGURE') this.keep(transaction, command.keepJournalDays ?? null);
      }
    }
  }

  lookAgain(): void {
    this.isDue = true;
  }

  stop(): Promise<void> {
    return this.loop.stop();
  }

  private keep(transaction: Transaction, days: number | null): void {
    transaction.send(
      `INSERT INTO exchange_retention (shard, days) VALUES ($1, $2)
       ON CONFLICT (shard) DO UPDATE SET days = excluded.days`,
      [this.options.shard, days],
    );
    transaction.afterCommit(() => this.lookAgain());
  }

  private async step(): Promise<void> {
    if (!this.isDue) return;
    this.isDue = false;
    const { database, shard } = this.options;
    const pruned = await database.query(PRUNE, [shard, this.midnight]);
    if (pruned.length > 0) this.lookAgain();
  }
}
