import { Controller, Get, Query, Req } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Account } from '#broker';
import { segmentOf } from '#market';
import { Database } from '#platform';
import { Accounts } from '../../features/accounts/accounts.service.js';
import { momentFor } from '../../features/accounts/parts.js';
import { Answers } from '../../http/answers.js';
import { AccountNumber, callerOf, languageOf } from '../../http/request.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { DnseActions } from './dnse-actions.js';
import {
  actionsQuery,
  packagesQuery,
  powerQuery,
  type ActionsQuery,
  type PackagesQuery,
  type PowerQuery,
} from './dnse.schemas.js';
import { listingIn } from './listings.js';
import { packagesOf } from './packages.js';
import { SUB_ACCOUNTS } from './sub-accounts.js';
import { PACKAGE_IDS } from './vocabulary.js';

function flagsOf(account: Account): Record<string, boolean> {
  return Object.fromEntries(SUB_ACCOUNTS.map((it) => [it.flag, it.isOpen(account)]));
}

@ApiExcludeController()
@Controller('accounts')
export class DnseAccountsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly actions: DnseActions,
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
    const moment = await momentFor(this.database, [account], await this.market.read());
    return Object.assign({}, ...SUB_ACCOUNTS.map((it) => it.balances(account, moment))) as object;
  }

  @Get(':account/loan-packages')
  async packages(
    @AccountNumber() number: string,
    @Query({ schema: packagesQuery }) { symbol, marketType }: PackagesQuery,
  ) {
    const { rulebook } = await this.market.read();
    if (symbol) listingIn(rulebook, symbol, marketType);
    const { account } = await this.accounts.records(number);
    const packages = packagesOf(account, rulebook, symbol);
    return { loanPackages: (marketType ?? 'STOCK') === 'STOCK' ? packages : packages.slice(0, 1) };
  }

  @Get(':account/ppse')
  @Answers()
  async buyingPower(
    @AccountNumber() number: string,
    @Query({ schema: powerQuery }) { symbol, price, marketType, loanPackageId }: PowerQuery,
    @Req() request: FastifyRequest,
  ) {
    const state = await this.market.read();
    const listing = listingIn(state.rulebook, symbol, marketType);
    const margin = loanPackageId === PACKAGE_IDS.MARGIN;
    const [found, { account }] = await Promise.all([
      this.accounts.buyingPower(number, { symbol, price, margin }, languageOf(request)),
      this.accounts.records(number),
    ]);
    if ('refused' in found) return found.refused;
    const { affordable: qmaxBuy, sellable: qmaxSell } = found.power;
    const payer = SUB_ACCOUNTS.find(({ funding }) => funding === segmentOf(listing).funding);
    const pp0Buy = payer?.available(account, await momentFor(this.database, [account], state)) ?? 0;
    const body = { qmaxBuy, qmaxSell, price: price ?? 0, pp0Buy };
    return { status: 200, body };
  }

  @Get(':account/corporate-action-history')
  actionHistory(
    @AccountNumber() number: string,
    @Query({ schema: actionsQuery }) query: ActionsQuery,
  ) {
    return this.actions.history(number, query);
  }
}
