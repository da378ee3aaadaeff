import { postShareTransfer, postTransfer, transferCash } from '../cash/transfers.js';
import type { Blotter } from '../desk/blotter.js';
import type { Account } from '../records/account.js';
import { CASH } from '../records/entry.js';
import { total } from '../records/total.js';
import { Refusal } from '../refusals/refusals.js';
import { borrowerOn } from './advances.js';
import { lateShortfall } from './calls.js';
import { thaw } from './debts.js';
import { marketPriceOf } from './forced-sale.js';
import { frozenIn } from './records.js';

/** The fewest frozen shares that pay for an account's late purchases, at the market's price. */
function sharesToTake(blotter: Blotter, account: Account) {
  const borrower = borrowerOn(blotter, account);
  let unpaid = lateShortfall(borrower, blotter);
  return borrower.positions.flatMap((position) => {
    const { symbol, quantity: owned, held } = position;
    const price = marketPriceOf(blotter, symbol);
    const quantity =
      price && Math.min(frozenIn(account, position), owned - held, Math.ceil(unpaid / price));
    if (quantity <= 0) return [];
    unpaid -= quantity * price;
    return [{ symbol, quantity, cost: quantity * price }];
  });
}

/** The broker's own account buys what a foreign institution did not pay for, and so pays the debt. */
export function takeOver(
  blotter: Blotter,
  account: Account,
  broker: Account,
  note: string,
): Refusal | null {
  if (broker.closedAt !== null) return Refusal.of({ code: 'ACCOUNT_CLOSED' });
  const shares = sharesToTake(blotter, account);
  if (shares.length === 0) return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'NOTHING_FROZEN' });
  const price = total(shares, ({ cost }) => cost);
  const refusal = transferCash(blotter, broker.account, -price, { note });
  if (refusal) return refusal;
  postTransfer(blotter, account.account, CASH, price, { note });
  for (const { symbol, quantity, cost } of shares) {
    postShareTransfer(blotter, account.account, symbol, -quantity, { note });
    postShareTransfer(blotter, broker.account, symbol, quantity, { note, cost });
    thaw(blotter, account, symbol, quantity);
  }
  return null;
}
