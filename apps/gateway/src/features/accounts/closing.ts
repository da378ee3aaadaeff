import { checkClosing, type Account, type Desk, type Entitlement } from '#broker';
import type { Call } from '../../calls/call.js';
import { refusalAnswer } from '../../calls/problem.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { ENTITLEMENTS, OUTSTANDING } from '../../store/entitlement-table.js';
import type { Decision, LookingWrite } from '../../writer/writes.js';
import { CONDITIONALS, endWithAccount, needArmedOf } from '../conditional-orders/records.js';
import { accountOn, client } from '../orders/on-desk.js';
import { claimTaxCode, TAX_CODES } from './opening.js';
import { profileView } from './profile.js';

function setClosedAt(desk: Desk, account: Account, closedAt: number | null): Decision {
  account.closedAt = closedAt;
  desk.changes.accounts.add(account);
  const ended = closedAt === null ? [] : endWithAccount(desk, account.account);
  return {
    status: 200,
    body: profileView(account, desk),
    store: (transaction) => {
      ACCOUNTS.update(transaction, [account], ['closedAt']);
      CONDITIONALS.upsert(transaction, ended);
    },
  };
}

/** Closing an account that is closed changes nothing. */
export function closing(call: Call, number: string): LookingWrite {
  return {
    subject: TAX_CODES,
    needs: (needs) => needArmedOf(needs.portfolio(number), number),
    async look(sql) {
      const owed = await sql.query<Entitlement>(
        `SELECT ${ENTITLEMENTS.columns} FROM entitlements WHERE account = $1 AND ${OUTSTANDING}`,
        [number],
      );
      return (desk) => {
        const account = accountOn(desk, client(number));
        const positions = desk.holdings.positionsOf(number);
        for (const entitlement of owed) desk.holdings.addEntitlement(entitlement);
        const entitlements = desk.holdings.entitlementsOf(number);
        const refusal = checkClosing({ account, positions, entitlements, now: desk.now });
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return setClosedAt(desk, account, account.closedAt ?? desk.now);
      };
    },
  };
}

export function reopening(number: string): LookingWrite {
  return {
    anyPhase: true,
    subject: TAX_CODES,
    needs: (needs) => needs.account(number),
    async look(sql) {
      const [stored] = await ACCOUNTS.find(sql, [{ account: number }]);
      const obstacle = await claimTaxCode(sql, number, stored?.taxCode ?? null);
      return (desk) => {
        const account = accountOn(desk, client(number));
        if (obstacle) throw obstacle;
        return setClosedAt(desk, account, null);
      };
    },
  };
}
