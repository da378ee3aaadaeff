import type { z } from 'zod';
import {
  borrowerOn,
  callFor,
  changeCredit,
  checkFacilities,
  debtTotals,
  BatchRecords,
  openDesk,
  ratioPpmOf,
  standingOf,
  withdrawable,
  type Account,
  type Desk,
  type Facilities,
  type Moment,
  type PricedMoment,
  type Profile,
} from '#broker';
import type { Sql } from '#platform';
import { Problem } from '../../../calls/problem.js';
import { noIds, portfoliosOf } from '../../../store/load.js';
import { creditSchema, facilitiesRequest } from './credit.schemas.js';
import { loadPrices } from './records.js';

/** A desk has the positions of its accounts, and a read looks them up. */
export interface CreditMoment extends PricedMoment {
  records?: BatchRecords;
}

/** What the rule of cover needs for a read of these accounts. */
export async function recordsOf(
  sql: Sql,
  accounts: readonly Account[],
  moment: Moment,
): Promise<BatchRecords> {
  const records = new BatchRecords();
  const owing = accounts.filter(({ credit, futures }) => credit ?? futures);
  const [positions] = await Promise.all([
    portfoliosOf(sql, owing),
    loadPrices(sql, records, owing, moment),
  ]);
  for (const position of positions) records.addPosition(position);
  return records;
}

export function deskAt({ rulebook, now, records = new BatchRecords() }: CreditMoment): Desk {
  return openDesk(rulebook, records, now, noIds);
}

export function creditView(account: Account, moment: CreditMoment) {
  const { credit } = account;
  if (!credit) return undefined;
  const desk = deskAt(moment);
  const { advance, marginLimit, unfundedLimit, barredUntil } = credit;
  const borrower = borrowerOn(desk, account);
  return {
    ...debtTotals(credit, desk),
    ratioPpm: ratioPpmOf(standingOf(borrower, desk)),
    call: callFor(borrower, desk),
    withdrawable: withdrawable(desk, account),
    advance,
    marginLimit,
    unfundedLimit,
    barredUntil,
  };
}

/** What credit adds to opening, changing and reading an account. */
export const CREDIT_PART = {
  fields: {
    opening: { credit: facilitiesRequest },
    patch: { credit: facilitiesRequest },
    transfer: {},
    profile: { credit: creditSchema.optional() },
  },

  checkOpening(body: Profile, context: z.RefinementCtx): void {
    const fault = checkFacilities(body, body.credit ?? {});
    if (!fault) return;
    const { en: message, vi } = fault.cause;
    context.addIssue({ code: 'custom', path: ['credit', fault.field], message, params: { vi } });
  },

  /** What is owed stays when a facility is lowered. The desk's review cancels the buys that counted on it. */
  patch(desk: Desk, account: Account, body: { credit?: Partial<Facilities> }): void {
    if (!body.credit) return;
    const fault = checkFacilities(account, body.credit);
    if (fault) throw Problem.invalid(`credit.${fault.field}`, fault.cause);
    Object.assign(changeCredit(desk, account), body.credit);
  },

  transfer: () => null,

  async lookUp(sql: Sql, accounts: readonly Account[], moment: Moment) {
    const records = await recordsOf(sql, accounts, moment);
    return { records, lastPrices: records.livePrices };
  },

  view(account: Account, moment: CreditMoment) {
    return { credit: creditView(account, moment) };
  },
};
