import { Body, Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as field from '../http/fields.js';
import { Changes, Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import {
  finalPriceRequest,
  finalPriceSchema,
  shortAccountSchema,
  shortQuery,
  type ShortQuery,
} from './futures.schemas.js';
import { Futures } from './futures.service.js';

@ApiTags('Futures')
@Controller('v1')
export class FuturesController {
  constructor(
    private readonly futures: Futures,
    private readonly responder: Responder,
  ) {}

  @Get('staff/margin-calls')
  @Reads('Accounts that are short of margin, or still blocked', pageSchema(shortAccountSchema))
  shortAccounts(@Query({ schema: shortQuery }) query: ShortQuery) {
    return this.futures.shortAccounts(query);
  }

  @Post('admin/instruments/:symbol/final-price')
  @Changes("Give a future's final price, at which its positions close", finalPriceSchema)
  setFinalPrice(
    @Param('symbol', { schema: field.symbol }) symbol: string,
    @Body({ schema: finalPriceRequest }) body: { price: number },
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const answer = this.futures.setFinalPrice(callOf(request, body), symbol, body.price);
    return this.responder.send(reply, answer);
  }
}
