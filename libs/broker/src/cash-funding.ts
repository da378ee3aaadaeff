import { isForeign } from '#market';
import type { Desk } from './desk.js';
import { affordableQuantity, chargeOn } from './fees.js';
import type { Funding } from './funding.js';
import { requiredHold } from './holds.js';
import { CASH, post } from './ledger.js';
import { enoughCash, enoughShares, freeRoom } from './pre-trade.js';
import type { Account, Position, Trade } from './records.js';

export function averageIn(position: Position, quantity: number, cost: number): void {
  const owned = position.quantity + position.incoming;
  position.averageCost = (position.averageCost * owned + cost) / (owned + quantity);
}

function awaitSettlement(position: Position, { day }: Trade, quantity: number, cash: number): void {
  const today = position.unsettled.find((unsettled) => unsettled.day === day);
  if (!today) {
    position.unsettled.push({ day, quantity, cash });
    return;
  }
  today.quantity += quantity;
  today.cash += cash;
}

/** The buyer's cash and the seller's shares go at once; what they get waits for settlement. */
function book(desk: Desk, trade: Trade, { street }: Account): void {
  if (street) return;
  const { account, symbol, quantity, fee, tax } = trade;
  const value = quantity * trade.price;
  const cash = { account, asset: CASH, reason: 'TRADE', tradeId: trade.id } as const;
  const shares = { ...cash, asset: symbol };
  const position = desk.changePosition(account, symbol);
  if (trade.side === 'BUY') {
    averageIn(position, quantity, value + fee);
    post(desk, cash, 'SETTLED', 'CLEARING', value);
    post(desk, cash, 'SETTLED', 'FEES', fee);
    post(desk, shares, 'CLEARING', 'INCOMING', quantity);
    awaitSettlement(position, trade, quantity, 0);
  } else {
    post(desk, shares, 'SETTLED', 'CLEARING', quantity);
    post(desk, cash, 'CLEARING', 'INCOMING', value);
    post(desk, cash, 'INCOMING', 'FEES', fee);
    post(desk, cash, 'INCOMING', 'TAX', tax);
    awaitSettlement(position, trade, 0, value - fee - tax);
  }
}

/** Shares, funds, warrants and bonds: a buy holds its whole cost, and a sale what it sells. */
export const CASH_FUNDING: Funding = {
  hold: (order, original, { street }, { roundLot }) =>
    requiredHold(order, original, { street, roundLot }),

  reserve(desk, { account, symbol }, change) {
    if (change.cash !== 0) desk.changeCash(account).held += change.cash;
    if (change.shares !== 0) desk.changePosition(account, symbol).held += change.shares;
    if (change.room !== 0) desk.changeRoom(symbol).inFlight += change.room;
  },

  check: (proposal) => [enoughCash(proposal), enoughShares(proposal)],

  // They are on the cumulative value, so splitting a fill never changes the total.
  charges: (_, order) => ({
    fee: chargeOn(order.filledValue, order.feePpm) - order.fee,
    tax: chargeOn(order.filledValue, order.taxPpm) - order.tax,
  }),

  book,

  capacity(desk, { account, cash, held, feePpm }, { symbol }, price) {
    const room = (isForeign(account) ? freeRoom(desk, symbol) : null) ?? Infinity;
    const position = desk.holdings.position(account, symbol);
    return {
      affordable: Math.min(affordableQuantity(cash - held, price, feePpm), room),
      sellable: position ? position.quantity - position.held : 0,
    };
  },
};
