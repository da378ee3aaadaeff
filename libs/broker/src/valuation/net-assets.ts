import { owedOn } from '../credit/interest.js';
import { worthOfFutures } from '../futures/estate.js';
import type { Account } from '../records/account.js';
import type { Position } from '../records/position.js';
import { total } from '../records/total.js';
import type { PricedMoment } from '../reference/rulebook.js';
import { valuationOf } from './valuation.js';

type Part = (account: Account, positions: readonly Position[], moment: PricedMoment) => number;

const cash: Part = (account) => account.cash + account.incoming + account.receivable;

const securities: Part = (_, positions, moment) =>
  total(positions, (position) => valuationOf(position, moment).marketValue ?? 0);

const debts: Part = ({ credit }, _, moment) =>
  -total(credit?.debts ?? [], (debt) => owedOn(debt, moment));

/** What an account has or, if negative, owes. */
const PARTS: readonly Part[] = [cash, securities, worthOfFutures, debts];

export const netAssetsOf: Part = (account, positions, moment) =>
  total(PARTS, (part) => part(account, positions, moment));
