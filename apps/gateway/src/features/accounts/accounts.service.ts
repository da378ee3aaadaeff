import { Injectable } from '@nestjs/common';
import {
  buyingPower,
  frozenIn,
  netAssetsOf,
  newAccount,
  positionView,
  Refusal,
  valuationOf,
  type Account,
  type BuyingPower,
  type Language,
  type Position,
  type Profile,
} from '#broker';
import { Database } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import { pageOf } from '../../http/paging.js';
import { ACCOUNTS, POSITIONS } from '../../store/client-tables.js';
import { eventId } from '../../store/event-ids.js';
import { lastPricesOf } from '../../store/last-prices.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk, usingUp, type Deed } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';
import { findAccounts } from './account-search.js';
import type { AccountPatch, AccountQuery, BuyingPowerQuery } from './account.schemas.js';
import { changing } from './changing.js';
import { closing, reopening } from './closing.js';
import { valueOfGrant } from './credit-limits.js';
import { findTaken, openAccounts } from './opening.js';
import { momentFor } from './parts.js';
import { profileView } from './profile.js';

type Opening = Pick<Profile, keyof Profile>;
type Change = AccountPatch & { account: string };

@Injectable()
export class Accounts {
  readonly open;
  private readonly grant;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    approvals: Approvals,
  ) {
    this.open = approvals.guard('OPENING', (it: Opening) => Promise.resolve(this.planOpening(it)));
    this.grant = approvals.guard('CREDIT_LIMIT', (it: Change) => this.planGrant(it));
  }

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
    const ofSecurities = await lastPricesOf(this.database, positions);
    const lastPrices = new Map([...(moment.lastPrices ?? []), ...ofSecurities]);
    const priced = { ...moment, lastPrices };
    return {
      ...profile,
      netAssets: netAssetsOf(account, positions, priced),
      positions: positions.map((it) => ({
        ...positionView(it, frozenIn(account, it)),
        ...valuationOf(it, priced),
      })),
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

  update(
    call: Call,
    number: string,
    patch: AccountPatch & { suspended?: boolean },
    dryRun = false,
  ): Promise<Answer> {
    if (dryRun) return this.writes.rehearse(call, changing(call, number, patch));
    if (patch.credit) return this.grant(call, { account: number, ...patch });
    return this.writes.afterLooking(call, changing(call, number, patch));
  }

  close(call: Call, number: string): Promise<Answer> {
    return this.writes.afterLooking(call, closing(call, number));
  }

  reopen(call: Call, number: string): Promise<Answer> {
    return this.writes.afterLooking(call, reopening(number));
  }

  private planOpening(profile: Profile): Deed {
    return {
      account: profile.account,
      subject: profile.account,
      value: valueOfGrant(profile.credit),
      rehearse: async ({ language }) => {
        const faults = await findTaken(this.database, [profile]);
        return faults.length > 0
          ? new Problem(409, faults).answer(language)
          : { status: 201, body: {} };
      },
      carryOut: (call, permit) =>
        this.writes.inTransaction(
          call,
          'SHARED',
          usingUp(permit, async (transaction, state) => {
            await openAccounts(transaction, [profile]);
            return { status: 201, body: profileView(newAccount(profile), state) };
          }),
        ),
    };
  }

  private async planGrant({ account, ...patch }: Change): Promise<Deed> {
    const [found] = await ACCOUNTS.find(this.database, [{ account }]);
    return {
      account,
      subject: account,
      value: valueOfGrant(patch.credit, found?.credit),
      ...onDesk(this.writes, (call) => changing(call, account, patch)),
    };
  }
}
