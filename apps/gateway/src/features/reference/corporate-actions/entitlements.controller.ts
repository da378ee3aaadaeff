import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { AccountNumber, TheCall, TheId } from '../../../http/request.js';
import {
  entitlementQuery,
  entitlementSchema,
  subscriptionRequest,
  type EntitlementQuery,
} from './entitlement.schemas.js';
import { Entitlements } from './entitlements.service.js';

@ApiTags('Corporate actions')
@Controller('v1/accounts/:account/entitlements')
export class EntitlementsController {
  constructor(private readonly entitlements: Entitlements) {}

  @Get()
  @Reads('What corporate actions owe or have paid, newest first', pageSchema(entitlementSchema))
  list(
    @AccountNumber() account: string,
    @Query({ schema: entitlementQuery }) query: EntitlementQuery,
  ) {
    return this.entitlements.list(account, query);
  }

  @Post(':id/subscribe')
  @Changes('Take up rights, from free cash', entitlementSchema)
  subscribe(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @TheId() id: number,
    @Body({ schema: subscriptionRequest }) body: { quantity: number },
  ) {
    return this.entitlements.subscribe(call, account, id, body.quantity);
  }
}
