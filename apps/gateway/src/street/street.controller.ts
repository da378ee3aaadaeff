import { Body, Controller, Delete, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { OrderEventType } from '#broker';
import type { Answer, Call } from '../core/call.js';
import * as field from '../http/fields.js';
import { Changes, Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import type { Trader } from '../orders/on-desk.js';
import { OrderSearch } from '../orders/order-search.js';
import { orderFields, orderFilters, orderSchema, priced } from '../orders/order.schemas.js';
import { Orders } from '../orders/orders.service.js';
import {
  dealFields,
  offerFields,
  termsOrAdvertisement,
} from '../put-throughs/put-through.schemas.js';
import { PutThroughs } from '../put-throughs/put-throughs.service.js';

const account = field.accountNumber
  .default('999C000001')
  .describe("Any number that is not one of our clients'. It needs no cash or shares.");

const streetOrder = priced(z.strictObject({ ...orderFields, account }));
const streetDeal = z.strictObject({ ...dealFields, account }).superRefine(termsOrAdvertisement);
const streetAdvertisement = z.strictObject({ ...offerFields, account });
const streetQuery = z.strictObject({
  ...orderFilters,
  id: field.id.optional(),
  account: field.accountNumber.optional(),
});
type StreetQuery = z.output<typeof streetQuery>;

function street({ account }: { account: string }): Trader {
  return { account, street: true };
}

/** Plays other brokers' clients, through the same checks, link and exchange as our own. */
@ApiTags('Street')
@Controller('v1/admin/street')
export class StreetController {
  constructor(
    private readonly orders: Orders,
    private readonly putThroughs: PutThroughs,
    private readonly search: OrderSearch,
    private readonly responder: Responder,
  ) {}

  @Post('orders')
  @Changes("Place an order for another broker's client", orderSchema, 202)
  place(
    @Body({ schema: streetOrder }) body: z.output<typeof streetOrder>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.orders.place(callOf(request, body), street(body), body));
  }

  @Get('orders')
  @Reads("List other brokers' orders", pageSchema(orderSchema))
  listOrders(@Query({ schema: streetQuery }) query: StreetQuery) {
    return this.search.orders({ account: query.account, street: true }, 'order', query);
  }

  @Delete('orders/:id')
  @Changes("Cancel another broker's order", orderSchema, 202)
  cancelOrder(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.cancel(callOf(request), id, 'order'));
  }

  @Post('put-throughs')
  @Changes("Start a put-through for another broker's client", orderSchema, 202)
  start(
    @Body({ schema: streetDeal }) body: z.output<typeof streetDeal>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.putThroughs.start(callOf(request, body), street(body), body),
    );
  }

  @Get('put-throughs')
  @Reads("List other brokers' sides of put-throughs", pageSchema(orderSchema))
  listDeals(@Query({ schema: streetQuery }) query: StreetQuery) {
    return this.search.orders({ account: query.account, street: true }, 'put-through', query);
  }

  @Post('put-throughs/:id/confirm')
  @Changes('Confirm as the other broker', orderSchema, 202)
  confirm(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.answer(callOf(request), id, 'CONFIRM'));
  }

  @Post('put-throughs/:id/reject')
  @Changes('Reject as the other broker', orderSchema, 202)
  reject(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.answer(callOf(request), id, 'REJECT'));
  }

  @Delete('put-throughs/:id')
  @Changes('Cancel a put-through that another broker started', orderSchema, 202)
  cancelDeal(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.cancel(callOf(request), id, 'put-through'));
  }

  @Post('advertisements')
  @Changes("Post an advertisement for another broker's client", orderSchema, 202)
  advertise(
    @Body({ schema: streetAdvertisement }) body: z.output<typeof streetAdvertisement>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.putThroughs.advertise(callOf(request, body), street(body), body),
    );
  }

  @Delete('advertisements/:id')
  @Changes("Withdraw another broker's advertisement", orderSchema, 202)
  withdraw(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.cancel(callOf(request), id, 'advertisement'));
  }

  private async cancel(call: Call, id: number, type: OrderEventType): Promise<Answer> {
    const order = await this.search.locate({ street: true }, id, type, true);
    return this.orders.cancel(call, street(order), id, type);
  }

  private async answer(call: Call, id: number, answer: 'CONFIRM' | 'REJECT'): Promise<Answer> {
    const deal = await this.search.locate({ street: true }, id, 'put-through', false);
    return this.putThroughs.answer(call, street(deal), id, answer, { channel: deal.channel });
  }
}
