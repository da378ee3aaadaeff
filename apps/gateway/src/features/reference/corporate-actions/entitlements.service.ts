import { Injectable } from '@nestjs/common';
import {
  payDateOf,
  subscribable,
  subscribe,
  type BatchRecords,
  type CorporateAction,
  type Entitlement,
  type Moment,
} from '#broker';
import { formatInstant, type Calendar, type Day } from '#market';
import { Database, type Sql } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { accountOn, client } from '../../../calls/trader.js';
import { pageOf } from '../../../http/paging.js';
import { ACCOUNTS, POSITIONS } from '../../../store/client-tables.js';
import { MarketState } from '../../../writer/market-state.js';
import { Writes } from '../../../writer/writes.js';
import { ENTITLEMENTS, type EntitlementRow } from './entitlement-table.js';
import type { EntitlementQuery } from './entitlement.schemas.js';
import { ACTIONS } from './tables.js';

interface Found {
  id: number;
  entitlement: Entitlement;
  action: CorporateAction;
}

function dueOn({ kind }: Entitlement, action: CorporateAction, calendar: Calendar): Day | null {
  if (kind === 'CASH' || kind === 'PAYOUT') return payDateOf(action, calendar);
  if (kind === 'SHARES') return action.shares?.tradableOn ?? null;
  return kind === 'RIGHTS' ? (action.rights?.tradableOn ?? null) : action.exDate;
}

function entitlementView({ id, entitlement, action }: Found, { rulebook, now }: Moment) {
  const { symbol, kind, status, held, quantity, subscribed, gross, tax, closedAt } = entitlement;
  const { calendar } = rulebook;
  // The action's terms may have changed since an entitlement to them was withdrawn.
  const isCurrent = entitlement.appliedAt === action.appliedAt;
  const offer = isCurrent && kind === 'RIGHTS' ? action.rights : null;
  const left = subscribable(entitlement, action, { calendar, now });
  return {
    id: String(id),
    action: String(action.id),
    symbol,
    kind,
    status,
    exDate: action.exDate,
    note: action.note,
    held,
    quantity,
    gross,
    tax,
    net: gross - tax,
    dueOn: isCurrent ? dueOn(entitlement, action, calendar) : null,
    rights: offer && { price: offer.price, until: offer.until, subscribed, subscribable: left },
    closedAt: closedAt === null ? null : formatInstant(closedAt),
  };
}

async function withActions(sql: Sql, rows: EntitlementRow[]): Promise<Found[]> {
  const ids = [...new Set(rows.map(({ action }) => action))].map((id) => ({ id }));
  const actions = new Map((await ACTIONS.find(sql, ids)).map((it) => [it.id, it]));
  return rows.flatMap((entitlement) => {
    const action = actions.get(entitlement.action);
    return action ? { id: entitlement.id, entitlement, action } : [];
  });
}

async function putOnDesk(sql: Sql, records: BatchRecords, account: string, id: number) {
  const rows = await sql.query<EntitlementRow>(
    `SELECT ${ENTITLEMENTS.columns} FROM entitlements WHERE account = $1 AND id = $2`,
    [account, id],
  );
  const [[found], positions] = await Promise.all([
    withActions(sql, rows),
    POSITIONS.find(sql, rows),
  ]);
  for (const position of positions) records.addPosition(position);
  return found && { ...found, entitlement: records.addEntitlement(found.entitlement) };
}

@Injectable()
export class Entitlements {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
  ) {}

  /** Newest first. */
  async list(account: string, query: EntitlementQuery) {
    const { items, next } = await this.withTerms(account, query);
    return { items: items.map(({ entitlement }) => entitlement), next };
  }

  /** The same, each with its action. */
  async withTerms(account: string, { limit, after, symbol, status }: EntitlementQuery) {
    const state = await this.market.read();
    await this.writes.bringUpToDate(account, state);
    const [owner] = await ACCOUNTS.find(this.database, [{ account }]);
    if (!owner || owner.street) throw Problem.notFound(THINGS.account, account);
    const rows = await this.database.query<EntitlementRow>(
      `SELECT ${ENTITLEMENTS.columns} FROM entitlements
       WHERE account = $1 AND ($2::bigint IS NULL OR id < $2) AND ($3::text IS NULL OR symbol = $3)
         AND ($4::text[] IS NULL OR status = ANY($4)) ORDER BY id DESC LIMIT $5`,
      [account, after ?? null, symbol ?? null, status ?? null, limit + 1],
    );
    return pageOf(await withActions(this.database, rows), limit, 'id', (found) => ({
      entitlement: entitlementView(found, state),
      action: found.action,
    }));
  }

  subscribe(call: Call, account: string, id: number, quantity: number) {
    return this.writes.inBatch(call, {
      needs: (needs) => needs.account(account),
      look: (sql, records) => putOnDesk(sql, records, account, id),
      decide(desk, { facts: found }) {
        accountOn(desk, client(account));
        if (!found) throw Problem.notFound(THINGS.entitlement, id);
        return (
          subscribe(desk, found.entitlement, found.action, quantity) ?? entitlementView(found, desk)
        );
      },
    });
  }
}
