import { Body, Controller, HttpCode, Post, Req } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { bareCallOf } from '../../http/request.js';
import { DnseAccess } from './dnse-access.js';
import { tokenRequest, type TokenBody } from './dnse.schemas.js';
import { PROBLEMS } from './problems.js';
import { TradingTokens } from './trading-tokens.js';

/** The routes by which a key gets its trading token. */
@ApiExcludeController()
@Controller()
export class DnseSessionController {
  constructor(
    private readonly access: DnseAccess,
    private readonly tokens: TradingTokens,
  ) {}

  @Post('registration/trading-token')
  @HttpCode(200)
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
}
