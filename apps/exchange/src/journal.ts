import { Inject, Injectable } from '@nestjs/common';
import type { Transaction } from '#platform';
import { OPTIONS, type ExchangeOptions } from './options.js';
import { JOURNAL, type JournalRow } from './tables.js';

const PAGE_ENTRIES = 200;

@Injectable()
export class Journal {
  constructor(@Inject(OPTIONS) private readonly options: ExchangeOptions) {}

  /** Aborts the transaction unless the entry's epoch is still the shard's. */
  append(transaction: Transaction, entry: Omit<JournalRow, 'shard'>): void {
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
        `SELECT ${JOURNAL.columns} FROM exchange_journal
         WHERE shard = $1 AND seq > $2 ORDER BY seq LIMIT ${PAGE_ENTRIES}`,
        [shard, after],
      );
      yield* page;
      after = page[PAGE_ENTRIES - 1]?.seq;
    }
  }
}
