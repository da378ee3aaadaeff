import { checkShareTransfer, overBound, transferCash } from '../cash/transfers.js';
import type { Blotter } from '../desk/blotter.js';
import type { Desk } from '../desk/desk.js';
import { post, type Memo } from '../desk/ledger.js';
import { transferCollateral } from '../futures/collateral.js';
import { wholeCostOf } from '../records/cost.js';
import { CASH, type Book, type LedgerEntry } from '../records/entry.js';
import { Refusal } from '../refusals/refusals.js';
import { checkTaker, notCorrectable } from './booked-trade.js';
import { amended, type History, type NumberedEntry } from './history.js';
import { lossesIn, mend, type Restatement } from './mending.js';
import { replay, type Outcome } from './replay.js';

/** How money comes into a feature's own books from the outside. */
const TRANSFERS: Partial<Record<Book, typeof transferCash>> = {
  COLLATERAL: transferCollateral,
  DEBT: transferCollateral,
};

/** What reversing a transfer's entry would bring into the account or, if negative, take out. */
export function reversalOf({ source, amount }: LedgerEntry): number {
  return source === 'OUTSIDE' ? -amount : amount;
}

function checkReversible(blotter: Blotter, { account, reason }: LedgerEntry): Refusal | null {
  if (reason !== 'TRANSFER') return notCorrectable('NOT_A_TRANSFER');
  return blotter.account(account).closedAt === null ? null : Refusal.of({ code: 'ACCOUNT_CLOSED' });
}

/**
 * Whether a holding can become `outcome`. An account that takes over a sale or a withdrawal must
 * have had the shares on each ex-date since, which is seen against its history `before`.
 */
export function checkSharesMayLeave(
  desk: Desk,
  history: History,
  outcome: Outcome,
  before?: History,
): Refusal | null {
  for (const { symbol, lost } of lossesIn(desk, history, outcome)) {
    const refusal = checkShareTransfer(desk, history.account, symbol, -lost);
    if (refusal) return refusal;
  }
  if (before && outcome.wasShortOnExDate && !replay(before, desk).wasShortOnExDate)
    return notCorrectable('CORPORATE_ACTION');
  const sums = [...outcome.shares.values()].flatMap((it) => [it.quantity, wholeCostOf(it)]);
  return overBound(Math.max(0, ...sums));
}

function postShares(desk: Desk, entry: LedgerEntry, account: string, memo: Memo, sign: 1 | -1) {
  const { asset, cost } = entry;
  const posting = { account, asset, tradeId: null, cost, ...memo };
  post(desk, posting, 'OUTSIDE', 'SETTLED', -sign * reversalOf(entry));
}

/** A transfer of money the other way, so it too takes out only what is free. */
export function reverseMoney(blotter: Blotter, entry: LedgerEntry, note: string): Refusal | null {
  const { account, source, target, reference } = entry;
  const transfer = TRANSFERS[source] ?? TRANSFERS[target] ?? transferCash;
  const memo = { reason: 'REVERSAL', note, reference } as const;
  return checkReversible(blotter, entry) ?? transfer(blotter, account, reversalOf(entry), memo);
}

/** Shares go back with all that they earned. `entry` names the account in which they stand now. */
export function reverseShares(
  desk: Desk,
  entry: NumberedEntry,
  before: History,
  note: string,
): Restatement[] | Refusal {
  const movement = before.movements.find((it) => it.entry === entry.id);
  const obstacle = checkReversible(desk, entry);
  if (obstacle || !movement) return obstacle ?? notCorrectable('CORRECTED');
  const history = amended(before, movement, 'WITHOUT');
  const outcome = replay(history, desk);
  const refusal = checkSharesMayLeave(desk, history, outcome);
  if (refusal) return refusal;
  const memo = { reason: 'REVERSAL', note, reference: entry.reference } as const;
  postShares(desk, entry, entry.account, memo, -1);
  return [mend(desk, history, outcome, note)];
}

/** How a transfer of shares should have been booked. `cost` is that of all of them. */
export interface Rebooking {
  account: string;
  cost: number;
}

/** Gives a transfer of shares another account or cost, as of when it was made. */
export function rebookShares(
  desk: Desk,
  entry: NumberedEntry,
  { account, cost }: Rebooking,
  historyOf: (account: string) => History,
  note: string,
): Restatement[] | Refusal {
  if (entry.asset === CASH) return notCorrectable('NOT_A_TRANSFER');
  const before = historyOf(entry.account);
  const movement = before.movements.find((it) => it.entry === entry.id);
  const isMoved = account !== entry.account;
  const obstacle =
    checkReversible(desk, entry) ??
    (isMoved || cost === entry.cost ? checkTaker(desk, entry.account, account) : null);
  if (obstacle || movement?.is !== 'TRANSFER') return obstacle ?? notCorrectable('CORRECTED');
  const taker = amended(historyOf(account), { ...movement, cost }, 'WITH');
  const histories = isMoved ? [amended(before, movement, 'WITHOUT'), taker] : [taker];
  const plans = histories.map((history) => [history, replay(history, desk)] as const);
  for (const [history, outcome] of plans) {
    const earlier = history === taker ? historyOf(account) : undefined;
    const refusal = checkSharesMayLeave(desk, history, outcome, earlier);
    if (refusal) return refusal;
  }
  if (isMoved) {
    postShares(desk, entry, entry.account, { reason: 'REBOOKING', note }, -1);
    postShares(desk, { ...entry, cost }, account, { reason: 'REBOOKING', note }, 1);
  }
  return plans.map((plan) => mend(desk, ...plan, note));
}
