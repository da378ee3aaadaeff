import { Injectable } from '@nestjs/common';
import {
  forcedCloseOf,
  forcedSaleOf,
  ratioPpmOf,
  shortfallOf,
  standingOf,
  type Account,
  type Borrower,
  type ForcedOrder,
  type Moment,
  type Position,
  type Prices,
} from '#broker';
import { Database } from '#platform';
import { MAX_PAGE, pageOf } from '../../http/paging.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { BOARDS } from '../../store/market-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { creditView, holdingsOf, type CreditMoment } from './account-part.js';
import type { AccountPageQuery } from './credit.schemas.js';
import { IN_DEBT } from './duties.js';

export const IS_LATE = `has_credit AND (credit -> 'debts')::jsonb @> '[{"late":true}]'`;
const NEEDS_STAFF = `(has_credit AND credit ->> 'call' IS NOT NULL) OR (${IS_LATE})
  OR (futures IS NOT NULL AND (futures ->> 'blocked')::boolean)`;

export function isDue({ credit, futures }: Account, { rulebook }: Moment): boolean {
  return Boolean(
    credit?.call?.forcedSale ?? (futures?.blocked && shortfallOf(futures, rulebook) > 0),
  );
}

/** For the account's loans if `withLoans`, and for its futures if those are blocked. */
export function curingOrders(
  borrower: Borrower,
  moment: Moment,
  withLoans: boolean,
  sellable: (position: Position) => number,
): ForcedOrder[] {
  const { futures } = borrower.account;
  return [
    ...(withLoans ? forcedSaleOf(borrower, moment, sellable) : []),
    ...(futures ? forcedCloseOf(futures, moment) : []),
  ];
}

function borrowerView(borrower: Borrower, moment: CreditMoment, prices: Prices) {
  const { account } = borrower;
  const { credit, futures } = account;
  return {
    account: account.account,
    name: account.name,
    credit: creditView(account, moment) ?? null,
    liveRatioPpm: credit ? ratioPpmOf(standingOf(borrower, moment, prices)) : null,
    late: credit?.debts.some(({ late }) => late) ?? false,
    futuresShortfall: futures?.blocked ? shortfallOf(futures, moment.rulebook) : 0,
    due: isDue(account, moment),
    sale: curingOrders(borrower, moment, Boolean(credit?.call), ({ quantity }) => quantity),
  };
}

/** Reads the accounts that owe something, a page at a time. */
@Injectable()
export class Borrowers {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
  ) {}

  inDebt(query: AccountPageQuery) {
    return this.list(IN_DEBT, query);
  }

  called(query: AccountPageQuery) {
    return this.list(NEEDS_STAFF, query);
  }

  async *all(): AsyncGenerator<Borrower> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const { borrowers } = await this.read(IN_DEBT, after, MAX_PAGE);
      yield* borrowers;
      after = borrowers[MAX_PAGE - 1]?.account.account;
    }
  }

  private async list(where: string, { limit, after = '' }: AccountPageQuery) {
    const { borrowers, holdings } = await this.read(where, after, limit + 1);
    const symbols = new Set([...holdings.positions.values()].map(({ symbol }) => symbol));
    const [{ rulebook, now }, boards] = await Promise.all([
      this.market.read(),
      BOARDS.find(
        this.database,
        [...symbols].map((symbol) => ({ symbol, lot: 'ROUND' as const })),
      ),
    ]);
    const prices = new Map(boards.map(({ symbol, board }) => [symbol, board.last?.price]));
    return pageOf(
      borrowers,
      limit,
      ({ account }) => account.account,
      (borrower) => borrowerView(borrower, { rulebook, now, holdings }, prices),
    );
  }

  private read(where: string, after: string, count: number) {
    return this.database.transaction(async (snapshot) => {
      const accounts = await snapshot.query<Account>(
        `SELECT ${ACCOUNTS.columns} FROM accounts WHERE (${where}) AND account > $1
         ORDER BY account LIMIT $2`,
        [after, count],
      );
      const holdings = await holdingsOf(snapshot, accounts);
      const borrowers = accounts.map((account) => ({
        account,
        positions: holdings.positionsOf(account.account),
      }));
      return { borrowers, holdings };
    }, 'SNAPSHOT');
  }
}
