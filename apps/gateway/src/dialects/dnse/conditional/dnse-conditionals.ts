import { Injectable } from '@nestjs/common';
import type { Call } from '../../../calls/call.js';
import { Refused } from '../../../calls/outcome.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { ConditionalOrders } from '../../../features/trading/conditional-orders/conditional-orders.service.js';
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
    private readonly market: MarketState,
  ) {}

  async place(call: Call, { account, category, market, given }: Placing) {
    const { body, echo, expiresAt } = translate(category, given, (await this.market.read()).now);
    const rulebook = await rulebookWith(this.market, body.symbol);
    const { kind } = listingIn(rulebook, body.symbol, market);
    if (category === 'OCO' && MARKET_TYPE_OF[kind] !== 'DERIVATIVE') throw PROBLEMS.ocoMarket();
    const outcome = await this.conditionals.create(
      { ...call, body: { account, ...body } },
      account,
      body,
      expiresAt,
    );
    return outcome instanceof Refused
      ? outcome
      : { ...dnseConditional(outcome, rulebook), ...echo };
  }

  async one(account: string, id: number) {
    const found = await this.conditionals.get(account, id);
    if (!CATEGORIES.some((it) => it === found.kind))
      throw Problem.notFound(THINGS.conditionalOrder, id);
    return dnseConditional(found, this.market.latest.rulebook);
  }

  async cancel(call: Call, account: string, id: number) {
    await this.one(account, id);
    const outcome = await this.conditionals.cancel(call, account, id);
    if (!(outcome instanceof Refused)) return dnseConditional(outcome, this.market.latest.rulebook);
    return outcome.code === 'ORDER_DONE'
      ? PROBLEMS.conditionalDone().refused(call.language)
      : outcome;
  }

  /** Those whose last day is not past, whatever has become of them. */
  async list(account: string, category: ConditionalCategory, query: OrdersQuery) {
    const { pageIndex = 0, pageSize = MAX_PAGE_SIZE } = query;
    const page = {
      kinds: kindsOf(query.marketType),
      offset: pageIndex * pageSize,
      limit: pageSize,
    };
    const { views, total: totalRecords } = await this.conditionals.current(account, category, page);
    const orders = views.map((view) => dnseConditional(view, this.market.latest.rulebook));
    return {
      orders,
      pageIndex,
      pageSize,
      totalPages: Math.ceil(totalRecords / pageSize),
      totalRecords,
    };
  }
}
