import { Injectable } from '@nestjs/common';
import {
  cancelConditional,
  conditionalView,
  enterConditional,
  MAX_CONDITIONAL_DAYS,
  Refusal,
  type Conditional,
  type ConditionalView,
  type Desk,
} from '#broker';
import { shardOf } from '#link/protocol';
import { addDays, type Day } from '#market';
import { Database, type Sql } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { accountOn, client } from '../../../calls/trader.js';
import { pageOf, type Page } from '../../../http/paging.js';
import { MarketState } from '../../../writer/market-state.js';
import { Writes, type Deciding } from '../../../writer/writes.js';
import type { NumberedPage } from '../orders/order-search.js';
import type { ConditionalBody, ConditionalQuery } from './conditional.schemas.js';
import { CONDITIONALS, conditionalsOn, needConditionals, needEntry } from './records.js';
import { Watcher } from './watcher.js';

function checkUntil({ tradingDay: { day } }: Desk, until: Day = day): void {
  const latest = addDays(day, MAX_CONDITIONAL_DAYS);
  if (until >= day && until <= latest) return;
  throw Problem.invalid('until', {
    en: `must be from ${day}, the current trading day, to ${latest}`,
    vi: `phải từ ngày giao dịch hiện tại ${day} đến ${latest}`,
  });
}

interface StoredStanding {
  armed: number[];
  reported: number;
}

async function readStanding(sql: Sql, account: string, shard: number): Promise<StoredStanding> {
  const [row] = await sql.query<StoredStanding>(
    `SELECT report_offset AS reported,
       to_json(ARRAY(SELECT id FROM conditional_orders WHERE account = $1 AND status = 'ARMED')) AS armed
     FROM report_progress WHERE shard = $2`,
    [account, shard],
  );
  if (!row) throw new Error(`There is no shard ${shard}`);
  return row;
}

function stored(desk: Desk, conditional: Conditional, { store, orders }: Deciding<unknown>) {
  store((transaction) => CONDITIONALS.upsert(transaction, [conditional]));
  orders.push(...conditional.orders);
  return conditionalView(conditional, desk.rulebook);
}

@Injectable()
export class ConditionalOrders {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly watcher: Watcher,
  ) {}

  async create(call: Call, account: string, body: ConditionalBody, expiresAt?: number) {
    const request = { ...body, account, expiresAt };
    const { shards } = await this.market.read();

    return this.writes.inBatch(call, {
      addsRisk: true,
      needs: (needs) => needEntry(needs, request).lastPrice(body.symbol),
      look: (sql) => readStanding(sql, account, shardOf(body.symbol, shards)),
      decide: (desk, deciding) => {
        const standing = deciding.facts;
        accountOn(desk, client(account));
        checkUntil(desk, 'until' in body ? body.until : undefined);
        const known = conditionalsOn(desk.records);
        const inBatch = [...known.values()].filter(
          (it) => it.account === account && it.status === 'ARMED',
        );
        const armed = new Set([...standing.armed, ...inBatch.map(({ id }) => id)]).size;
        const outcome = enterConditional(desk, request, { ...standing, armed });
        if (outcome instanceof Refusal) return outcome;
        known.set(outcome.id, outcome);
        this.watcher.expectWork();
        return stored(desk, outcome, deciding);
      },
    });
  }

  async cancel(call: Call, account: string, id: number) {
    const keys = await this.find(account, id);
    return this.writes.inBatch(call, {
      needs: (needs) => needConditionals(needs, keys),
      decide: (desk, deciding) => {
        const conditional = conditionalsOn(desk.records).get(id);
        if (conditional?.account !== account) throw Problem.notFound(THINGS.conditionalOrder, id);
        const refusal = cancelConditional(desk, conditional);
        const view = stored(desk, conditional, deciding);
        return refusal ?? view;
      },
    });
  }

  async get(account: string, id: number): Promise<ConditionalView> {
    const [[found], { rulebook }] = await Promise.all([this.find(account, id), this.market.read()]);
    if (!found) throw Problem.notFound(THINGS.conditionalOrder, id);
    return conditionalView(found, rulebook);
  }

  /** In order of entry, or the reverse. */
  async list(
    account: string,
    { limit, after, status, symbol, newestFirst }: ConditionalQuery,
  ): Promise<Page<ConditionalView>> {
    const [beyond, direction] = newestFirst ? ['<', 'DESC'] : ['>', 'ASC'];
    const [rows, known, { rulebook }] = await Promise.all([
      this.database.query<Conditional>(
        `SELECT ${CONDITIONALS.columns} FROM conditional_orders
         WHERE account = $1 AND ($2::bigint IS NULL OR id ${beyond} $2)
           AND coalesce(status = ANY($3), true) AND coalesce(symbol = $4, true)
         ORDER BY id ${direction} LIMIT $5`,
        [account, after ?? null, status ?? null, symbol ?? null, limit + 1],
      ),
      this.database.query('SELECT FROM accounts WHERE account = $1 AND NOT street', [account]),
      this.market.read(),
    ]);
    if (known.length === 0) throw Problem.notFound(THINGS.account, account);
    return pageOf(rows, limit, 'id', (row) => conditionalView(row, rulebook));
  }

  /** A numbered page of those of one kind whose last day is not past, and the count of them all. */
  async current(
    account: string,
    kind: Conditional['kind'],
    { kinds, offset, limit }: NumberedPage,
  ) {
    const { rulebook, now } = await this.market.read();
    const current = `FROM conditional_orders WHERE account = $1 AND kind = $2 AND last_day >= $3
      AND symbol IN (SELECT symbol FROM instruments WHERE kind = ANY($4))`;
    const values = [account, kind, rulebook.calendar.tradingDayAt(now).day, kinds];
    const [counted] = await this.database.query<{ count: number }>(
      `SELECT count(*) ${current}`,
      values,
    );
    const rows = await this.database.query<Conditional>(
      `SELECT ${CONDITIONALS.columns} ${current} ORDER BY id OFFSET $5 LIMIT $6`,
      [...values, offset, limit],
    );
    const latest = (await this.market.read()).rulebook;
    return { views: rows.map((row) => conditionalView(row, latest)), total: counted?.count ?? 0 };
  }

  private async find(account: string, id: number): Promise<Conditional[]> {
    const rows = await CONDITIONALS.find(this.database, [{ id }]);
    return rows.filter((row) => row.account === account);
  }
}
