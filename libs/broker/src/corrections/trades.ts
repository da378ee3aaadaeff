import { isForeign, isFuture, segmentOf, settlementInstant } from '#market';
import { bookTrade, costOfBuying, dividendSharesAmong, postTrade } from '../cash/booking.js';
import { checkCashTransfer, checkShareTransfer } from '../cash/transfers.js';
import type { CorporateAction } from '../corporate-actions/action.js';
import type { Blotter } from '../desk/blotter.js';
import type { Desk } from '../desk/desk.js';
import type { Memo } from '../desk/ledger.js';
import { tradeView, type TradeView } from '../desk/views.js';
import type { Account } from '../records/account.js';
import { CASH } from '../records/entry.js';
import { chargeOn, dividendSharesTax, salesTaxPpm } from '../records/fees.js';
import type { Trade } from '../records/trade.js';
import type { Rulebook } from '../reference/rulebook.js';
import { Refusal, type Uncorrectable } from '../refusals/refusals.js';
import { applyRecount, canRecount, type Recount } from './entitling.js';
import { restateWithout } from './restating.js';

export const TRADE_CORRECTIONS = ['ANNULLED', 'MOVED_OUT', 'MOVED_IN'] as const;
export type TradeCorrection = (typeof TRADE_CORRECTIONS)[number];

/** One side of a trade in an account's books, with the last correction that was made to it there. */
export interface BookedTrade extends Trade {
  correction?: TradeCorrection | null;
}

export type BookedTradeView = TradeView & { correction?: TradeCorrection };

/** A side to correct, and the same position's trades that stand after it, in order. */
export interface Correctable<Side extends BookedTrade = BookedTrade> {
  trade: Side;
  later: readonly Side[];
}

export interface Grounds {
  /** Why it is corrected, for the ledger. */
  note: string;
  /** The symbol's actions that were applied after the trade. Their entitlements are on the desk. */
  actions: readonly CorporateAction[];
}

declare module '../desk/events.js' {
  interface EventData {
    correction: BookedTradeView;
  }
}

export function stands({ correction }: BookedTrade): boolean {
  return !correction || correction === 'MOVED_IN';
}

export function bookedTradeView(
  trade: Omit<BookedTrade, 'dividendShares'>,
  rulebook: Rulebook,
): BookedTradeView {
  const { correction } = trade;
  return { ...tradeView(trade, rulebook), ...(correction && { correction }) };
}

function hasSettled({ rulebook, holdings, now }: Blotter, trade: Trade): boolean {
  const { settlement } = segmentOf(rulebook.listing(trade.symbol));
  const awaited = holdings.position(trade.account, trade.symbol)?.unsettled ?? [];
  const isDue = settlementInstant(rulebook.calendar, trade.day, settlement) <= now;
  return isDue || !awaited.some(({ day }) => day === trade.day);
}

/** What keeps a trade from being taken out of an account. The first that applies is given. */
const OBSTACLES: [Uncorrectable, (blotter: Blotter, trade: BookedTrade) => boolean][] = [
  ['CORRECTED', (_, trade) => !stands(trade)],
  ['FUTURE', ({ rulebook }, { symbol }) => isFuture(rulebook.listing(symbol))],
  ['SETTLED', hasSettled],
];

function refusalFor(rule: Uncorrectable): Refusal {
  return Refusal.of({ code: 'NOT_CORRECTABLE', rule });
}

function checkRemoval(blotter: Blotter, trade: BookedTrade): Refusal | null {
  const [rule] = OBSTACLES.find(([, applies]) => applies(blotter, trade)) ?? [];
  return rule ? refusalFor(rule) : null;
}

function announce(blotter: Blotter, trade: BookedTrade, correction: TradeCorrection): void {
  trade.correction = correction;
  const data = bookedTradeView(trade, blotter.rulebook);
  blotter.emit(blotter.account(trade.account), { type: 'correction', data });
}

/** What the trade brought in has not settled, so it is all still there to take back. */
function remove(blotter: Blotter, { trade, later }: Correctable, memo: Memo): void {
  const position = blotter.changePosition(trade.account, trade.symbol);
  restateWithout(position, trade, later);
  postTrade(blotter, trade, memo, -1);
  position.unsettled = position.unsettled.filter((it) => it.quantity !== 0 || it.cash !== 0);
  blotter.lender.received(blotter, blotter.account(trade.account));
}

