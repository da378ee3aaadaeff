import { Body, Controller, Delete, Get, Param, Post, Put, Query, Req } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Call } from '../../calls/call.js';
import { Problem } from '../../calls/problem.js';
import { client } from '../../features/orders/on-desk.js';
import { amendRequest, orderRequest } from '../../features/orders/order.schemas.js';
import { Orders } from '../../features/orders/orders.service.js';
import { authorizeAccount } from '../../http/access.js';
import { Answers, TheCall } from '../../http/answers.js';
import { AccountNumber, callerOf, callOf } from '../../http/request.js';
import { parse } from '../../http/validation.js';
import { MarketState } from '../../writer/market-state.js';
import { DnseOrders } from './dnse-orders.js';
import {
  historyQuery,
  marketQuery,
  orderId,
  ordersQuery,
  placeRequest,
  replaceRequest,
  type HistoryQuery,
  type MarketQuery,
  type OrdersQuery,
  type PlaceBody,
  type ReplaceBody,
} from './dnse.schemas.js';
import { listingIn } from './listings.js';
import { isSecondRelease, withTextId } from './version.js';
import { PACKAGE_IDS } from './vocabulary.js';

/** From the path, the body, or both if they agree. */
function accountOf(request: FastifyRequest, { accountNo }: PlaceBody): string {
  const account = request.account ?? accountNo;
  if (!account) throw Problem.invalid('accountNo', { en: 'is required', vi: 'là bắt buộc' });
  if (accountNo && accountNo !== account) {
    throw Problem.invalid('accountNo', {
      en: 'differs from the account in the path',
      vi: 'khác với tài khoản trong đường dẫn',
    });
  }
  authorizeAccount(request, callerOf(request), account);
  return account;
}

@ApiExcludeController()
@Controller('accounts')
export class DnseOrdersController {
  constructor(
    private readonly orders: Orders,
    private readonly views: DnseOrders,
    private readonly market: MarketState,
  ) {}

  @Post(['orders', ':account/orders'])
  @Answers()
  async place(
    @Query({ schema: marketQuery }) query: MarketQuery,
    @Body({ schema: placeRequest }) body: PlaceBody,
    @Req() request: FastifyRequest,
  ) {
    const hasTextId = request.account !== null && isSecondRelease(request);
    const account = accountOf(request, body);
    const { symbol, orderType: type, quantity, price } = body;
    const side = body.side === 'NB' ? 'BUY' : 'SELL';
    const borrows = side === 'BUY' && body.loanPackageId === PACKAGE_IDS.MARGIN;
    const terms = { symbol, side, type, quantity, price, ...(borrows && { margin: true }) };
    const order = parse(orderRequest, terms, 'body');
    const { latest } = this.market;
    // Another gateway may have listed the symbol within the last heartbeat.
    const { rulebook } = latest.instruments.has(symbol) ? latest : await this.market.read();
    listingIn(rulebook, symbol, query.marketType ?? body.marketType);
    const placed = this.orders.place(
      callOf(request, { account, ...order }),
      client(account),
      order,
    );
    return this.views.reword(placed, hasTextId);
  }

  @Put(':account/orders/:id')
  @Answers()
  replace(
    @AccountNumber() account: string,
    @Param('id', { schema: orderId }) id: number,
    @Body({ schema: replaceRequest }) body: ReplaceBody,
    @Req() request: FastifyRequest,
  ) {
    parse(marketQuery, request.query, 'query');
    const change = parse(amendRequest, body, 'body');
    const amended = this.orders.amend(callOf(request, change), client(account), id, change);
    return this.views.reword(amended);
  }

  @Delete(':account/orders/:id')
  @Answers()
  cancel(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Param('id', { schema: orderId }) id: number,
    @Req() request: FastifyRequest,
  ) {
    parse(marketQuery, request.query, 'query');
    const cancelled = this.orders.cancel(call, client(account), id, 'order');
    return this.views.reword(cancelled, isSecondRelease(request));
  }

  @Get(':account/orders')
  async list(
    @AccountNumber() account: string,
    @Query({ schema: ordersQuery }) query: OrdersQuery,
    @Req() request: FastifyRequest,
  ) {
    if (!isSecondRelease(request)) return this.views.today(account, query);
    const missing = (['pageIndex', 'pageSize'] as const).find((it) => query[it] === undefined);
    if (missing) throw Problem.invalid(missing, { en: 'is required', vi: 'là bắt buộc' });
    const page = await this.views.today(account, query);
    return { ...page, orders: page.orders.map(withTextId) };
  }

  @Get(':account/orders/history')
  history(@AccountNumber() account: string, @Query({ schema: historyQuery }) query: HistoryQuery) {
    return this.views.history(account, query);
  }

  @Get(':account/orders/:id')
  read(
    @AccountNumber() account: string,
    @Param('id', { schema: orderId }) id: number,
    @Req() request: FastifyRequest,
  ) {
    if (isSecondRelease(request)) return this.views.one(account, id);
    return this.views.withReports(account, id);
  }

  @Get(':account/executions/:id')
  executions(@AccountNumber() account: string, @Param('id', { schema: orderId }) id: number) {
    return this.views.withReports(account, id);
  }
}
