import { owedOn } from '../credit/interest.js';
import { total } from '../futures/records.js';
import { futuresView, type PricedMoment } from '../futures/views.js';
import type { Account } from '../records/account.js';
import type { Position } from '../records/position.js';
import { valuationOf } from './valuation.js';

type Part = (account: Account, positions: readonly Position[], moment: PricedMoment) => number;

const cash: Part = (account) => account.cash + account.incoming + account.receivable;

const securities: Part = (_, positions, moment) =>
  total(positions, (position) => valuationOf(position, moment).marketValue ?? 0);

/** Collateral, with the gains and losses that the next marking would pay. */
const futures: Part = (account, _, moment) => {
  if (!account.futures) return 0;
  const { collateral, debt, realised, positions } = futuresView(account.futures, moment);
  return collateral - debt + realised + total(positions, ({ unrealised = 0 }) => unrealised);
};

const debts: Part = ({ credit }, _, moment) =>
  -total(credit?.debts ?? [], (debt) => owedOn(debt, moment));

/** What an account has or, if negative, owes. */
const PARTS: readonly Part[] = [cash, securities, futures, debts];

export const netAssetsOf: Part = (account, positions, moment) =>
  total(PARTS, (part) => part(account, positions, moment));
