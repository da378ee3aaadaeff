import { Injectable } from '@nestjs/common';
import { conditionalView, type Conditional, type ConditionalView } from '#broker';
import { Database } from '#platform';
import type { Answer, Call } from '../../../calls/call.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { ConditionalOrders } from '../../../features/conditional-orders/conditional-orders.service.js';
import { CONDITIONALS } from '../../../features/conditional-orders/records.js';
import { MarketState } from '../../../writer/market-state.js';
import { MAX_PAGE_SIZE, type OrdersQuery } from '../dnse.schemas.js';
import { listingIn, rulebookWith } from '../listings.js';
import { PROBLEMS } from '../problems.js';
import {
  CATEGORIES,
  kindsOf,
  MARKET_TYPE_OF,
  type ConditionalCategory,
  type MarketType,
} from '../vocabulary.js';
import { dnseConditional } from './conditional.views.js';
import { translate } from './requests.js';

const LISTED = `FROM conditional_orders WHERE account = $1 AND kind = $2 AND last_day >= $3
  AND symbol IN (SELECT symbol FROM instruments WHERE kind = ANY($4))`;

interface Placing {
  account: string;
  category: ConditionalCategory;
  market: MarketType | undefined;
  given: unknown;
}

/** lenh's stops and OCOs, as DNSE takes and shows them. */
@Injectable()
export class DnseConditionals {
  constructor(
    private readonly conditionals: ConditionalOrders,
    private readonly database: Database,
    private readonly market: MarketState,
  ) {}

  async place(
    callWith: (body: object) => Call,
    { account, category, market, given }: Placing,
  ): Promise<Answer> {
    const { body, echo, expiresAt } = translate(category, given, (await this.market.read()).now);
    const rulebook = await rulebookWith(this.market, body.symbol);
    const { kind } = listingIn(rulebook, body.symbol, market);
    if (category === 'OCO' && MARKET_TYPE_OF[kind] !== 'DERIVATIVE') throw PROBLEMS.ocoMarket();
    const answer = await this.conditionals.create(
      callWith({ account, ...body }),
      account,
      body,
      expiresAt,
    );
    if (answer.status >= 400) return answer;
    const placed = dnseConditional(answer.body as ConditionalView, rulebook);
    return { status: 201, body: { ...placed, ...echo } };
  }

  async one(account: string, id: number) {
    const found = await this.conditionals.get(account, id);
    if (!CATEGORIES.some((it) => it === found.kind))
      throw Problem.notFound(THINGS.conditionalOrder, id);
    return dnseConditional(found, this.market.latest.rulebook);
  }

  async cancel(call: Call, account: string, id: number): Promise<Answer> {
    await this.one(account, id);
    const answer = await this.conditionals.cancel(call, account, id);
    if (answer.code === 'ORDER_DONE') return PROBLEMS.conditionalDone().answer(call.language);
    if (answer.status >= 400) return answer;
    const body = dnseConditional(answer.body as ConditionalView, this.market.latest.rulebook);
    return { status: 200, body };
  }

  /** Those whose last day is not past, whatever has become of them. */
  async list(account: string, category: ConditionalCategory, query: OrdersQuery) {
    const { pageIndex = 0, pageSize = MAX_PAGE_SIZE } = query;
    const {
      rulebook: { calendar },
      now,
    } = await this.market.read();
    const values = [account, category, calendar.tradingDayAt(now).day, kindsOf(query.marketType)];
    const [counted] = await this.database.query<{ total: number }>(
      `SELECT count(*) AS total ${LISTED}`,
      values,
    );
    const rows = await this.database.query<Conditional>(
      `SELECT ${CONDITIONALS.columns} ${LISTED} ORDER BY id OFFSET $5 LIMIT $6`,
      [...values, pageIndex * pageSize, pageSize],
    );
    const { rulebook } = await this.market.read();
    const orders = rows.map((row) => dnseConditional(conditionalView(row, rulebook), rulebook));
    const totalRecords = counted?.total ?? 0;
    return {
      orders,
      pageIndex,
      pageSize,
      totalPages: Math.ceil(totalRecords / pageSize),
      totalRecords,
    };
  }
}
