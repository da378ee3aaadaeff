import { Body, Controller, Get, Patch, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Changes, InAccount, Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { AccountNumber, callOf, languageOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import {
  accountPatch,
  accountQuery,
  accountRequest,
  accountSchema,
  buyingPowerQuery,
  buyingPowerSchema,
  profileSchema,
  reasonRequest,
  transferRequest,
  type AccountBody,
  type AccountPatch,
  type AccountQuery,
  type BuyingPowerQuery,
  type TransferBody,
} from './account.schemas.js';
import { Accounts } from './accounts.service.js';

@ApiTags('Accounts')
@Controller('v1')
export class AccountsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly responder: Responder,
  ) {}

  @Get('accounts/:account')
  @InAccount()
  @Reads('Cash and positions', accountSchema)
  read(@AccountNumber() account: string) {
    return this.accounts.read(account);
  }

  @Get('accounts/:account/buying-power')
  @InAccount()
  @Reads('The most that one order could be for', buyingPowerSchema)
  async buyingPower(
    @AccountNumber() account: string,
    @Query({ schema: buyingPowerQuery }) query: BuyingPowerQuery,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const result = await this.accounts.buyingPower(account, query, languageOf(request));
    if ('refused' in result) return this.responder.send(reply, result.refused);
    const { maxBuy, maxSell } = result.power;
    return this.responder.send(reply, { status: 200, body: { maxBuy, maxSell } });
  }

  @Get('staff/accounts')
  @Reads('Find accounts by number or name', pageSchema(profileSchema))
  search(@Query({ schema: accountQuery }) query: AccountQuery) {
    return this.accounts.search(query);
  }

  @Post('admin/accounts')
  @Changes('Open an account', profileSchema, 201)
  open(
    @Body({ schema: accountRequest }) body: AccountBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.accounts.open(callOf(request, body), body));
  }

  @Patch('admin/accounts/:account')
  @InAccount()
  @Changes("Change an account's fee, daily value limit or standing in futures", profileSchema)
  update(
    @AccountNumber() account: string,
    @Body({ schema: accountPatch }) body: AccountPatch,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.accounts.update(callOf(request, body), account, body));
  }

  @Post('admin/accounts/:account/transfers')
  @InAccount()
  @Changes('Move cash, shares or collateral in or, if negative, out', profileSchema, 201)
  transfer(
    @AccountNumber() account: string,
    @Body({ schema: transferRequest }) body: TransferBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.accounts.transfer(callOf(request, body), account, body));
  }

  @Post('admin/accounts/:account/suspend')
  @InAccount()
  @Changes('Refuse new orders, amends and put-throughs from an account', profileSchema)
  suspend(
    @AccountNumber() account: string,
    @Body({ schema: reasonRequest }) body: unknown,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.accounts.update(callOf(request, body), account, { suspended: true }),
    );
  }

  @Post('admin/accounts/:account/resume')
  @InAccount()
  @Changes('Lift a suspension', profileSchema)
  resume(
    @AccountNumber() account: string,
    @Body({ schema: reasonRequest }) body: unknown,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(
      reply,
      this.accounts.update(callOf(request, body), account, { suspended: false }),
    );
  }
}
