import { Controller, Get, Query, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { cashView, marginView } from '#broker';
import { isFuture } from '#market';
import { Database } from '#platform';
import { Accounts } from '../accounts/accounts.service.js';
import { MarketState } from '../core/market-state.js';
import { AccountNumber, callerOf, languageOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { ACCOUNTS } from '../store/client-tables.js';
import { BOARDS } from '../store/market-tables.js';
import {
  marketQuery,
  packagesQuery,
  powerQuery,
  type MarketQuery,
  type PackagesQuery,
  type PowerQuery,
} from './dnse.schemas.js';
import { dnsePosition, holdingsOf } from './dnse.views.js';
import { listingIn } from './listings.js';
import { CASH_PACKAGE, kindsOf } from './vocabulary.js';

@ApiExcludeController()
@Controller('accounts')
export class DnseAccountsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly responder: Responder,
  ) {}

  /** The key's accounts stand as the sub-accounts of its first one's holder. */
  @Get()
  async list(@Req() request: FastifyRequest) {
    const numbers = [...new Set(callerOf(request).accounts)];
    const { account: first } = await this.accounts.records(numbers[0] ?? '');
    const all = await ACCOUNTS.find(
      this.database,
      numbers.map((account) => ({ account })),
    );
    const withFutures = new Set(all.filter((it) => it.futures).map((it) => it.account));
    return {
      name: first.name,
      custodyCode: first.account,
      investorId: first.account,
      accounts: numbers.map((id) => ({
        id,
        dealAccount: true,
        derivativeAccount: withFutures.has(id),
      })),
    };
  }

  @Get(':account/balances')
  async balances(@AccountNumber() number: string) {
    const { account } = await this.accounts.records(number);
    const { balance, available, held, incoming } = cashView(account);
    const margin = account.futures && marginView(account.futures, await this.market.read());
    return {
      stock: {
        totalCash: balance + incoming,
        availableCash: available,
        withdrawableCash: available,
        totalDebt: 0,
        orderSecured: held,
      },
      ...(margin && {
        derivative: { remainSecure: margin.available, usedSecure: margin.required },
      }),
    };
  }

  @Get(':account/loan-packages')
  async packages(@Query({ schema: packagesQuery }) { symbol, marketType }: PackagesQuery) {
    if (symbol) listingIn((await this.market.read()).rulebook, symbol, marketType);
    return { loanPackages: [CASH_PACKAGE] };
  }

  @Get(':account/ppse')
  async buyingPower(
    @AccountNumber() number: string,
    @Query({ schema: powerQuery }) { symbol, price, marketType }: PowerQuery,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const state = await this.market.read();
    const listing = listingIn(state.rulebook, symbol, marketType);
    const [found, { account }] = await Promise.all([
      this.accounts.buyingPower(number, { symbol, price }, languageOf(request)),
      this.accounts.records(number),
    ]);
    if ('refused' in found) return this.responder.send(reply, found.refused);
    const { affordable: qmaxBuy, sellable: qmaxSell } = found.power;
    const funds = isFuture(listing)
      ? account.futures && marginView(account.futures, state)
      : cashView(account);
    const body = { qmaxBuy, qmaxSell, price: price ?? 0, pp0Buy: funds?.available ?? 0 };
    return this.responder.send(reply, { status: 200, body });
  }

  /** Older clients call them deals, in the path and in the answer. */
  @Get([':account/positions', ':account/deals'])
  async positions(
    @AccountNumber() number: string,
    @Query({ schema: marketQuery }) query: MarketQuery,
  ) {
    const { account, positions: shares } = await this.accounts.records(number);
    const all = holdingsOf(account, shares);
    const { rulebook } = await this.market.read();
    const kinds = kindsOf(query.marketType);
    const held = all.filter(({ symbol }) => kinds.includes(rulebook.listing(symbol).kind));
    const wanted = held.map(({ symbol }) => ({ symbol, lot: 'ROUND' as const }));
    const boards = await BOARDS.find(this.database, wanted);
    const lastPrices = new Map(boards.map(({ symbol, board }) => [symbol, board.last?.price]));
    const positions = held.map((it) =>
      dnsePosition(number, it, lastPrices.get(it.symbol), rulebook),
    );
    return { positions, deals: positions };
  }
}
