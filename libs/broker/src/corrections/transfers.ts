import { transferCash, transferShares } from '../cash/transfers.js';
import type { CorporateAction } from '../corporate-actions/action.js';
import type { Blotter } from '../desk/blotter.js';
import { transferCollateral } from '../futures/collateral.js';
import { CASH, type Book, type LedgerEntry } from '../records/entry.js';
import { Refusal } from '../refusals/refusals.js';
import { convertsHoldings } from './entitling.js';

/** How money comes into a feature's own books from the outside. */
const TRANSFERS: Partial<Record<Book, typeof transferCash>> = {
  COLLATERAL: transferCollateral,
  DEBT: transferCollateral,
};

/** What reversing a transfer's entry would bring into the account or, if negative, take out. */
export function reversalOf({ source, amount }: LedgerEntry): number {
  return source === 'OUTSIDE' ? -amount : amount;
}

/**
 * A transfer the other way, so it too takes out only what is free. Shares take their cost along.
 * `actions` are those that have been applied to their symbol since.
 */
export function reverseTransfer(
  blotter: Blotter,
  entry: LedgerEntry,
  note: string,
  actions: readonly CorporateAction[],
): Refusal | null {
  const { account, asset, source, target, reason, reference, cost } = entry;
  if (reason !== 'TRANSFER') return Refusal.of({ code: 'NOT_CORRECTABLE', rule: 'NOT_A_TRANSFER' });
  if (blotter.account(account).closedAt !== null) return Refusal.of({ code: 'ACCOUNT_CLOSED' });
  if (actions.some(convertsHoldings)) {
    return Refusal.of({ code: 'NOT_CORRECTABLE', rule: 'CORPORATE_ACTION' });
  }
  const amount = reversalOf(entry);
  const memo = { reason: 'REVERSAL', note, reference } as const;
  if (asset !== CASH) {
    return transferShares(blotter, account, asset, amount, { ...memo, cost: cost ?? undefined });
  }
  const transfer = TRANSFERS[source] ?? TRANSFERS[target] ?? transferCash;
  return transfer(blotter, account, amount, memo);
}
