import { Injectable } from '@nestjs/common';
import { advanceConditional, type News } from '#broker';
import { inChunks } from '#link/protocol';
import { Batcher } from '../../../writer/batcher.js';
import { failuresAmong } from '../../../writer/failures.js';
import type { State } from '../../../writer/market-state.js';
import { Sweeper } from '../../../writer/sweeper.js';
import { CONDITIONALS, conditionalsOn, needConditionals, type ConditionalKey } from './records.js';

/** Each may place an order, so a slice costs about as much as a full batch of requests. */
const SLICE = 100;

/** Takes any number of conditional orders forward, in the order given, with requests between the slices. */
@Injectable()
export class Advancer {
  constructor(
    private readonly batcher: Batcher,
    private readonly sweeper: Sweeper,
  ) {}

  async advance(keys: ConditionalKey[], news: News, seenIn: State): Promise<void> {
    for (const slice of inChunks(keys, SLICE)) {
      const failures = await failuresAmong(slice, (some) => this.attempt(some, news, seenIn));
      await this.sweeper.raise(
        { work: 'A conditional order', at: seenIn.now },
        [...failures].map(([{ account, id }, cause]) => [account, `${id}: ${cause}`]),
      );
    }
  }

  private async attempt(keys: ConditionalKey[], news: News, { history }: State): Promise<void> {
    await this.batcher.submit({
      anyPhase: true,
      needs: (needs) => needConditionals(needs, keys),
      decide: ({ desk, state, transaction }) => {
        // The database has gone back since, and these matches may never have happened.
        if (state.history !== history) return;
        const known = conditionalsOn(desk.records);
        const rows = keys
          .flatMap(({ id }) => known.get(id) ?? [])
          .filter((row) => {
            const before = JSON.stringify(row);
            advanceConditional(desk, row, news);
            return JSON.stringify(row) !== before;
          });
        CONDITIONALS.upsert(transaction, rows);
      },
    });
  }
}
