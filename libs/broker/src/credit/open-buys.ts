import { isForeign } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Desk } from '../desk/desk.js';
import { cancelForBroker } from '../orders/cancelling.js';
import type { Account } from '../records/account.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { total } from '../records/total.js';
import type { Moment } from '../reference/rulebook.js';
import { changeCredit } from './account.js';
import { borrowerOn, type Borrower } from './advances.js';
import { verdictOn } from './calls.js';
import { loanPpmOf } from './collateral.js';
import { obstacleTo, ownMeans, type Spending } from './cover.js';
import { creditOf, type CreditAccount } from './records.js';

export function mayBorrow(basis: Order['basis']): boolean {
  return basis === 'MARGIN' || basis === 'UNFUNDED';
}

export function basisFor(
  { rulebook, now }: Moment,
  account: Account,
  symbol: string,
  onMargin: boolean,
): Order['basis'] {
  const { credit } = account;
  if (!credit) return null;
  if (isForeign(account.account)) {
    const isInArrears = credit.debts.some(({ late, kind }) => late || kind === 'LOAN');
    const isBarred =
      isInArrears || (credit.barredUntil ?? '') >= rulebook.calendar.tradingDayAt(now).day;
    const isShare = rulebook.listing(symbol).kind === 'STOCK';
    if (credit.unfundedLimit > 0 && isShare && !isBarred) return 'UNFUNDED';
  }
  if (!onMargin) return 'OWN';
  return credit.marginLimit > 0 && loanPpmOf(rulebook, symbol) > 0 ? 'MARGIN' : 'NOT_ON_MARGIN';
}

/** An order borrows nothing on terms that have been withdrawn since it was placed. */
export function basisInForce(
  moment: Moment,
  account: Account,
  { basis, symbol }: Pick<Order, 'basis' | 'symbol'>,
) {
  return mayBorrow(basis) ? basisFor(moment, account, symbol, basis === 'MARGIN') : basis;
}

/** An account's open buys with one more or, if the figures are negative, one fewer. */
export function withOpenBuy(
  open: CreditAccount['open'],
  { basis, symbol, cash, quantity }: Spending,
) {
  const { [symbol]: known = { quantity: 0, onCredit: 0 }, ...others } = open;
  const buys = {
    quantity: known.quantity + quantity,
    onCredit: known.onCredit + (mayBorrow(basis) ? cash : 0),
  };
  return buys.quantity === 0 && buys.onCredit === 0 ? others : { ...others, [symbol]: buys };
}

/** The account as it would stand with one more open buy or, with a `sign` of -1, without one. */
export function supposing({ account, positions }: Borrower, buy: Spending, sign: 1 | -1): Borrower {
  const [cash, quantity] = [sign * buy.cash, sign * buy.quantity];
  const credit = creditOf(account);
  const open = withOpenBuy(credit.open, { ...buy, cash, quantity });
  return {
    account: { ...account, held: account.held + cash, credit: { ...credit, open } },
    positions,
  };
}

/** An order, and the replacement that waits for it. */
function chainOf(blotter: Blotter, order: Order): Order[] {
  const replacement = blotter.replacementOf(order);
  return replacement ? [order, replacement] : [order];
}

/** What a buy holds, with its replacement. */
export function spendingOf(blotter: Blotter, order: Order): Spending {
  const chain = chainOf(blotter, order);
  const [cash, quantity] = [total(chain, (it) => it.heldCash), total(chain, (it) => it.heldBought)];
  return { basis: order.basis, symbol: order.symbol, cash, quantity };
}

function openBuysOf(desk: Desk, { account }: Account): Order[] {
  const buys = desk.records
    .liveOrdersOf(account)
    .filter((it) => it.side === 'BUY' && it.heldCash > 0);
  return buys.filter((it) => !desk.originalOf(it)).sort((a, b) => a.id - b.id);
}

/** The open buys that would borrow what the account can no longer get. Earlier ones have first call on what is left. */
export function uncoveredBuys(desk: Desk, account: Account): Order[] {
  const buys = openBuysOf(desk, account);
  const whole = borrowerOn(desk, account);
  const isCalled = verdictOn(whole, desk) !== null;
  let kept = buys.reduce((left, order) => supposing(left, spendingOf(desk, order), -1), whole);
  return buys.filter((order) => {
    if (order.pending === 'CANCEL' || isFinal(order)) return false;
    const spending = { ...spendingOf(desk, order), basis: basisInForce(desk, account, order) };
    const borrows = spending.cash > ownMeans(kept, desk);
    const lacksCover = borrows && (isCalled || obstacleTo(desk, kept, spending) !== null);
    if (!lacksCover) kept = supposing(kept, spending, 1);
    return lacksCover;
  });
}

/** Cancels those, and leaves each of the others only the basis that is still in force. */
export function reviewOpenBuys(desk: Desk, account: Account): void {
  if (account.held === 0 || !desk.records.hasLiveOrders(account.account)) return;
  for (const order of uncoveredBuys(desk, account))
    cancelForBroker(desk, order, 'CREDIT_WITHDRAWN');
  for (const first of openBuysOf(desk, account)) {
    const basis = basisInForce(desk, account, first);
    if (basis === first.basis || first.pending === 'CANCEL') continue;
    for (const order of chainOf(desk, first)) {
      const credit = changeCredit(desk, account);
      const held = { symbol: order.symbol, quantity: 0, cash: order.heldCash };
      credit.open = withOpenBuy(credit.open, { ...held, basis: order.basis, cash: -held.cash });
      order.basis = basis;
      desk.changes.orders.add(order);
    }
  }
}
