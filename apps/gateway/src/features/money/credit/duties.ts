import {
  collectDue,
  endCreditDay,
  grantedAt,
  nextUnfundedDue,
  noteAllowance,
  unfundedDueOn,
  type Account,
  type CorporateAction,
  type Desk,
} from '#broker';
import { dayOf, END_OF_DAY, SETTLEMENT_TIMES, sinceMidnight } from '#market';
import type { Timetable } from '../../../writer/agenda.js';
import type { Duty, Reference } from '../../../writer/duty.js';
import { ENTITLEMENTS, OUTSTANDING } from '../../reference/corporate-actions/entitlement-table.js';
import { openActions } from '../../reference/corporate-actions/tables.js';

/** SQL for the accounts that owe anything, and for those of them with a debt of one kind. */
export const IN_DEBT = `has_credit AND json_array_length(credit -> 'debts') > 0`;

/** And for those that owe or may come to. */
export const AT_STAKE = `(${IN_DEBT} OR (has_credit AND held > 0))`;

function owing(kind: string): string {
  return `has_credit AND (credit -> 'debts')::jsonb @> '[{"kind":"${kind}"}]'`;
}

function duty(name: string, where: string, work: (desk: Desk, account: Account) => void): Duty {
  return {
    name,
    concerns: { from: 'accounts', where },
    apply(desk: Desk) {
      for (const account of desk.records.accounts.values()) {
        // The others came with a report, and their positions may not be at hand.
        if (account.credit && desk.records.hasPortfolio(account.account)) work(desk, account);
      }
    },
  };
}

const REPAYING_ADVANCES = duty('Repaying advances', owing('ADVANCE'), collectDue);
const COLLECTING = duty('Collecting unfunded purchases', owing('UNFUNDED'), collectDue);

/** An ex-date's lower reference must not cause a call, so this goes with every granting. */
function allowing(actions: readonly CorporateAction[]): Duty {
  return {
    ...duty('Allowing for ex-dates', IN_DEBT, (desk, account) =>
      noteAllowance(desk, account, actions),
    ),
    async load(sql, accounts, records) {
      const owing = accounts.filter((it) => records.accounts.get(it)?.credit);
      if (actions.length === 0 || owing.length === 0) return;
      const from = `FROM entitlements WHERE account = ANY($1) AND ${OUTSTANDING}`;
      for (const row of await ENTITLEMENTS.select(sql, from, [owing])) records.addEntitlement(row);
    },
  };
}

/** It comes after settlement and corporate actions in the list of features, as it goes by what they leave. */
export function creditAt(at: number, reference: Reference): Duty[] {
  const time = sinceMidnight(at);
  const actions = openActions(reference);
  if (time === END_OF_DAY) return [testing(allowing(actions))];
  if (grantedAt(actions, at).length > 0) return [allowing(actions)];
  if (SETTLEMENT_TIMES.includes(time)) return [REPAYING_ADVANCES];
  return at === unfundedDueOn(dayOf(at)) ? [COLLECTING] : [];
}

/** One duty for both, so that the borrowers are swept once. */
function testing(allowance: Duty): Duty {
  const test = duty('Interest and the daily test', IN_DEBT, endCreditDay);
  return {
    ...allowance,
    ...test,
    apply: (desk) => [allowance, test].forEach((it) => it.apply(desk)),
  };
}

export const UNFUNDED_TIMETABLE: Timetable = {
  next: nextUnfundedDue,
  async hasWork(sql) {
    return (await sql.query(`SELECT FROM accounts WHERE ${owing('UNFUNDED')} LIMIT 1`)).length > 0;
  },
};
