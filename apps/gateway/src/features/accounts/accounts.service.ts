import { Injectable } from '@nestjs/common';
import {
  buyingPower,
  cashView,
  netAssetsOf,
  newAccount,
  positionView,
  Refusal,
  transferCash,
  transferShares,
  valuationOf,
  type Account,
  type BuyingPower,
  type Desk,
  type Language,
  type Moment,
  type Position,
  type Profile,
} from '#broker';
import { Database } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import { pageOf } from '../../http/paging.js';
import { ACCOUNTS, POSITIONS } from '../../store/client-tables.js';
import { eventId } from '../../store/event-ids.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { lastPricesFor } from '../futures/last-prices.js';
import { accountOn, client } from '../orders/on-desk.js';
import { findAccounts } from './account-search.js';
import type {
  AccountPatch,
  AccountQuery,
  BuyingPowerQuery,
  TransferBody,
} from './account.schemas.js';
import { openAccounts } from './opening.js';
import { ACCOUNT_PARTS, momentFor, partViews } from './parts.js';

function profileView(it: Account, moment: Moment) {
  const { account, name, holder, taxCode, feePpm, suspended, maxDailyValue } = it;
  const profile = { account, name, holder, taxCode, feePpm, suspended, maxDailyValue };
  return { ...profile, cash: cashView(it), ...partViews(it, moment) };
}

function transfer(desk: Desk, account: string, body: TransferBody): Refusal | null {
  const { cash, symbol, quantity } = body;
  if (cash !== undefined) return transferCash(desk, account, cash);
  if (symbol !== undefined && quantity !== undefined)
    return transferShares(desk, account, symbol, quantity);
  const owner = ACCOUNT_PARTS.find(({ fields }) =>
    Object.keys(fields.transfer).some((name) => name in body),
  );
  if (!owner) throw new Error('The transfer names nothing to move');
  return owner.transfer(desk, account, body);
}

@Injectable()
export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
  ) {}

  /** An account and the positions in which it has anything, as of one instant. */
  async records(number: string): Promise<{ account: Account; positions: Position[] }> {
    await this.writes.bringUpToDate(number, await this.market.read());
    const [[account], positions] = await this.database.transaction(
      (snapshot) =>
        Promise.all([
          ACCOUNTS.find(snapshot, [{ account: number }]),
          snapshot.query<Position>(
            `SELECT ${POSITIONS.columns} FROM positions
             WHERE account = $1 AND quantity + incoming + receivable > 0 ORDER BY symbol`,
            [number],
          ),
        ]),
      'SNAPSHOT',
    );
    if (!account || account.street) throw Problem.notFound(THINGS.account, number);
    return { account, positions };
  }

  async read(number: string) {
    const { forks } = this.database.history;
    const { account, positions } = await this.records(number);
    const lastEventId = String(eventId(forks, account.lastEvent));
    const moment = await momentFor(this.database, [account], await this.market.read());
    const profile = profileView(account, moment);
    const lastPrices = await lastPricesFor(this.database, [account], positions);
    const priced = { ...moment, lastPrices };
    return {
      ...profile,
      netAssets: netAssetsOf(account, positions, priced),
      positions: positions.map((it) => ({ ...positionView(it), ...valuationOf(it, priced) })),
      lastEventId,
    };
  }

  async search({ q = '', limit, after = '' }: AccountQuery) {
    const rows = await findAccounts(this.database, q, after, limit + 1);
    const moment = await momentFor(this.database, rows, await this.market.read());
    return pageOf(
      rows,
      limit,
      ({ account }) => account,
      (it) => profileView(it, moment),
    );
  }

  buyingPower(
    account: string,
    query: BuyingPowerQuery,
    language: Language,
  ): Promise<{ power: BuyingPower } | { refused: Answer }> {
    const { symbol } = query;
    return this.writes.preview(
      (needs) => needs.position(account, symbol).room(symbol).lastPrice(symbol),
      (desk) => {
        accountOn(desk, client(account));
        const power = buyingPower(desk, { account, ...query });
        return power instanceof Refusal
          ? { refused: refusalAnswer(power, desk.rulebook, language) }
          : { power };
      },
    );
  }

  open(call: Call, profile: Profile): Promise<Answer> {
    return this.writes.inTransaction(
      { ...call, account: profile.account },
      'SHARED',
      async (transaction, state) => {
        await openAccounts(transaction, [profile]);
        return { status: 201, body: profileView(newAccount(profile), state) };
      },
    );
  }

  transfer(call: Call, number: string, body: TransferBody): Promise<Answer> {
    const { cash, symbol } = body;
    return this.writes.onDesk(call, {
      addsRisk: false,
      // What is free in a part, such as collateral, can depend on what boundaries bring.
      anyPhase: (cash ?? symbol) !== undefined || undefined,
      needs: (needs) =>
        symbol === undefined ? needs.account(number) : needs.position(number, symbol),
      decide: (desk) => {
        const account = accountOn(desk, client(number));
        const refusal = transfer(desk, number, body);
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return { status: 201, body: profileView(account, desk) };
      },
    });
  }

  update(
    call: Call,
    number: string,
    patch: AccountPatch & { suspended?: boolean },
  ): Promise<Answer> {
    return this.writes.onDesk(call, {
      addsRisk: false,
      anyPhase: true,
      needs: (needs) => needs.portfolio(number),
      decide: (desk) => {
        const account = accountOn(desk, client(number));
        for (const part of ACCOUNT_PARTS) part.patch(desk, account, patch);
        const {
          feePpm = account.feePpm,
          maxDailyValue = account.maxDailyValue,
          suspended = account.suspended,
        } = patch;
        Object.assign(account, { feePpm, maxDailyValue, suspended });
        desk.changes.accounts.add(account);
        return { status: 200, body: profileView(account, desk) };
      },
    });
  }
}
