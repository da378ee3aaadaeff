import { Controller, Get, Query, Req, Res } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import * as field from '../../../http/fields.js';
import { Streams } from '../../../http/operation.js';
import { MAX_PAGE } from '../../../http/paging.js';
import { AccountNumber, callerOf } from '../../../http/request.js';
import { parse } from '../../../http/validation.js';
import { AccountStreams } from './account-streams.js';
import { MarketStreams } from './market-streams.js';
import { accountEventSchema, marketEventSchema } from './stream.schemas.js';

const accountQuery = z.strictObject({
  after: field.id
    .optional()
    .describe('As Last-Event-ID, which wins. 0 gives every event, unless some have been pruned.'),
});

const marketQuery = z.strictObject({
  symbols: z
    .string()
    .transform((list) => list.split(','))
    .pipe(z.array(field.symbol).max(MAX_PAGE))
    .optional()
    .describe('Separated by commas; all symbols by default.'),
});

@ApiTags('Streams')
@Controller('v1')
export class StreamsController {
  constructor(
    private readonly accounts: AccountStreams,
    private readonly market: MarketStreams,
  ) {}

  @Get('accounts/:account/events')
  @ApiHeader({ name: 'Last-Event-ID', required: false })
  @Streams(
    "An account's events, resumable with no gap and no repeat",
    '`order`, `put-through` and `advertisement` carry the resource and a `cause`; `trade` carries a trade; `balance` carries the cash and the positions that changed.',
    accountEventSchema,
  )
  account(
    @AccountNumber() account: string,
    @Query({ schema: accountQuery }) query: z.output<typeof accountQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const resumed = parse(
      field.id.optional(),
      request.headers['last-event-id'] || undefined,
      'Last-Event-ID',
    );
    return this.accounts.open(callerOf(request), account, resumed ?? query.after, reply);
  }

  @Get('market/events')
  @Streams(
    'Boards and trades',
    'Starts with `market` and the current boards; then `board`, `trade`, `room`, and `market` whenever a phase, instrument or setting changes.',
    marketEventSchema,
  )
  boards(
    @Query({ schema: marketQuery }) query: z.output<typeof marketQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.market.open(callerOf(request), query.symbols, reply);
  }
}
