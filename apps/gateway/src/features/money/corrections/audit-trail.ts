import type { Desk } from '#broker';
import type { Transaction } from '#platform';
import type { Call } from '../../../calls/call.js';
import { AUDIT } from '../../../store/access-tables.js';
import { AUDITED_BODY_CHARS } from '../../../writer/call-log.js';

/** A call is audited under one account. A correction that reaches others is in their trails too. */
export function auditOthers(
  transaction: Transaction,
  desk: Desk,
  call: Call,
  { accounts, request }: { accounts: readonly string[]; request: object },
): void {
  const others = [...new Set(accounts)].filter(
    (account) => account !== call.account && !desk.account(account).street,
  );
  const entry = { at: desk.now, actor: call.caller.id, action: call.action, status: 200 };
  const text = JSON.stringify(request).slice(0, AUDITED_BODY_CHARS);
  AUDIT.insert(
    transaction,
    others.map((account) => ({ ...entry, account, request: text })),
  );
}
