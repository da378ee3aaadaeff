import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { client } from '../../../calls/trader.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../../../http/paging.js';
import { AccountNumber, Caller, TheCall, TheId } from '../../../http/request.js';
import type { ApiKey } from '../../../store/access-tables.js';
import { OrderSearch } from '../orders/order-search.js';
import {
  orderEventSchema,
  orderQuery,
  orderSchema,
  type OrderQuery,
} from '../orders/order.schemas.js';
import { Orders } from '../orders/orders.service.js';
import {
  answerRequest,
  dealRequest,
  type AnswerBody,
  type DealBody,
} from './put-through.schemas.js';
import { PutThroughs } from './put-throughs.service.js';

@ApiTags('Put-throughs')
@Controller('v1/accounts/:account/put-throughs')
export class PutThroughsController {
  constructor(
    private readonly putThroughs: PutThroughs,
    private readonly orders: Orders,
    private readonly search: OrderSearch,
  ) {}

  @Post()
  @Changes('Start a put-through, or answer an advertisement', orderSchema, 202)
  start(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Body({ schema: dealRequest }) body: DealBody,
  ) {
    return this.putThroughs.start(call, client(account), body);
  }

  @Get()
  @Reads('List those that the account started and those addressed to it', pageSchema(orderSchema))
  list(
    @AccountNumber() account: string,
    @Query({ schema: orderQuery }) query: OrderQuery,
    @Caller() caller: ApiKey,
  ) {
    return this.search.orders({ account }, 'put-through', query, caller);
  }

  @Get(':id')
  @Reads('Read a put-through', orderSchema)
  read(@AccountNumber() account: string, @TheId() id: number, @Caller() caller: ApiKey) {
    return this.search.order(account, id, 'put-through', caller);
  }

  @Get(':id/events')
  @Reads("A put-through's whole history", pageSchema(orderEventSchema))
  history(
    @AccountNumber() account: string,
    @TheId() id: number,
    @Query({ schema: pageQuery }) query: PageQuery,
    @Caller() caller: ApiKey,
  ) {
    return this.search.history(account, id, 'put-through', query, caller);
  }

  @Post(':id/confirm')
  @Changes('Confirm, as the counterparty', orderSchema, 202)
  confirm(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @TheId() id: number,
    @Body({ schema: answerRequest }) body: AnswerBody,
  ) {
    return this.putThroughs.answer(call, client(account), id, 'CONFIRM', body);
  }

  @Post(':id/reject')
  @Changes('Reject, as the counterparty', orderSchema, 202)
  reject(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @TheId() id: number,
    @Body({ schema: answerRequest }) body: AnswerBody,
  ) {
    return this.putThroughs.answer(call, client(account), id, 'REJECT', body);
  }

  @Delete(':id')
  @Changes('Cancel, as the starter', orderSchema, 202)
  cancel(@TheCall() call: Call, @AccountNumber() account: string, @TheId() id: number) {
    return this.orders.cancel(call, client(account), id, 'put-through');
  }
}
