import { isForeign } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Charges, Fill, Funding } from '../desk/funding.js';
import { requiredHold } from '../desk/holds.js';
import { post } from '../desk/ledger.js';
import { countProceeds } from '../desk/proceeds.js';
import { freeRoom } from '../desk/proposal.js';
import type { Account } from '../records/account.js';
import { averageIn, costOfLeaving } from '../records/cost.js';
import { CASH } from '../records/entry.js';
import { affordableQuantity, chargeOn, dividendSharesTax } from '../records/fees.js';
import type { Order } from '../records/order.js';
import type { Position } from '../records/position.js';
import type { Trade } from '../records/trade.js';
import { enoughCash, enoughShares } from './checks.js';

function awaitSettlement(position: Position, { day }: Trade, quantity: number, cash: number): void {
  const today = position.unsettled.find((unsettled) => unsettled.day === day);
  if (!today) {
    position.unsettled.push({ day, quantity, cash });
    return;
  }
  today.quantity += quantity;
  today.cash += cash;
}

/** They count as sold first. */
export function dividendSharesAmong(position: Position | undefined, sold: number): number {
  return Math.min(position?.dividendShares ?? 0, sold);
}

/** They are on the cumulative value, so splitting a fill never changes the total. */
function charges(blotter: Blotter, order: Order, { quantity, price }: Fill): Charges {
  const { account, symbol, filledValue, taxPpm } = order;
  const fee = chargeOn(filledValue, order.feePpm) - order.fee;
  if (order.side === 'BUY') return { fee, tax: 0 };
  const tax = chargeOn(filledValue, taxPpm) - chargeOn(filledValue - quantity * price, taxPpm);
  const taxed = dividendSharesAmong(blotter.holdings.position(account, symbol), quantity);
  return { fee, tax: tax + dividendSharesTax(blotter.account(account), taxed, price) };
}

/** The buyer's cash and the seller's shares go at once; what they get waits for settlement. */
function book(blotter: Blotter, trade: Trade, { street }: Account): void {
  if (street) return;
  const { account, symbol, quantity, fee, tax } = trade;
  const value = quantity * trade.price;
  const cash = { account, asset: CASH, reason: 'TRADE', tradeId: trade.id } as const;
  const shares = { ...cash, asset: symbol };
  const position = blotter.changePosition(account, symbol);
  if (trade.side === 'BUY') {
    averageIn(position, quantity, value + fee);
    post(blotter, cash, 'SETTLED', 'CLEARING', value);
    post(blotter, cash, 'SETTLED', 'FEES', fee);
    post(blotter, shares, 'CLEARING', 'INCOMING', quantity);
    awaitSettlement(position, trade, quantity, 0);
  } else {
    trade.cost = costOfLeaving(position, quantity);
    trade.dividendShares = dividendSharesAmong(position, quantity) || null;
    position.dividendShares -= trade.dividendShares ?? 0;
    post(blotter, shares, 'SETTLED', 'CLEARING', quantity);
    post(blotter, cash, 'CLEARING', 'INCOMING', value);
    post(blotter, cash, 'INCOMING', 'FEES', fee);
    post(blotter, cash, 'INCOMING', 'TAX', tax);
    awaitSettlement(position, trade, 0, value - fee - tax);
  }
}

/** Shares, funds, warrants and bonds: a buy holds its whole cost, and a sale what it sells. */
export const CASH_FUNDING: Funding = {
  hold: (order, original, { street }, { roundLot }) =>
    requiredHold(order, original, { street, roundLot }),

  reserve(blotter, order, change) {
    const { account, symbol } = order;
    countProceeds(blotter, order);
    if (change.cash !== 0) blotter.changeCash(account).held += change.cash;
    if (change.shares !== 0) blotter.changePosition(account, symbol).held += change.shares;
    if (change.room !== 0) blotter.changeRoom(symbol).inFlight += change.room;
  },

  check: (proposal) => [enoughCash(proposal), enoughShares(proposal)],

  charges,

  book,

  capacity(blotter, { account, cash, held, feePpm }, { symbol }, price) {
    const room = (isForeign(account) ? freeRoom(blotter, symbol) : null) ?? Infinity;
    const position = blotter.holdings.position(account, symbol);
    return {
      affordable: Math.min(affordableQuantity(cash - held, price, feePpm), room),
      sellable: position ? position.quantity - position.held : 0,
    };
  },
};
