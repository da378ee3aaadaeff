import {
  collectDue,
  endCreditDay,
  noteAllowance,
  unfundedDueOn,
  type Account,
  type CorporateAction,
  type Desk,
  type Entitlement,
} from '#broker';
import { dayOf, END_OF_DAY, SETTLEMENT_TIMES, sinceMidnight } from '#market';
import { ENTITLEMENTS, OUTSTANDING } from '../../store/entitlement-table.js';
import type { Timetable } from '../../writer/agenda.js';
import type { Duty, Reference } from '../../writer/duty.js';
import { openActions } from '../corporate-actions/tables.js';

/** SQL for the accounts that owe anything, and for those of them with a debt of one kind. */
export const IN_DEBT = `has_credit AND json_array_length(credit -> 'debts') > 0`;

function owing(kind: string): string {
  return `has_credit AND (credit -> 'debts')::jsonb @> '[{"kind":"${kind}"}]'`;
}

function duty(name: string, where: string, work: (desk: Desk, account: Account) => void): Duty {
  return {
    name,
    concerns: { from: 'accounts', where },
    apply(desk: Desk) {
      for (const account of desk.holdings.accounts.values()) {
        // The others came with a report, and their positions may not be at hand.
        if (account.credit && desk.holdings.hasPortfolio.has(account.account)) work(desk, account);
      }
    },
  };
}

const REPAYING_ADVANCES = duty('Repaying advances', owing('ADVANCE'), collectDue);
const COLLECTING = duty('Collecting unfunded purchases', owing('UNFUNDED'), collectDue);

function testing(actions: readonly CorporateAction[]): Duty {
  const test = (desk: Desk, account: Account) => {
    noteAllowance(desk, account, actions);
    endCreditDay(desk, account);
  };
  return {
    ...duty('Interest and the daily test', IN_DEBT, test),
    async load(sql, _accounts, holdings) {
      if (actions.length === 0 || holdings.hasPortfolio.size === 0) return;
      const rows = await sql.query<Entitlement>(
        `SELECT ${ENTITLEMENTS.columns} FROM entitlements WHERE account = ANY($1) AND ${OUTSTANDING}`,
        [[...holdings.hasPortfolio]],
      );
      for (const row of rows) holdings.addEntitlement(row);
    },
  };
}

/** It comes after settlement and corporate actions in the list of features, as it goes by what they leave. */
export function creditAt(at: number, reference: Reference): Duty | null {
  const time = sinceMidnight(at);
  if (time === END_OF_DAY) return testing(openActions(reference));
  if (SETTLEMENT_TIMES.includes(time)) return REPAYING_ADVANCES;
  return at === unfundedDueOn(dayOf(at)) ? COLLECTING : null;
}

export const UNFUNDED_TIMETABLE: Timetable = {
  next(calendar, after) {
    const today = dayOf(after);
    const isAhead = calendar.isTradingDay(today) && after < unfundedDueOn(today);
    return unfundedDueOn(isAhead ? today : calendar.shift(today, 1));
  },

  async hasWork(sql) {
    return (await sql.query(`SELECT FROM accounts WHERE ${owing('UNFUNDED')} LIMIT 1`)).length > 0;
  },
};
