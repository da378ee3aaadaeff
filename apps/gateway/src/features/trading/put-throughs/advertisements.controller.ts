import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { client } from '../../../calls/trader.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { AccountNumber, Caller, TheCall, TheId } from '../../../http/request.js';
import type { ApiKey } from '../../../store/access-tables.js';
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
  ) {}

  @Get('advertisements')
  @Reads("The market's open advertisements, without accounts", pageSchema(advertisementSchema))
  listOpen(@Query({ schema: advertisementQuery }) query: AdvertisementQuery) {
    return this.putThroughs.advertisements(query);
  }

  @Get('accounts/:account/advertisements')
  @Reads("The account's own advertisements", pageSchema(orderSchema))
  list(
    @AccountNumber() account: string,
    @Query({ schema: orderQuery }) query: OrderQuery,
    @Caller() caller: ApiKey,
  ) {
    return this.search.orders({ account }, 'advertisement', query, caller);
  }

  @Post('accounts/:account/advertisements')
  @Changes('Post an advertisement', orderSchema, 202)
  post(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Body({ schema: advertisementRequest }) body: AdvertisementBody,
  ) {
    return this.putThroughs.advertise(call, client(account), body);
  }

  @Delete('accounts/:account/advertisements/:id')
  @Changes('Withdraw an advertisement', orderSchema, 202)
  withdraw(@TheCall() call: Call, @AccountNumber() account: string, @TheId() id: number) {
    return this.orders.cancel(call, client(account), id, 'advertisement');
  }
}
