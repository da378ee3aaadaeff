import type { z } from 'zod';
import {
  changeCredit,
  checkFacilities,
  debtTotals,
  Holdings,
  openDesk,
  ratioPpmOf,
  recount,
  standingOf,
  withdrawable,
  type Account,
  type Desk,
  type Facilities,
  type Moment,
  type Profile,
} from '#broker';
import type { Sql } from '#platform';
import { Problem } from '../../calls/problem.js';
import { portfoliosOf } from '../../store/credit-records.js';
import { noIds } from '../../store/load.js';
import { creditSchema, facilitiesRequest } from './credit.schemas.js';

/** A desk has the positions of its accounts, and a read looks them up. */
export interface CreditMoment extends Moment {
  holdings?: Holdings;
}

export async function holdingsOf(sql: Sql, accounts: readonly Account[]): Promise<Holdings> {
  const holdings = new Holdings();
  const positions = await portfoliosOf(
    sql,
    accounts.filter(({ credit }) => credit),
  );
  for (const position of positions) holdings.addPosition(position);
  return holdings;
}

export function creditView(
  account: Account,
  { rulebook, now, holdings = new Holdings() }: CreditMoment,
) {
  const { credit } = account;
  if (!credit) return undefined;
  const desk = openDesk(rulebook, holdings, now, noIds);
  const { call, advance, marginLimit, unfundedLimit, barredUntil } = credit;
  const positions = holdings.positionsOf(account.account);
  return {
    ...debtTotals(credit, desk),
    ratioPpm: ratioPpmOf(standingOf({ account, positions }, desk)),
    call,
    withdrawable: withdrawable(desk, account, credit),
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

  /** What is owed or on order stays when a facility is lowered. Only new borrowing is refused. */
  patch(desk: Desk, account: Account, body: { credit?: Partial<Facilities> }): void {
    if (!body.credit) return;
    const fault = checkFacilities(account, body.credit);
    if (fault) throw Problem.invalid(`credit.${fault.field}`, fault.cause);
    if (body.credit.advance === false && account.credit?.advance && account.held > account.cash) {
      throw Problem.of(422, 'CHANGE_NOT_ALLOWED', {
        en: 'Open orders may count on the advance. Cancel them first.',
        vi: 'Các lệnh đang chờ có thể cần đến tiền ứng trước. Hãy hủy các lệnh đó trước.',
      });
    }
    Object.assign(changeCredit(desk, account), body.credit);
    recount(desk, account);
  },

  transfer: () => null,

  async lookUp(sql: Sql, accounts: readonly Account[]) {
    return { holdings: await holdingsOf(sql, accounts) };
  },

  view(account: Account, moment: CreditMoment) {
    return { credit: creditView(account, moment) };
  },
};
