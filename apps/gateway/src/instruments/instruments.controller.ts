import { Controller, Delete, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parseJson } from '../http/bodies.js';
import * as field from '../http/fields.js';
import { Changes, Reads } from '../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../http/paging.js';
import { callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { parse } from '../http/validation.js';
import {
  importQuery,
  importSchema,
  instrumentChanges,
  scheduledSchema,
  type ImportQuery,
} from './instrument.schemas.js';
import { Instruments } from './instruments.service.js';

const changesJsonSchema = z.toJSONSchema(z.array(z.strictObject(instrumentChanges.element.shape)), {
  io: 'input',
});

@ApiTags('Instruments')
@Controller('v1/admin/instruments')
export class InstrumentsController {
  constructor(
    private readonly instruments: Instruments,
    private readonly responder: Responder,
  ) {}

  @Post()
  @ApiBody({ schema: changesJsonSchema as object })
  @Changes('Add or update instruments, all or nothing', importSchema)
  import(
    @Query({ schema: importQuery }) { dryRun }: ImportQuery,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const bytes = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
    const changes = parse(instrumentChanges, parseJson(bytes), 'body');
    const answer = () => ({ imported: changes.length, skipped: [] });
    return this.responder.send(
      reply,
      this.instruments.import(callOf(request, changes), changes, dryRun, answer),
    );
  }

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
