import { Body, Controller, Delete, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as field from '../http/fields.js';
import { Changes, InAccount, Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { AccountNumber, callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { client } from '../orders/on-desk.js';
import { OrderSearch } from '../orders/order-search.js';
import { orderQuery, orderSchema, type OrderQuery } from '../orders/order.schemas.js';
import { Orders } from '../orders/orders.service.js';
import {
  advertisementQuery,
  advertisementRequest,
  advertisementSchema,
  type AdvertisementBody,
  type AdvertisementQuery,
} from './put-through.schemas.js';
import { PutThroughs } from './put-throughs.service.js';

@ApiTags('Put-throughs')
@Controller('v1')
export class AdvertisementsController {
  constructor(
    private readonly putThroughs: PutThroughs,
    private readonly orders: Orders,
    private readonly search: OrderSearch,
    private readonly responder: Responder,
  ) {}

  @Get('advertisements')
  @Reads("The market's open advertisements, without accounts", pageSchema(advertisementSchema))
  listOpen(@Query({ schema: advertisementQuery }) query: AdvertisementQuery) {
    return this.putThroughs.advertisements(query);
  }

  @Get('accounts/:account/advertisements')
  @InAccount()
  @Reads("The account's own advertisements", pageSchema(orderSchema))
  list(@AccountNumber() account: string, @Query({ schema: orderQuery }) query: OrderQuery) {
    return this.search.orders({ account }, 'advertisement', query);
  }

  @Post('accounts/:account/advertisements')
  @InAccount()
  @Changes('Post an advertisement', orderSchema, 202)
  post(
    @AccountNumber() account: string,
    @Body({ schema: advertisementRequest }) body: AdvertisementBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.putThroughs.advertise(callOf(request, body), client(account), body),
    );
  }

  @Delete('accounts/:account/advertisements/:id')
  @InAccount()
  @Changes('Withdraw an advertisement', orderSchema, 202)
  withdraw(
    @AccountNumber() account: string,
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.orders.cancel(callOf(request), client(account), id, 'advertisement'),
    );
  }
}
