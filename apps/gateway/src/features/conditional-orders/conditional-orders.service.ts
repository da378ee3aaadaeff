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
import type { Answer, Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import { pageOf, type Page } from '../../http/paging.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes, type Decision } from '../../writer/writes.js';
import { accountOn, client } from '../orders/on-desk.js';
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
    `SELECT mark AS reported,
       to_json(ARRAY(SELECT id FROM conditional_orders WHERE account = $1 AND status = 'ARMED')) AS armed
     FROM report_progress WHERE shard = $2`,
    [account, shard],
  );
  if (!row) throw new Error(`There is no shard ${shard}`);
  return row;
}

function stored(desk: Desk, status: number, conditional: Conditional): Decision {
  return {
    status,
    body: conditionalView(conditional, desk.rulebook),
    orders: conditional.orders,
    store: (transaction) => CONDITIONALS.upsert(transaction, [conditional]),
  };
}

@Injectable()
export class ConditionalOrders {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly watcher: Watcher,
  ) {}

  async create(
    call: Call,
    account: string,
    body: ConditionalBody,
    expiresAt?: number,
  ): Promise<Answer> {
    const request = { ...body, account, expiresAt };
    const { shards } = await this.market.read();
    let standing: StoredStanding;
    return this.writes.onDesk(call, {
      addsRisk: true,
      needs: (needs) =>
        needEntry(needs, request)
          .lastPrice(body.symbol)
          .also(async (sql) => {
            standing = await readStanding(sql, account, shardOf(body.symbol, shards));
          }),
      decide: (desk) => {
        accountOn(desk, client(account));
        checkUntil(desk, 'until' in body ? body.until : undefined);
        const known = conditionalsOn(desk.holdings);
        const inBatch = [...known.values()].filter(
          (it) => it.account === account && it.status === 'ARMED',
        );
        const armed = new Set([...standing.armed, ...inBatch.map(({ id }) => id)]).size;
        const outcome = enterConditional(desk, request, { ...standing, armed });
        if (outcome instanceof Refusal) return refusalAnswer(outcome, desk.rulebook, call.language);
        known.set(outcome.id, outcome);
        this.watcher.expectWork();
        return stored(desk, 201, outcome);
      },
    });
  }

  async cancel(call: Call, account: string, id: number): Promise<Answer> {
    const keys = await this.find(account, id);
    return this.writes.onDesk(call, {
      addsRisk: false,
      needs: (needs) => needConditionals(needs, keys),
      decide: (desk) => {
        const conditional = conditionalsOn(desk.holdings).get(id);
        if (conditional?.account !== account) throw Problem.notFound(THINGS.conditionalOrder, id);
        const refusal = cancelConditional(desk, conditional);
        const decision = stored(desk, 200, conditional);
        return refusal
          ? { ...decision, ...refusalAnswer(refusal, desk.rulebook, call.language) }
          : decision;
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
    return pageOf(
      rows,
      limit,
      ({ id }) => id,
      (row) => conditionalView(row, rulebook),
    );
  }

  private async find(account: string, id: number): Promise<Conditional[]> {
    const rows = await CONDITIONALS.find(this.database, [{ id }]);
    return rows.filter((row) => row.account === account);
  }
}
