import { Body, Controller, Delete, Get, Param, Post, Put, Query, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { MarketState } from '../core/market-state.js';
import { authorizeAccount } from '../http/access.js';
import { Problem } from '../http/problem.js';
import { AccountNumber, callerOf, callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { parse } from '../http/validation.js';
import { client } from '../orders/on-desk.js';
import { amendRequest, orderRequest } from '../orders/order.schemas.js';
import { Orders } from '../orders/orders.service.js';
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
    private readonly responder: Responder,
  ) {}

  @Post(['orders', ':account/orders'])
  async place(
    @Query({ schema: marketQuery }) query: MarketQuery,
    @Body({ schema: placeRequest }) body: PlaceBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const account = accountOf(request, body);
    const { symbol, orderType: type, quantity, price } = body;
    const side = body.side === 'NB' ? 'BUY' : 'SELL';
    const order = parse(orderRequest, { symbol, side, type, quantity, price }, 'body');
    const { latest } = this.market;
    // Another gateway may have listed the symbol within the last heartbeat.
    const { rulebook } = latest.instruments.has(symbol) ? latest : await this.market.read();
    listingIn(rulebook, symbol, query.marketType ?? body.marketType);
    const placed = this.orders.place(
      callOf(request, { account, ...order }),
      client(account),
      order,
    );
    return this.responder.send(reply, this.views.reword(placed));
  }

  @Put(':account/orders/:id')
  replace(
    @AccountNumber() account: string,
    @Param('id', { schema: orderId }) id: number,
    @Body({ schema: replaceRequest }) body: ReplaceBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    parse(marketQuery, request.query, 'query');
    const change = parse(amendRequest, body, 'body');
    const amended = this.orders.amend(callOf(request, change), client(account), id, change);
    return this.responder.send(reply, this.views.reword(amended));
  }

  @Delete(':account/orders/:id')
  cancel(
    @AccountNumber() account: string,
    @Param('id', { schema: orderId }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    parse(marketQuery, request.query, 'query');
    const cancelled = this.orders.cancel(callOf(request), client(account), id, 'order');
    return this.responder.send(reply, this.views.reword(cancelled));
  }

  @Get(':account/orders')
  list(@AccountNumber() account: string, @Query({ schema: ordersQuery }) query: OrdersQuery) {
    return this.views.today(account, query);
  }

  @Get(':account/orders/history')
  history(@AccountNumber() account: string, @Query({ schema: historyQuery }) query: HistoryQuery) {
    return this.views.history(account, query);
  }

  @Get(':account/orders/:id')
  read(@AccountNumber() account: string, @Param('id', { schema: orderId }) id: number) {
    return this.views.one(account, id);
  }

  @Get(':account/executions/:id')
  executions(@AccountNumber() account: string, @Param('id', { schema: orderId }) id: number) {
    return this.views.withReports(account, id);
  }
}
