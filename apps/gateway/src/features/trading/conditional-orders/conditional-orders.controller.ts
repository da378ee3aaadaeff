import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { AccountNumber, TheCall, TheId } from '../../../http/request.js';
import { ConditionalOrders } from './conditional-orders.service.js';
import {
  conditionalOrderSchema,
  conditionalQuery,
  conditionalRequest,
  type ConditionalBody,
  type ConditionalQuery,
} from './conditional.schemas.js';

@ApiTags('Conditional orders')
@Controller('v1/accounts/:account/conditional-orders')
export class ConditionalOrdersController {
  constructor(private readonly conditionals: ConditionalOrders) {}

  @Post()
  @Changes('Enter a stop, trailing stop, OCO or multi-day order', conditionalOrderSchema, 201)
  create(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Body({ schema: conditionalRequest }) body: ConditionalBody,
  ) {
    return this.conditionals.create(call, account, body);
  }

  @Get()
  @Reads('List conditional orders', pageSchema(conditionalOrderSchema))
  list(
    @AccountNumber() account: string,
    @Query({ schema: conditionalQuery }) query: ConditionalQuery,
  ) {
    return this.conditionals.list(account, query);
  }

  @Get(':id')
  @Reads('Read a conditional order', conditionalOrderSchema)
  read(@AccountNumber() account: string, @TheId() id: number) {
    return this.conditionals.get(account, id);
  }

  @Delete(':id')
  @Changes('Cancel a conditional order, and its order that is in the book', conditionalOrderSchema)
  cancel(@TheCall() call: Call, @AccountNumber() account: string, @TheId() id: number) {
    return this.conditionals.cancel(call, account, id);
  }
}
