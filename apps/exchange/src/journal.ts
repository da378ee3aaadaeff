import { Inject, Injectable } from '@nestjs/common';
import type { Transaction } from '#platform';
import { OPTIONS, type ExchangeOptions } from './options.js';

const PAGE_ENTRIES = 200;

/** One step of a shard: everything that is needed to take it again. */
export interface JournalRow {
  seq: number;
  epoch: number;
  /** The last command frame applied, in this step or an earlier one. */
  answers: number;
  /** A JSON array of the command batches, each as it arrived. */
  batches: string;
  /** Whether the changed boards were published after them. */
  boards: boolean;
  /** SHA-256 of the report frames that the step gave. */
  reportsHash: string;
  /** The edition of the exchange's rules that decided it. */
  edition: number;
}

@Injectable()
export class Journal {
  constructor(@Inject(OPTIONS) private readonly options: ExchangeOptions) {}

  /** Aborts the transaction unless the entry's epoch is still the shard's. */
  append(transaction: Transaction, entry: JournalRow): void {
    const { seq, epoch, answers, boards, reportsHash, batches, edition } = entry;
    transaction.send(
      `INSERT INTO exchange_journal
         (shard, seq, epoch, answers, boards, reports_hash, batches, edition)
       VALUES ($1, $2, exchange_fence($1, $3), $4, $5, $6, $7, $8)`,
      [this.options.shard, seq, epoch, answers, boards, reportsHash, batches, edition],
    );
  }

  async *entriesAfter(seq: number): AsyncGenerator<JournalRow> {
    const { database, shard } = this.options;
    for (let after: number | undefined = seq; after !== undefined;) {
      const page: JournalRow[] = await database.query<JournalRow>(
        `SELECT seq, epoch, answers, batches, boards, reports_hash AS "reportsHash", edition
         FROM exchange_journal WHERE shard = $1 AND seq > $2 ORDER BY seq LIMIT ${PAGE_ENTRIES}`,
        [shard, after],
      );
      yield* page;
      after = page[PAGE_ENTRIES - 1]?.seq;
    }
  }
}
