import { Injectable } from '@nestjs/common';
import type { Account, Desk, Order } from '#broker';
import { Database } from '#platform';
import { raiseIncident } from '../store/incidents.js';
import type { OrderKey } from '../store/needs.js';
import { Batcher } from './batcher.js';
import type { Duty } from './duty.js';
import { failuresAmong } from './failures.js';
import { Flusher } from './flusher.js';
import { inSlices, SLICE_ROWS, SLICES_AT_ONCE } from './slices.js';
import { Throttle } from './throttle.js';

/** Each view of orders, with the column to walk it by. */
const ORDER_VIEWS = {
  LIVE: { view: 'live_orders', by: 'id' },
  WAITING: { view: 'waiting_orders', by: 'ticket' },
};

export interface OrderSelection {
  among: keyof typeof ORDER_VIEWS;
  /** This is SQL, so it must never hold users' text. */
  where: string;
  /** These fill the parameters of `where`, which start at `$3`. */
  values?: unknown[];
}

/** What a sweep is for, as an incident names it if it fails for an account. */
export interface Purpose {
  work: string;
  at: number;
}

type AccountWork = (desk: Desk, account: Account) => void;

type SweptOrder = OrderKey & { place: number; starter: string | null };

/**
 * Does the gateway's own work on any number of records, a slice at a time, with requests between.
 * The work must look at each record afresh and be harmless to repeat: another gateway may be doing
 * the same. Where it fails for an account, that becomes an incident and the rest go on.
 */
@Injectable()
export class Sweeper {
  constructor(
    private readonly database: Database,
    private readonly batcher: Batcher,
    private readonly flusher: Flusher,
  ) {}

  /** Gives the outcomes of the orders that did not fail. */
  async orders<Outcome>(
    purpose: Purpose,
    { among, where, values = [] }: OrderSelection,
    work: (desk: Desk, order: Order) => Outcome,
  ): Promise<Outcome[]> {
    const { view, by } = ORDER_VIEWS[among];
    const outcomes: Outcome[] = [];
    const throttle = new Throttle(this.flusher);
    const attempt = async (keys: SweptOrder[]) => {
      await throttle.ready();
      const { batch, done } = await this.batcher.submit({
        aside: true,
        needs: (needs) => {
          for (const { account, id, starter } of keys) {
            needs.order(account, id);
            if (starter !== null) needs.account(starter);
          }
        },
        decide: (batch) => {
          const { desk } = batch;
          return {
            batch,
            done: keys.map(({ account, id }) => work(desk, desk.order(account, id))),
          };
        },
      });
      throttle.sent(batch.frames);
      outcomes.push(...done);
    };
    const read = (last: SweptOrder | undefined) =>
      this.readSlice<SweptOrder>(
        `SELECT account, id, ${by} AS place, CASE WHEN NOT initiator THEN counterparty END AS starter
         FROM ${view} orders WHERE ${where} AND ${by} >= $1 AND (${by}, id) > ($1, $2)
         ORDER BY ${by}, id LIMIT ${SLICE_ROWS}`,
        [last?.place ?? 0, last?.id ?? 0, ...values],
      );
    await inSlices(read, 1, async (keys) => {
      const failures = await failuresAmong(keys, attempt);
      await this.raise(
        purpose,
        [...failures].map(([{ account }, cause]) => [account, cause]),
      );
    });
    return outcomes;
  }

  /** `work` may be left out: every batch does the duties of the boundary to the accounts that it touches. */
  async accounts(
    purpose: Purpose,
    { from, where }: Duty['concerns'],
    work?: AccountWork,
  ): Promise<void> {
    const read = (last: Pick<Account, 'account'> | undefined) =>
      this.readSlice<Pick<Account, 'account'>>(
        `SELECT account FROM ${from} WHERE ${where} AND account > $1 ORDER BY account LIMIT ${SLICE_ROWS}`,
        [last?.account ?? ''],
      );
    // No two slices share an account, so the database can store one while the next is decided.
    await inSlices(read, SLICES_AT_ONCE, async (rows) => {
      const numbers = [...new Set(rows.map(({ account }) => account))];
      await this.theseAccounts(purpose, numbers, work);
    });
  }

  /** Does the same work as `accounts`, for one slice of them. */
  async theseAccounts(purpose: Purpose, numbers: string[], work?: AccountWork): Promise<void> {
    if (numbers.length === 0) return;
    const attempt = (some: string[]) =>
      this.batcher.submit({
        aside: true,
        needs: (needs) => some.forEach((it) => (work ? needs.portfolio(it) : needs.account(it))),
        decide: ({ desk }) => some.forEach((account) => work?.(desk, desk.account(account))),
      });
    await this.raise(purpose, [...(await failuresAmong(numbers, attempt))]);
  }

  async raise({ work, at }: Purpose, failures: [account: string, cause: string][]) {
    if (failures.length === 0) return;
    await this.database.transaction((transaction) => {
      for (const [account, cause] of failures) {
        const detail = `${work} failed: ${cause}`;
        raiseIncident(transaction, { alarm: 'BOUNDARY_FAULT', work, account, detail, at });
      }
      return Promise.resolve();
    });
  }

  /** Just after a bell the planner expects few such rows, and would sort them all for each slice. */
  private readSlice<Row>(text: string, values: unknown[]): Promise<Row[]> {
    return this.database.transaction((snapshot) => {
      snapshot.send('SET LOCAL enable_sort = off');
      return snapshot.query<Row>(text, values);
    }, 'SNAPSHOT');
  }
}
