import { Controller, Delete, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { Changes, Reads } from '../../../http/operation.js';
import { pageQuery, pageSchema, type PageQuery } from '../../../http/paging.js';
import { TheCall, TheId } from '../../../http/request.js';
import { scheduledSchema } from './instrument.schemas.js';
import { Instruments } from './instruments.service.js';

@ApiTags('Instruments')
@Controller('v1/admin/instruments')
export class InstrumentsController {
  constructor(private readonly instruments: Instruments) {}

  @Get('scheduled')
  @Reads('Changes that wait for their effective date', pageSchema(scheduledSchema))
  scheduled(@Query({ schema: pageQuery }) query: PageQuery) {
    return this.instruments.scheduled(query);
  }

  @Delete('scheduled/:id')
  @Changes('Withdraw a scheduled change', scheduledSchema)
  unschedule(@TheCall() call: Call, @TheId() id: number) {
    return this.instruments.unschedule(call, id);
  }
}
