import { Body, Controller, Delete, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { VenueMove } from '#broker';
import type { Venue } from '#market';
import type { Call } from '../../../calls/call.js';
import { Changes } from '../../../http/operation.js';
import { TheCall } from '../../../http/request.js';
import {
  venueMove,
  venueMoveQuery,
  venueMoveSchema,
  withdrawnMovesQuery,
  withdrawnMovesSchema,
} from './instrument.schemas.js';
import { VenueMoves } from './venue-moves.service.js';

@ApiTags('Instruments')
@Controller('v1/admin/venue-moves')
export class VenueMovesController {
  constructor(private readonly moves: VenueMoves) {}

  @Post()
  @Changes("Move a venue's symbols to another, with any days of rest between", venueMoveSchema)
  schedule(
    @TheCall() call: Call,
    @Query({ schema: venueMoveQuery }) query: { dryRun: boolean },
    @Body({ schema: venueMove }) body: VenueMove,
  ) {
    return this.moves.schedule(call, body, query.dryRun);
  }

  @Delete()
  @Changes('Withdraw the moves from a venue that have not been made yet', withdrawnMovesSchema)
  withdraw(
    @TheCall() call: Call,
    @Query({ schema: withdrawnMovesQuery }) query: { from: Venue; symbol?: string },
  ) {
    return this.moves.withdraw(call, query.from, query.symbol);
  }
}
