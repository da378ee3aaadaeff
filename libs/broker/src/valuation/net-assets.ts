import { owedOnAll } from '../credit/interest.js';
import { worthOfFutures } from '../futures/estate.js';
import type { Account } from '../records/account.js';
import type { Position } from '../records/position.js';
import { total } from '../records/total.js';
import type { PricedMoment } from '../reference/rulebook.js';
import { valuationOf } from './valuation.js';

type Part = (account: Account, positions: readonly Position[], moment: PricedMoment) => number;

/** What an account has or, if negative, owes. */
const PARTS: readonly Part[] = [
  ({ cash, incoming, receivable }) => cash + incoming + receivable,
  (_, positions, moment) => total(positions, (it) => valuationOf(it, moment).marketValue ?? 0),
  (account, _, moment) => worthOfFutures(account, moment),
  ({ credit }, _, moment) => -owedOnAll(credit?.debts ?? [], moment),
];

export const netAssetsOf: Part = (account, positions, moment) =>
  total(PARTS, (part) => part(account, positions, moment));
