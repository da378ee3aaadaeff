import { isForeign, MAX_VALUE } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Lender } from '../desk/lender.js';
import type { Account } from '../records/account.js';
import { CASH } from '../records/entry.js';
import type { Order } from '../records/order.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { marginTermsOf } from './collateral.js';
import { drawAdvance, overdraw } from './debts.js';
import { convertDebts } from './ex-dates.js';
import { largestThat, obstacleTo, type Obstacle } from './limits.js';
import { principalOf, sum, type CreditAccount } from './records.js';
import { applyReceipt } from './repaying.js';

export const CALLED: Violation = { code: 'ACCOUNT_BLOCKED', rule: 'CREDIT_CALL' };

/** A refusal for the account's own means reads as it does for any account. */
export function ruleOf(obstacle: Obstacle) {
  return obstacle === 'OWN_MEANS' ? {} : { rule: obstacle };
}

export function basisFor(
  blotter: Blotter,
  account: Account,
  symbol: string,
  onMargin: boolean,
): Order['basis'] {
  const { credit } = account;
  if (!credit) return null;
  const { rulebook, tradingDay } = blotter;
  if (isForeign(account.account)) {
    const isBarred =
      (credit.barredUntil ?? '') >= tradingDay.day || credit.debts.some(({ late }) => late);
    const isShare = rulebook.listing(symbol).kind === 'STOCK';
    if (credit.unfundedLimit > 0 && isShare && !isBarred) return 'UNFUNDED';
  }
  if (!onMargin) return 'OWN';
  return credit.marginLimit > 0 && marginTermsOf(rulebook, symbol)?.loanPpm
    ? 'MARGIN'
    : 'NOT_ON_MARGIN';
}

/** Shares that were not paid for in time stay where they are, settled or not. */
export function freeSharesOf(blotter: Blotter, account: Account, symbol: string): number {
  const {
    quantity = 0,
    held = 0,
    incoming = 0,
  } = blotter.holdings.position(account.account, symbol) ?? {};
  const debts = account.credit?.debts ?? [];
  const frozen = sum(debts, (debt) => (debt.late && debt.symbol === symbol ? debt.shares : 0));
  return Math.max(0, quantity - held - Math.max(0, frozen - incoming));
}

/** Cash that is owed for an unfunded purchase stays in the account. */
function obstacleToWithdrawal(
  blotter: Blotter,
  account: Account,
  credit: CreditAccount,
  amount: number,
) {
  const cash = amount + principalOf(credit, 'UNFUNDED');
  return obstacleTo(blotter, account, credit, { basis: 'OWN', symbol: '', cash, quantity: 0 });
}

export function withdrawable(blotter: Blotter, account: Account, credit: CreditAccount): number {
  if (credit.call) return 0;
  const most = Math.min(MAX_VALUE, account.cash + account.incoming);
  return largestThat((amount) => !obstacleToWithdrawal(blotter, account, credit, amount), most);
}

function releaseCash(blotter: Blotter, account: Account, credit: CreditAccount, amount: number) {
  const obstacle = obstacleToWithdrawal(blotter, account, credit, amount);
  if (obstacle) {
    const shortfall = {
      required: amount,
      limit: withdrawable(blotter, account, credit),
      nearest: [],
    };
    return Refusal.of({ code: 'INSUFFICIENT_BUYING_POWER', ...shortfall, ...ruleOf(obstacle) });
  }
  drawAdvance(blotter, account, amount - account.cash, null);
  return null;
}

function releaseShares(
  blotter: Blotter,
  account: Account,
  credit: CreditAccount,
  symbol: string,
  amount: number,
) {
  const keepsCover = (quantity: number) =>
    !obstacleTo(blotter, account, credit, { basis: 'OWN', symbol, cash: 0, quantity: -quantity });
  const free = freeSharesOf(blotter, account, symbol);
  if (amount <= free && keepsCover(amount)) return null;
  const limit = largestThat(keepsCover, free);
  const rule = limit < free ? ({ rule: 'COLLATERAL' } as const) : {};
  return Refusal.of({ code: 'INSUFFICIENT_SHARES', required: amount, limit, nearest: [], ...rule });
}

export const LENDER: Lender<Blotter> = {
  lendsTo: ({ credit }) => Boolean(credit),

  basisOf(blotter, { account, symbol, side }, onMargin) {
    return side === 'BUY' ? basisFor(blotter, blotter.account(account), symbol, onMargin) : null;
  },

  release(blotter, account, asset, amount) {
    const { credit } = account;
    if (!credit) return null;
    if (credit.call) return Refusal.of(CALLED);
    if (asset === CASH) return releaseCash(blotter, account, credit, amount);
    return releaseShares(blotter, account, credit, asset, amount);
  },

  overdraw,
  received: applyReceipt,

  converted: convertDebts,
};
