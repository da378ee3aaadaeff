import { Body, Controller, Delete, Get, Patch, Post, Query, Res } from '@nestjs/common';
import { ApiBody, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { Call } from '../../../calls/call.js';
import { Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { TheCall, TheId, TheSymbol } from '../../../http/request.js';
import { ChangesOrWaits } from '../../access/approvals/approval.schemas.js';
import {
  actionPatch,
  actionQuery,
  actionRequest,
  actionSchema,
  dryRunQuery,
  previewedSchema,
  settlementPriceRequest,
  settlementPriceSchema,
  withdrawalRequest,
  type ActionBody,
  type ActionPatch,
  type ActionQuery,
  type DryRunQuery,
  type WithdrawalBody,
} from './action.schemas.js';
import { Actions } from './actions.service.js';

@ApiTags('Corporate actions')
@Controller('v1')
export class CorporateActionsController {
  constructor(private readonly actions: Actions) {}

  @Get('corporate-actions')
  @Reads('The calendar of corporate actions, by ex-date', pageSchema(actionSchema))
  calendar(@Query({ schema: actionQuery }) query: ActionQuery) {
    return this.actions.list({ ...query, status: query.status ?? ['SCHEDULED', 'APPLIED'] });
  }

  @Get('admin/corporate-actions')
  @Reads('Corporate actions, withdrawn ones included, by ex-date', pageSchema(actionSchema))
  list(@Query({ schema: actionQuery }) query: ActionQuery) {
    return this.actions.list(query);
  }

  @Post('admin/corporate-actions')
  @ChangesOrWaits('Enter a corporate action, or preview it', previewedSchema, 201)
  @ApiResponse({ status: 200, description: 'The preview', standardSchema: previewedSchema })
  enter(
    @TheCall() call: Call,
    @Query({ schema: dryRunQuery }) query: DryRunQuery,
    @Body({ schema: actionRequest }) body: ActionBody,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    if (query.dryRun) reply.code(200);
    return this.actions.enter(call, body, query.dryRun);
  }

  @Get('admin/corporate-actions/:id')
  @Reads('A corporate action, and what it comes to', previewedSchema)
  read(@TheId() id: number) {
    return this.actions.read(id);
  }

  @Patch('admin/corporate-actions/:id')
  @ChangesOrWaits('Change or correct a corporate action', previewedSchema)
  change(
    @TheCall() call: Call,
    @TheId() id: number,
    @Query({ schema: dryRunQuery }) query: DryRunQuery,
    @Body({ schema: actionPatch }) body: ActionPatch,
  ) {
    return this.actions.change(call, id, body, query.dryRun);
  }

  @Delete('admin/corporate-actions/:id')
  @ChangesOrWaits('Withdraw a corporate action', actionSchema)
  @ApiBody({
    required: false,
    schema: { type: 'object', properties: { reason: { type: 'string' } } },
  })
  withdraw(
    @TheCall() call: Call,
    @TheId() id: number,
    @Query({ schema: withdrawalRequest }) query: WithdrawalBody,
    @Body({ schema: withdrawalRequest.optional() }) body: WithdrawalBody | undefined,
  ) {
    return this.actions.withdraw(call, id, body?.reason ?? query.reason);
  }

  @Post('admin/instruments/:symbol/settlement-price')
  @ChangesOrWaits("Give a warrant's settlement price", settlementPriceSchema)
  giveSettlementPrice(
    @TheCall() call: Call,
    @TheSymbol() symbol: string,
    @Body({ schema: settlementPriceRequest }) body: { price: number; reason?: string },
  ) {
    return this.actions.giveSettlementPrice(call, symbol, body);
  }
}
