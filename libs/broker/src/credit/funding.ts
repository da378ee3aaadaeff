import { isForeign, MAX_VALUE, nearestWithin, segmentOf } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Funding } from '../desk/funding.js';
import type { Hold } from '../desk/holds.js';
import { freeRoom, type Proposal } from '../desk/proposal.js';
import type { Account } from '../records/account.js';
import { reserveOn } from '../records/fees.js';
import type { Order } from '../records/order.js';
import type { Trade } from '../records/trade.js';
import type { Violation } from '../refusals/refusals.js';
import { changeCredit } from './account.js';
import { ownMeans } from './advances.js';
import { reviewCall } from './calls.js';
import { lendableOn } from './collateral.js';
import { borrow, drawAdvance } from './debts.js';
import { basisFor, CALLED, freeSharesOf, ruleOf } from './lender.js';
import { borrowerOn, recount } from './lending.js';
import { largestThat, obstacleTo } from './limits.js';
import { heldOnCredit, type CreditAccount } from './records.js';

function mayBorrow(basis: Order['basis']): boolean {
  return basis === 'MARGIN' || basis === 'UNFUNDED';
}

function countOpenBuy(blotter: Blotter, account: Account, order: Order, change: Hold): void {
  const onCredit = mayBorrow(order.basis) ? change.cash : 0;
  if (onCredit === 0 && change.bought === 0) return;
  const { open } = changeCredit(blotter, account);
  const buys = (open[order.symbol] ??= { quantity: 0, onCredit: 0 });
  buys.quantity += change.bought;
  buys.onCredit += onCredit;
  if (buys.quantity === 0 && buys.onCredit === 0) delete open[order.symbol];
}

/** The most shares that one new order can be for. */
function mostToBuy(
  blotter: Blotter,
  account: Account,
  credit: CreditAccount,
  { basis, symbol, holdPrice, feePpm }: Pick<Order, 'basis' | 'symbol' | 'holdPrice' | 'feePpm'>,
): number {
  if (credit.call) return 0;
  const passes = (quantity: number) => {
    const cash = quantity * holdPrice + reserveOn(quantity * holdPrice, feePpm);
    return !obstacleTo(blotter, account, credit, { basis, symbol, cash, quantity });
  };
  return largestThat(passes, Math.floor(MAX_VALUE / holdPrice));
}

function checkBuy(proposal: Proposal, credit: CreditAccount): Violation | null {
  const { blotter, account, listing, order, extra, isNew, leaving, affordable } = proposal;
  const { symbol } = order;
  const lostCover = lendableOn(blotter.rulebook, symbol, Math.max(0, -extra.bought));
  if (extra.cash + lostCover <= 0) return credit.call && leaving ? CALLED : null;
  if (credit.call) return CALLED;
  // An amend borrows no more on terms that have been withdrawn since the order was placed.
  const basis = mayBorrow(order.basis) ? basisFor(blotter, account, symbol, true) : order.basis;
  const obstacleFor = (cash: number, quantity: number) =>
    obstacleTo(blotter, account, credit, { basis, symbol, cash, quantity });
  const obstacle = obstacleFor(extra.cash, extra.bought);
  if (!obstacle) return null;
  const isFree = isNew && order.type !== 'PUT_THROUGH';
  const most = () =>
    nearestWithin(listing, mostToBuy(blotter, account, credit, { ...order, basis }));
  const inProportion = (cash: number) => Math.floor((extra.bought * cash) / extra.cash);
  return {
    code: 'INSUFFICIENT_BUYING_POWER',
    required: extra.cash,
    limit: largestThat((cash) => !obstacleFor(cash, inProportion(cash)), extra.cash),
    nearest: affordable?.() ?? (isFree ? most() : []),
    ...ruleOf(obstacle),
    ...(obstacle === 'OWN_MEANS' && account.unreleased > 0 && { unreleased: account.unreleased }),
  };
}

function checkFrozen({ blotter, account, order, extra }: Proposal): Violation | null {
  const limit = freeSharesOf(blotter, account, order.symbol);
  if (extra.shares <= limit) return null;
  return {
    code: 'INSUFFICIENT_SHARES',
    required: extra.shares,
    limit,
    nearest: [],
    rule: 'UNPAID',
  };
}

/**
 * Finds the cash for a buy's fill: the account's own, then an advance, then a loan. An order that
 * may borrow leaves alone what the other orders hold. If the means that any order was checked
 * against have gone since, it borrows too, so that every fill can be booked.
 */
function fund(blotter: Blotter, account: Account, credit: CreditAccount, trade: Trade): void {
  const { symbol, day, id, quantity } = trade;
  const cost = trade.price * quantity + trade.fee;
  const { basis } = blotter.order(account.account, trade.orderId);
  const spare = () => ownMeans(borrowerOn(blotter, account), blotter) + heldOnCredit(credit);
  const fromOwn = mayBorrow(basis) ? Math.max(0, Math.min(cost, spare())) : cost;
  const missing =
    fromOwn > account.cash ? drawAdvance(blotter, account, fromOwn - account.cash, id) : 0;
  const borrowed = cost - fromOwn + missing;
  if (borrowed === 0) return;
  if (!isForeign(account.account)) {
    borrow(blotter, account, { kind: 'LOAN', symbol, trades: null }, borrowed, id);
    return;
  }
  const trades = { day, settlement: segmentOf(blotter.rulebook.listing(symbol)).settlement };
  borrow(blotter, account, { kind: 'UNFUNDED', symbol, trades }, borrowed, id).shares += quantity;
}

/** Adds credit to the funding by cash and shares. An account without any takes the plain way. */
export function withCredit(plain: Funding): Funding {
  return {
    ...plain,

    reserve(blotter, order, change) {
      plain.reserve(blotter, order, change);
      const account = blotter.account(order.account);
      if (!account.credit) return;
      countOpenBuy(blotter, account, order, change);
      if (change.cash !== 0) recount(blotter, account);
    },

    check(proposal) {
      const { credit } = proposal.account;
      if (!credit) return plain.check(proposal);
      if (proposal.order.side === 'BUY') return [checkBuy(proposal, credit)];
      return [plain.check(proposal).find(Boolean) ?? checkFrozen(proposal)];
    },

    book(blotter, trade, account) {
      const { credit } = account;
      if (credit && trade.side === 'BUY') fund(blotter, account, credit, trade);
      plain.book(blotter, trade, account);
      if (!credit) return;
      recount(blotter, account);
      reviewCall(blotter, account);
    },

    capacity(blotter, account, listing, price, priced, onMargin) {
      const { credit, feePpm } = account;
      if (!credit) return plain.capacity(blotter, account, listing, price, priced);
      const { symbol } = listing;
      const basis = basisFor(blotter, account, symbol, onMargin ?? false);
      const most = mostToBuy(blotter, account, credit, { basis, symbol, holdPrice: price, feePpm });
      const room = (isForeign(account.account) ? freeRoom(blotter, symbol) : null) ?? Infinity;
      return { affordable: Math.min(most, room), sellable: freeSharesOf(blotter, account, symbol) };
    },
  };
}
