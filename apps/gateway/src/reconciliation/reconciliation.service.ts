import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Inject, Injectable } from '@nestjs/common';
import { heldBy, openDesk } from '#broker';
import { Database, type Sql } from '#platform';
import { loadHoldings, noIds } from '../store/load.js';
import { Needs, type OrderKey } from '../store/needs.js';
import { Flusher } from '../writer/flusher.js';
import { MarketState } from '../writer/market-state.js';
import { EXCHANGE_CHECKS } from './checks.js';
import type { Checks } from './sql.js';

export const CHECKS = Symbol('Checks');
export const MAX_BREAKS_PER_CHECK = 100;
const ORDERS_PER_READ = 2000;

export interface Break {
  check: string;
  subject: string;
  expected: string | null;
  actual: string | null;
}

async function run(sql: Sql, checks: Checks, values: unknown[]): Promise<Break[]> {
  const breaks: Break[] = [];
  for (const [check, query] of Object.entries(checks)) {
    const rows = await sql.query<Omit<Break, 'check'>>(
      `${query} LIMIT ${MAX_BREAKS_PER_CHECK}`,
      values,
    );
    breaks.push(...rows.map((row) => ({ check, ...row })));
  }
  return breaks;
}

@Injectable()
export class Reconciliation {
  /** The result of this gateway's latest run, for the alarm. */
  foundBreaks = false;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly flusher: Flusher,
    @Inject(CHECKS) private readonly checks: Checks,
  ) {}

  async run(): Promise<{ ok: boolean; breaks: Break[] }> {
    const request = randomInt(2 ** 47);
    try {
      await this.flusher.ask([{ do: 'STATEMENT', request }]);
      const breaks = await this.database.transaction(
        async (snapshot) => [
          ...(await run(snapshot, this.checks, [])),
          ...(await this.checkHolds(snapshot)),
          ...(await run(snapshot, EXCHANGE_CHECKS, [request])),
        ],
        'SNAPSHOT',
      );
      this.foundBreaks = breaks.length > 0;
      return { ok: breaks.length === 0, breaks };
    } finally {
      await this.database.query('DELETE FROM statements WHERE request = $1', [request]);
    }
  }

  /** Works out each live order's hold again from the rules. */
  private async checkHolds(snapshot: Sql): Promise<Break[]> {
    const state = await this.market.readOn(snapshot);
    const breaks: Break[] = [];
    for (let after: OrderKey | undefined = { account: '', id: 0 }; after;) {
      const keys: OrderKey[] = await snapshot.query<OrderKey>(
        `SELECT account, id FROM orders WHERE live AND (account, id) > ($1, $2)
         ORDER BY account, id LIMIT ${ORDERS_PER_READ}`,
        [after.account, after.id],
      );
      const needs = new Needs();
      for (const { account, id } of keys) needs.order(account, id);
      const holdings = await loadHoldings(snapshot, needs, Promise.resolve(state), undefined);
      const desk = openDesk(state.rulebook, holdings, state.now, noIds);
      for (const { account, id } of keys) {
        const order = desk.order(account, id);
        const [required, held] = [desk.holdFor(order, desk.originalOf(order)), heldBy(order)];
        if (isDeepStrictEqual(required, held)) continue;
        const [expected, actual] = [JSON.stringify(required), JSON.stringify(held)];
        breaks.push({
          check: 'HOLDS_AGAINST_RULES',
          subject: `${account} order ${id}`,
          expected,
          actual,
        });
      }
      after = breaks.length < MAX_BREAKS_PER_CHECK ? keys.at(-1) : undefined;
    }
    return breaks.slice(0, MAX_BREAKS_PER_CHECK);
  }
}
