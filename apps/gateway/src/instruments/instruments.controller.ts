import { Controller, Delete, Get, Param, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as field from '../http/fields.js';
import { Changes, Reads } from '../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../http/paging.js';
import { callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { scheduledSchema } from './instrument.schemas.js';
import { Instruments } from './instruments.service.js';

@ApiTags('Instruments')
@Controller('v1/admin/instruments')
export class InstrumentsController {
  constructor(
    private readonly instruments: Instruments,
    private readonly responder: Responder,
  ) {}

  @Get('scheduled')
  @Reads('Changes that wait for their effective date', pageSchema(scheduledSchema))
  scheduled(@Query({ schema: pageQuery }) query: PageQuery) {
    return this.instruments.scheduled(query);
  }

  @Delete('scheduled/:id')
  @Changes('Withdraw a scheduled change', scheduledSchema)
  unschedule(
    @Param('id', { schema: field.id }) id: number,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.instruments.unschedule(callOf(request), id));
  }
}