/** What booking these sides, or with a `sign` of -1 removing them, does to past ex-dates' holdings. */
function recountsFor(sides: readonly Trade[], sign: 1 | -1, { actions }: Grounds): Recount[] {
  const gained = new Map<string, number>();
  for (const { account, side, quantity } of sides) {
    gained.set(
      account,
      (gained.get(account) ?? 0) + sign * (side === 'BUY' ? quantity : -quantity),
    );
  }
  return actions.flatMap((action) =>
    [...gained].map(([account, shares]) => ({ account, action, shares })),
  );
}

function checkRecounts(desk: Desk, recounts: readonly Recount[]): Refusal | null {
  return recounts.every((it) => canRecount(desk, it)) ? null : refusalFor('CORPORATE_ACTION');
}

/** Takes all of our clients' sides of a trade off the books, with their fees and tax, or none. */
export function annulTrade(
  desk: Desk,
  sides: readonly Correctable[],
  grounds: Grounds,
): Refusal | null {
  const trades = sides.map(({ trade }) => trade);
  const recounts = recountsFor(trades, -1, grounds);
  const refusal =
    trades.map((it) => checkRemoval(desk, it)).find(Boolean) ?? checkRecounts(desk, recounts);
  if (refusal) return refusal;
  for (const recount of recounts) applyRecount(desk, recount);
  for (const { trade, later } of sides) {
    // An account may have both sides.
    remove(
      desk,
      { trade, later: later.filter(stands) },
      { reason: 'ANNULMENT', note: grounds.note },
    );
    announce(desk, trade, 'ANNULLED');
  }
  return null;
}

/** The trade as it would have been charged to another account. */
function asTradeOf({ holdings }: Blotter, to: Account, trade: Trade): BookedTrade {
  const { symbol, price, quantity } = trade;
  const fee = chargeOn(price * quantity, to.feePpm);
  const charged = { ...trade, account: to.account, fee, tax: 0, cost: null, dividendShares: null };
  if (trade.side === 'BUY') return charged;
  const taxed = dividendSharesAmong(holdings.position(to.account, symbol), quantity);
  const tax = chargeOn(price * quantity, salesTaxPpm(to)) + dividendSharesTax(to, taxed, price);
  return { ...charged, tax };
}

function checkTaker(blotter: Blotter, from: string, moved: Trade): Refusal | null {
  const { account, symbol, side, quantity } = moved;
  if (account === from) return refusalFor('SAME_ACCOUNT');
  if (blotter.account(account).closedAt !== null) return Refusal.of({ code: 'ACCOUNT_CLOSED' });
  if (side === 'SELL') return checkShareTransfer(blotter, account, symbol, -quantity);
  const skipsRoom = isForeign(account) && !isForeign(from) && blotter.room(symbol).room !== null;
  if (skipsRoom) return refusalFor('FOREIGN_ROOM');
  // With the cash at hand, the lender is only asked whether it may leave: nothing is drawn.
  const cost = costOfBuying(moved);
  const refusal = checkCashTransfer(blotter, account, -cost);
  return refusal ?? blotter.lender.release(blotter, blotter.account(account), CASH, cost);
}

/** The other account pays or delivers from what it has free, and settles on the trade's own day. */
export function moveTrade(
  desk: Desk,
  side: Correctable,
  to: Account,
  grounds: Grounds,
): BookedTrade | Refusal {
  const { trade } = side;
  const moved = asTradeOf(desk, to, trade);
  const recounts = [...recountsFor([trade], -1, grounds), ...recountsFor([moved], 1, grounds)];
  const refusal =
    checkRemoval(desk, trade) ??
    checkTaker(desk, trade.account, moved) ??
    checkRecounts(desk, recounts);
  if (refusal) return refusal;
  for (const recount of recounts) applyRecount(desk, recount);
  const memo = { reason: 'TRADE_MOVE', note: grounds.note } as const;
  remove(desk, side, memo);
  announce(desk, trade, 'MOVED_OUT');
  bookTrade(desk, moved, memo);
  desk.lender.received(desk, to);
  announce(desk, moved, 'MOVED_IN');
  return moved;
}
