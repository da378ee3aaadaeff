import { Controller, Get, Query, Req } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Account } from '#broker';
import { segmentOf } from '#market';
import { Database } from '#platform';
import { Accounts } from '../../features/accounts/accounts.service.js';
import { Answers } from '../../http/answers.js';
import { AccountNumber, callerOf, languageOf } from '../../http/request.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { BOARDS } from '../../store/market-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { DERIVATIVE_ACCOUNT } from './derivative-account.js';
import {
  marketQuery,
  packagesQuery,
  powerQuery,
  type MarketQuery,
  type PackagesQuery,
  type PowerQuery,
} from './dnse.schemas.js';
import { dnsePosition } from './dnse.views.js';
import { listingIn } from './listings.js';
import { STOCK_ACCOUNT } from './stock-account.js';
import type { SubAccount } from './sub-account.js';
import { CASH_PACKAGE, kindsOf } from './vocabulary.js';

const SUB_ACCOUNTS: SubAccount[] = [STOCK_ACCOUNT, DERIVATIVE_ACCOUNT];

function flagsOf(account: Account): Record<string, boolean> {
  return Object.fromEntries(SUB_ACCOUNTS.map((it) => [it.flag, it.isOpen(account)]));
}

@ApiExcludeController()
@Controller('accounts')
export class DnseAccountsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly database: Database,
    private readonly market: MarketState,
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
    const flags = new Map(all.map((it) => [it.account, flagsOf(it)]));
    return {
      name: first.name,
      custodyCode: first.account,
      investorId: first.account,
      accounts: numbers.map((id) => ({ id, ...flags.get(id) })),
    };
  }

  @Get(':account/balances')
  async balances(@AccountNumber() number: string) {
    const { account } = await this.accounts.records(number);
    const state = await this.market.read();
    return Object.assign({}, ...SUB_ACCOUNTS.map((it) => it.balances(account, state))) as object;
  }

  @Get(':account/loan-packages')
  async packages(@Query({ schema: packagesQuery }) { symbol, marketType }: PackagesQuery) {
    if (symbol) listingIn((await this.market.read()).rulebook, symbol, marketType);
    return { loanPackages: [CASH_PACKAGE] };
  }

  @Get(':account/ppse')
  @Answers()
  async buyingPower(
    @AccountNumber() number: string,
    @Query({ schema: powerQuery }) { symbol, price, marketType }: PowerQuery,
    @Req() request: FastifyRequest,
  ) {
    const state = await this.market.read();
    const listing = listingIn(state.rulebook, symbol, marketType);
    const [found, { account }] = await Promise.all([
      this.accounts.buyingPower(number, { symbol, price }, languageOf(request)),
      this.accounts.records(number),
    ]);
    if ('refused' in found) return found.refused;
    const { affordable: qmaxBuy, sellable: qmaxSell } = found.power;
    const payer = SUB_ACCOUNTS.find(({ funding }) => funding === segmentOf(listing).funding);
    const pp0Buy = payer?.available(account, state) ?? 0;
    const body = { qmaxBuy, qmaxSell, price: price ?? 0, pp0Buy };
    return { status: 200, body };
  }

  /** Older clients call them deals, in the path and in the answer. */
  @Get([':account/positions', ':account/deals'])
  async positions(
    @AccountNumber() number: string,
    @Query({ schema: marketQuery }) query: MarketQuery,
  ) {
    const { account, positions: shares } = await this.accounts.records(number);
    const all = SUB_ACCOUNTS.flatMap((it) => it.holdings(account, shares));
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
