import { isFuture, MAX_VALUE, segmentOf, settlementInstant } from '#market';
import { averageIn } from './cash-funding.js';
import type { Desk } from './desk.js';
import { newMarginAccount } from './futures/records.js';
import { CASH, post } from './ledger.js';
import type { Account, Position } from './records.js';
import { Refusal } from './refusals.js';

export type Profile = Pick<Account, 'account' | 'name' | 'holder' | 'taxCode' | 'feePpm'> & {
  futures?: boolean;
  professional?: boolean;
};

export function newAccount(profile: Profile): Account {
  const { account, name, holder, taxCode, feePpm } = profile;
  const amounts = { cash: 0, held: 0, unreleased: 0, incoming: 0, openOrders: 0, dayValue: 0 };
  const standing = { street: false, suspended: false, maxDailyValue: null };
  return {
    account,
    name,
    holder,
    taxCode,
    feePpm,
    ...standing,
    ...amounts,
    valueDay: null,
    lastEvent: 0,
    futures: profile.futures ? newMarginAccount(profile.professional) : null,
  };
}

export function streetAccount(account: string): Account {
  const profile = { account, name: '', holder: 'INSTITUTION', taxCode: null, feePpm: 0 } as const;
  return { ...newAccount(profile), street: true };
}

function checkTransfer(
  code: 'INSUFFICIENT_BUYING_POWER' | 'INSUFFICIENT_SHARES',
  amount: number,
  { balance, held }: { balance: number; held: number },
): Refusal | null {
  const free = balance - held;
  if (-amount > free) return Refusal.of({ code, required: -amount, limit: free, nearest: [] });
  const actual = balance + amount;
  if (amount < 0 || actual <= MAX_VALUE) return null;
  const excess = { rule: 'BALANCE', actual, limit: MAX_VALUE } as const;
  return Refusal.of({ code: 'RISK_LIMIT_EXCEEDED', ...excess, nearest: [] });
}

function postTransfer(desk: Desk, account: string, asset: string, amount: number): void {
  post(desk, { account, asset, reason: 'TRANSFER', tradeId: null }, 'OUTSIDE', 'SETTLED', amount);
}

/** A negative amount takes cash out, never more than is free. */
export function transferCash(desk: Desk, account: string, amount: number): Refusal | null {
  const { cash: balance, held } = desk.account(account);
  const refusal = checkTransfer('INSUFFICIENT_BUYING_POWER', amount, { balance, held });
  if (!refusal) postTransfer(desk, account, CASH, amount);
  return refusal;
}

export function transferShares(
  desk: Desk,
  account: string,
  symbol: string,
  quantity: number,
): Refusal | null {
  const listing = desk.rulebook.listings.get(symbol);
  if (!listing) return Refusal.of({ code: 'UNKNOWN_SYMBOL', symbol });
  if (isFuture(listing)) return Refusal.of({ code: 'NOT_TRANSFERABLE', symbol });
  const { quantity: balance = 0, held = 0 } = desk.holdings.position(account, symbol) ?? {};
  const refusal = checkTransfer('INSUFFICIENT_SHARES', quantity, { balance, held });
  if (refusal) return refusal;
  if (quantity > 0) {
    averageIn(desk.changePosition(account, symbol), quantity, quantity * (listing.reference ?? 0));
  }
  postTransfer(desk, account, symbol, quantity);
  return null;
}

/** Makes usable whatever a position's earlier trades have brought in by now. */
export function settle(desk: Desk, position: Position): void {
  const { account, symbol } = position;
  const { settlement } = segmentOf(desk.rulebook.listing(symbol));
  const due = position.unsettled.filter(
    ({ day }) => settlementInstant(desk.rulebook.calendar, day, settlement) <= desk.now,
  );
  for (const unsettled of due) {
    const posting = { account, reason: 'SETTLEMENT', tradeId: null } as const;
    post(desk, { ...posting, asset: CASH }, 'INCOMING', 'SETTLED', unsettled.cash);
    post(desk, { ...posting, asset: symbol }, 'INCOMING', 'SETTLED', unsettled.quantity);
    desk.changePosition(account, symbol).unsettled = position.unsettled.filter(
      (it) => it !== unsettled,
    );
  }
}
