import type { Blotter } from '../desk/blotter.js';
import { post } from '../desk/ledger.js';
import { averageIn } from '../records/cost.js';
import { isOutstanding, type Entitlement } from '../records/entitlement.js';
import type { CorporateAction, Stage } from './action.js';
import { cashPosting, change, close, sharesPosting } from './entitlements.js';
import { dueStages, type When } from './stages.js';

/** An action that has something to pay, deliver, lapse or take back. */
export interface DueAction {
  action: CorporateAction;
  stages: Stage[];
}

export function dueActions(actions: Iterable<CorporateAction>, when: When): Map<number, DueAction> {
  const all = [...actions].map((action) => ({ action, stages: dueStages(action, when) }));
  return new Map(all.filter(({ stages }) => stages.length > 0).map((it) => [it.action.id, it]));
}

function revoke(blotter: Blotter, entitlement: Entitlement): void {
  const { account, symbol, gross, tax, due } = entitlement;
  const reason = 'ACTION_WITHDRAWN';
  post(
    blotter,
    { ...cashPosting(blotter, entitlement), reason },
    'RECEIVABLE',
    'ISSUER',
    gross - tax,
  );
  if (due > 0) averageIn(blotter.changePosition(account, symbol), -due, 0);
  post(blotter, { ...sharesPosting(entitlement), reason }, 'RECEIVABLE', 'ISSUER', due);
  close(blotter, entitlement, 'WITHDRAWN');
}

function payCash(blotter: Blotter, entitlement: Entitlement): void {
  const { account, gross, tax } = entitlement;
  const posting = cashPosting(blotter, entitlement);
  post(blotter, posting, 'RECEIVABLE', 'SETTLED', gross - tax);
  post(blotter, posting, 'ISSUER', 'TAX', tax);
  if (!Number.isSafeInteger(blotter.account(account).cash)) {
    throw new Error('the balance would be too large');
  }
  close(blotter, entitlement, 'PAID');
}

function deliver(blotter: Blotter, entitlement: Entitlement): void {
  const { account, symbol, kind, due } = entitlement;
  post(blotter, sharesPosting(entitlement), 'RECEIVABLE', 'SETTLED', due);
  if (kind === 'SHARES') blotter.changePosition(account, symbol).dividendShares += due;
  close(blotter, entitlement, 'PAID');
}

function settleRights(blotter: Blotter, entitlement: Entitlement, stages: Stage[]): void {
  if (!stages.includes('LAPSE') && !stages.includes('RIGHTS')) return;
  if (entitlement.subscribed === 0) close(blotter, entitlement, 'LAPSED');
  else if (stages.includes('RIGHTS')) deliver(blotter, entitlement);
  else if (entitlement.status === 'OPEN') change(blotter, entitlement, { status: 'RECEIVABLE' });
}

function payOne(blotter: Blotter, entitlement: Entitlement, { action, stages }: DueAction): void {
  const { kind, appliedAt } = entitlement;
  if (appliedAt !== action.appliedAt) revoke(blotter, entitlement);
  else if (kind === 'RIGHTS') settleRights(blotter, entitlement, stages);
  else if (kind === 'SHARES' && stages.includes('SHARES')) deliver(blotter, entitlement);
  else if (kind !== 'SHARES' && stages.includes('CASH')) payCash(blotter, entitlement);
}

/** Does what is due to every entitlement on the desk. It is harmless to repeat. */
export function pay(blotter: Blotter, due: ReadonlyMap<number, DueAction>): void {
  for (const entitlement of [...blotter.holdings.entitlements.values()].flat()) {
    const action = due.get(entitlement.action);
    if (action && isOutstanding(entitlement)) payOne(blotter, entitlement, action);
  }
}
