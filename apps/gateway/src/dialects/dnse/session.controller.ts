import { Body, Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Answers } from '../../http/answers.js';
import * as field from '../../http/fields.js';
import { bareCallOf } from '../../http/request.js';
import { MarketState } from '../../writer/market-state.js';
import { DnseAccess } from './dnse-access.js';
import {
  definitionQuery,
  tokenRequest,
  type DefinitionQuery,
  type TokenBody,
} from './dnse.schemas.js';
import { dnseDefinitions } from './dnse.views.js';
import { listingIn } from './listings.js';
import { PROBLEMS } from './problems.js';
import { TradingTokens } from './trading-tokens.js';

/** The routes that belong to no account. */
@ApiExcludeController()
@Controller()
export class DnseSessionController {
  constructor(
    private readonly access: DnseAccess,
    private readonly tokens: TradingTokens,
    private readonly market: MarketState,
  ) {}

  @Post('registration/trading-token')
  @Answers()
  async tradingToken(
    @Body({ schema: tokenRequest }) { otpType, passcode }: TokenBody,
    @Req() request: FastifyRequest,
  ) {
    if (otpType === 'EMAIL_OTP') throw PROBLEMS.emailOtp();
    const key = await this.access.keyOf(request);
    // A bare call keeps the passcode out of the audit trail, and the token out of stored answers.
    return this.tokens.exchange(bareCallOf(request), key, passcode);
  }

  @Post('registration/send-email-otp')
  sendEmailOtp(): never {
    throw PROBLEMS.emailOtp();
  }

  @Get('price/:symbol/secdef')
  async definitions(
    @Param('symbol', { schema: field.symbol }) symbol: string,
    @Query({ schema: definitionQuery }) { boardId }: DefinitionQuery,
  ) {
    const { rulebook } = await this.market.read();
    const rows = dnseDefinitions(listingIn(rulebook, symbol), rulebook);
    return rows.filter((row) => row.boardId === (boardId ?? row.boardId));
  }
}
