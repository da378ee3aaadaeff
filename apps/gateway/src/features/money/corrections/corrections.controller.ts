import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Call } from '../../../calls/call.js';
import { TheCall, TheId } from '../../../http/request.js';
import { ChangesOrWaits } from '../../access/approvals/approval.schemas.js';
import { profileSchema } from '../accounts/account.schemas.js';
import {
  correctedTradeSchema,
  correctionRequest,
  moveRequest,
  rebookingRequest,
  type CorrectionBody,
  type MoveBody,
  type RebookingBody,
} from './correction.schemas.js';
import { Reversals } from './reversals.service.js';
import { TradeCorrections } from './trade-corrections.service.js';

@ApiTags('Books')
@Controller('v1/admin')
export class CorrectionsController {
  constructor(
    private readonly trades: TradeCorrections,
    private readonly reversals: Reversals,
  ) {}

  @Post('trades/:id/annul')
  @ChangesOrWaits("Take an unsettled trade off our clients' books", correctedTradeSchema)
  annul(
    @TheCall() call: Call,
    @TheId() id: number,
    @Body({ schema: correctionRequest }) body: CorrectionBody,
  ) {
    return this.trades.annul(call, { trade: String(id), ...body });
  }

  @Post('trades/:id/move')
  @ChangesOrWaits('Move one side of an unsettled trade to another account', correctedTradeSchema)
  move(@TheCall() call: Call, @TheId() id: number, @Body({ schema: moveRequest }) body: MoveBody) {
    return this.trades.move(call, { trade: String(id), ...body });
  }

  @Post('transfers/:id/reverse')
  @ChangesOrWaits('Reverse a transfer, by its id on a statement or report', profileSchema)
  reverse(
    @TheCall() call: Call,
    @TheId() id: number,
    @Body({ schema: correctionRequest }) body: CorrectionBody,
  ) {
    return this.reversals.reverse(call, { transfer: String(id), ...body });
  }

  @Post('transfers/:id/rebook')
  @ChangesOrWaits('Give a transfer of shares another account or cost, as of its day', profileSchema)
  rebook(
    @TheCall() call: Call,
    @TheId() id: number,
    @Body({ schema: rebookingRequest }) body: RebookingBody,
  ) {
    return this.reversals.rebook(call, { transfer: String(id), ...body });
  }
}
