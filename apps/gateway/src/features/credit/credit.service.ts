import { Injectable } from '@nestjs/common';
import {
  ALL_SYMBOLS,
  borrowerOn,
  debtView,
  explain,
  extendLoan,
  force,
  lendingLimit,
  orderView,
  Refusal,
  repay,
  type Account,
  type Desk,
  type Position,
} from '#broker';
import { Database } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, refusalAnswer } from '../../calls/problem.js';
import { hasRole } from '../../http/access.js';
import { pageOf, type PageQuery } from '../../http/paging.js';
import { readLending } from '../../store/credit-records.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { accountOn, client } from '../orders/on-desk.js';
import { creditView } from './account-part.js';
import { curingOrders, isDue } from './borrowers.js';

const DEBT = { en: 'debt', vi: 'khoản nợ' };
/** The most orders in one forced sale. Staff send another for the rest. */
const MAX_FORCED_ORDERS = 50;

@Injectable()
export class Credit {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
  ) {}

  debts(number: string, { limit, after = 0 }: PageQuery) {
    return this.writes.preview(
      (needs) => needs.account(number),
      (desk) => {
        const debts = accountOn(desk, client(number)).credit?.debts ?? [];
        const rows = debts.filter(({ id }) => id > after).slice(0, limit + 1);
        return pageOf(
          rows,
          limit,
          ({ id }) => id,
          (debt) => debtView(debt, desk),
        );
      },
    );
  }

  repay(call: Call, number: string, amount: number): Promise<Answer> {
    return this.onAccount(
      call,
      number,
      (desk, account) =>
        repay(desk, account, amount) ?? { status: 201, body: creditView(account, desk) ?? {} },
    );
  }

  extend(call: Call, number: string, id: number): Promise<Answer> {
    return this.onAccount(call, number, (desk, account) => {
      const loan = account.credit?.debts.find((debt) => debt.id === id);
      if (!loan) throw Problem.notFound(DEBT, id);
      const refusal = extendLoan(desk, account, loan, hasRole(call.caller, 'STAFF'));
      return refusal ?? { status: 200, body: debtView(loan, desk) };
    });
  }

  forceSale(call: Call, number: string): Promise<Answer> {
    return this.writes.onDesk(
      { ...call, account: number },
      {
        addsRisk: false,
        needs: (needs) =>
          needs
            .liveOrders(number)
            .anyEntry()
            .newIds(MAX_FORCED_ORDERS + 1),
        decide: (desk) => {
          const outcome = this.sell(desk, accountOn(desk, client(number)));
          if (outcome instanceof Refusal)
            return refusalAnswer(outcome, desk.rulebook, call.language);
          const { placed, cancelled, refused } = outcome;
          const body = {
            orders: placed.map((order) => orderView(order, desk.rulebook)),
            cancelled: cancelled.map(({ id }) => String(id)),
            refused: refused.flatMap((it) => explain(it, desk.rulebook, call.language)),
          };
          return { status: 202, body, orders: [...placed, ...cancelled].map(({ id }) => id) };
        },
      },
    );
  }

  async lending() {
    const [{ rulebook }, lent] = await Promise.all([
      this.market.read(),
      readLending(this.database),
    ]);
    const { brokerEquity } = rulebook.settings;
    const limit = lendingLimit('SECURITY', brokerEquity);
    const securities = [...lent]
      .filter(([symbol]) => symbol !== ALL_SYMBOLS)
      .map(([symbol, amount]) => ({ symbol, lent: amount, limit }));
    return {
      lent: lent.get(ALL_SYMBOLS) ?? 0,
      limit: lendingLimit('FIRM', brokerEquity),
      clientLimit: lendingLimit('CLIENT', brokerEquity),
      securities: securities.sort((a, b) => b.lent - a.lent),
    };
  }

  private sell(desk: Desk, account: Account) {
    if (!isDue(account, desk)) return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'NOT_DUE' });
    const withLoans = Boolean(account.credit?.call?.forcedSale);
    const plan = (sellable: (position: Position) => number) =>
      curingOrders(borrowerOn(desk, account), desk, withLoans, sellable).slice(
        0,
        MAX_FORCED_ORDERS,
      );
    const wanted = plan(({ quantity }) => quantity);
    return force(desk, account.account, wanted, () =>
      plan(({ quantity, held }) => quantity - held),
    );
  }

  private onAccount(
    call: Call,
    number: string,
    work: (desk: Desk, account: Account) => Answer | Refusal,
  ): Promise<Answer> {
    return this.writes.onDesk(call, {
      addsRisk: false,
      needs: (needs) => needs.account(number),
      decide: (desk) => {
        const outcome = work(desk, accountOn(desk, client(number)));
        return outcome instanceof Refusal
          ? refusalAnswer(outcome, desk.rulebook, call.language)
          : outcome;
      },
    });
  }
}
