import { CASH_FUNDING } from './cash/funding.js';
import { entitlingPart } from './corporate-actions/entitlements.js';
import { creditPartOf } from './credit/account.js';
import { reviewForcedOrders } from './credit/collecting.js';
import { withCredit } from './credit/funding.js';
import { LENDER } from './credit/lender.js';
import { reviewCredit } from './credit/review.js';
import { Desk, type Review } from './desk/desk.js';
import type { Fundings } from './desk/funding.js';
import { futuresPartOf } from './futures/account.js';
import { FUTURES_FUNDING } from './futures/funding.js';
import { bareAccount, type Account, type Profile } from './records/account.js';
import type { BatchRecords } from './records/batch-records.js';
import type { Rulebook } from './reference/rulebook.js';

/** How each segment's orders are paid for. */
const FUNDINGS: Fundings = {
  CASH: withCredit(CASH_FUNDING),
  COLLATERAL: FUTURES_FUNDING,
};

/** What the desk does for every account that a batch changes, in this order. */
const REVIEWS: Review[] = [reviewCredit, reviewForcedOrders];

/** What each feature adds to a new account. */
const ACCOUNT_PARTS: ((profile: Profile) => Partial<Account>)[] = [
  futuresPartOf,
  entitlingPart,
  creditPartOf,
];

/** A desk with every feature. */
export function openDesk(
  rulebook: Rulebook,
  records: BatchRecords,
  now: number,
  nextId: () => number,
): Desk {
  return new Desk(rulebook, records, now, nextId, FUNDINGS, LENDER, REVIEWS);
}

export function newAccount(profile: Profile): Account {
  const account = bareAccount(profile);
  for (const partOf of ACCOUNT_PARTS) Object.assign(account, partOf(profile));
  return account;
}
