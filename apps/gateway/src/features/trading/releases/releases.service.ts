import { Injectable } from '@nestjs/common';
import { Refusal, release, requestRelease, staffOrderView, type Desk, type Order } from '#broker';
import { formatInstant } from '#market';
import { Database } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { accountOn, client } from '../../../calls/trader.js';
import { pageOf, type PageQuery } from '../../../http/paging.js';
import { ORDERS } from '../../../store/client-tables.js';
import { Flusher } from '../../../writer/flusher.js';
import { MarketState } from '../../../writer/market-state.js';
import { Writes } from '../../../writer/writes.js';

/** Above any id, and within a cursor's digits: it sorts what nobody asked about last. */
const NOT_REQUESTED = 5e14;

/** Giving up on a busy exchange would release nothing, so staff wait longer than an order does. */
const RELEASE_SILENCE_MS = 5000;

/** Some of an account's expired orders, or all of them. */
export interface Selection {
  account: string;
  ids?: number[];
}

function selected(desk: Desk, { account, ids }: Selection): Order[] {
  accountOn(desk, client(account));
  if (!ids) {
    const all = [...desk.records.orders.values()];
    return all
      .filter((it) => it.account === account && it.awaitingRelease)
      .sort((a, b) => a.id - b.id);
  }
  return ids.map((id) => {
    const order = desk.records.order(account, id);
    if (!order) throw Problem.notFound(THINGS.order, id);
    return order;
  });
}

@Injectable()
export class Releases {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly flusher: Flusher,
  ) {}

  async unreleased({ account, limit, after = 0 }: PageQuery & { account?: string }) {
    if (account !== undefined) await this.hurryExpiry(account);
    const rows = await this.database.query<Order & { accountName: string; place: number }>(
      `SELECT ${ORDERS.columns}, place,
         (SELECT name FROM accounts WHERE account = orders.account) AS "accountName"
       FROM live_orders orders,
       LATERAL (SELECT id + CASE WHEN release_requested_at IS NULL THEN ${NOT_REQUESTED} ELSE 0 END AS place) queue
       WHERE awaiting_release AND account = coalesce($1, account) AND place > $2
       ORDER BY place LIMIT $3`,
      [account, after, limit + 1],
    );
    const { rulebook } = await this.market.read();
    return pageOf(rows, limit, 'place', (row) => ({
      ...staffOrderView(row, rulebook),
      accountName: row.accountName,
      requestedAt: row.releaseRequestedAt === null ? null : formatInstant(row.releaseRequestedAt),
    }));
  }

  async release(call: Call, selection: Selection) {
    await this.hurryExpiry(selection.account, RELEASE_SILENCE_MS);
    return this.apply({ ...call, account: selection.account }, selection, release, 'released');
  }

  async request(call: Call, selection: Selection) {
    await this.hurryExpiry(selection.account);
    return this.apply(call, selection, requestRelease, 'requested');
  }

  /** While the close is being worked through, the symbols that this account has orders in go first. */
  private async hurryExpiry(account: string, silenceMs?: number): Promise<void> {
    await this.flusher.hurry(async () => {
      const rows = await this.database.query<{ symbol: string }>(
        'SELECT DISTINCT symbol FROM live_orders WHERE account = $1 AND sent AND NOT awaiting_release',
        [account],
      );
      return rows.map(({ symbol }) => symbol);
    }, silenceMs);
  }

  private apply(call: Call, selection: Selection, action: typeof release, name: string) {
    const { account, ids } = selection;
    return this.writes.inBatch(call, {
      needs: (needs) => {
        needs.account(account);
        if (ids) ids.forEach((id) => needs.order(account, id));
        else needs.liveOrders(account);
      },
      decide: (desk, { orders }) => {
        const outcome = action(desk, selected(desk, selection));
        if (outcome instanceof Refusal) return outcome;
        for (const { id } of outcome) orders.push(id);
        return { [name]: orders.map(String) };
      },
    });
  }
}
