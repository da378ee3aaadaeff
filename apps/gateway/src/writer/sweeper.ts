import { Injectable } from '@nestjs/common';
import type { Desk, Order, Position } from '#broker';
import { Database } from '#platform';
import type { OrderKey, PositionKey } from '../store/needs.js';
import { Batcher } from './batcher.js';

const SWEEP_ROWS = 1000;

/** SQL, never users' text: which orders, and the column to walk them by. */
export interface OrderSelection {
  where: string;
  /** For the parameters of `where`, which start at `$3`. */
  values?: unknown[];
  by: 'id' | 'ticket';
  newIdsEach?: number;
}

/**
 * Does the gateway's own work on any number of records, a batch at a time. The work must look at
 * each record afresh and be harmless to repeat: another gateway may be doing the same.
 */
@Injectable()
export class Sweeper {
  constructor(
    private readonly database: Database,
    private readonly batcher: Batcher,
  ) {}

  /** Returns how many orders had each outcome. */
  async orders<Outcome>(
    { where, values = [], by, newIdsEach = 0 }: OrderSelection,
    work: (desk: Desk, order: Order) => Outcome,
  ): Promise<Map<Outcome, number>> {
    const counts = new Map<Outcome, number>();
    for (let after = [0, 0]; ;) {
      const keys = await this.database.query<OrderKey & { place: number }>(
        `SELECT account, id, ${by} AS place FROM orders WHERE ${where}
           AND ${by} >= $1 AND (${by}, id) > ($1, $2)
         ORDER BY ${by}, id LIMIT ${SWEEP_ROWS}`,
        [...after, ...values],
      );
      const last = keys.at(-1);
      if (!last) return counts;
      const outcomes = await this.batcher.submit({
        waitsForBoundary: false,
        needs: (needs) => {
          for (const { account, id } of keys) needs.order(account, id).newIds(newIdsEach);
        },
        decide: ({ desk }) => keys.map(({ account, id }) => work(desk, desk.order(account, id))),
      });
      for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
      after = [last.place, last.id];
    }
  }

  async positions(where: string, work: (desk: Desk, position: Position) => void): Promise<void> {
    for (let after: PositionKey = { account: '', symbol: '' }; ;) {
      const keys = await this.database.query<PositionKey>(
        `SELECT account, symbol FROM positions WHERE ${where} AND (account, symbol) > ($1, $2)
         ORDER BY account, symbol LIMIT ${SWEEP_ROWS}`,
        [after.account, after.symbol],
      );
      const last = keys.at(-1);
      if (!last) return;
      await this.batcher.submit({
        waitsForBoundary: false,
        needs: (needs) => keys.forEach(({ account, symbol }) => needs.position(account, symbol)),
        decide: ({ desk }) => {
          for (const { account, symbol } of keys) {
            const position = desk.holdings.position(account, symbol);
            if (position) work(desk, position);
          }
        },
      });
      after = last;
    }
  }
}
