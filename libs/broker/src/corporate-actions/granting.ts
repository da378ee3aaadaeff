import { MAX_VALUE } from '#market';
import type { Desk } from '../desk/desk.js';
import { post } from '../desk/ledger.js';
import type { Account } from '../records/account.js';
import { averageIn, wholeCostOf } from '../records/cost.js';
import type { Entitlement } from '../records/entitlement.js';
import type { Position } from '../records/position.js';
import { inOrder, type CorporateAction } from './action.js';
import { amountsFor, payoutAmount, type Amount } from './amounts.js';
import { expireWarrants, rename, split } from './converting.js';
import { cashPosting, change, close, sharesPosting } from './entitlements.js';

export function record(desk: Desk, entitlement: Entitlement, position: Position): void {
  const { kind, quantity, gross, tax } = entitlement;
  if (Math.max(quantity, gross) > MAX_VALUE)
    throw new Error(`${position.symbol} would give too much`);
  desk.changes.newEntitlements.add(desk.holdings.addEntitlement(entitlement));
  if (kind === 'SPLIT' || kind === 'RENAME') return close(desk, entitlement, 'PAID');
  if (quantity === 0 && gross === 0) return close(desk, entitlement, 'LAPSED');
  if (kind === 'RIGHTS') return change(desk, entitlement, { status: 'OPEN' });
  post(desk, cashPosting(desk, entitlement), 'ISSUER', 'RECEIVABLE', gross - tax);
  if (kind !== 'SHARES') return;
  entitlement.due = quantity;
  averageIn(position, quantity, 0);
  post(desk, sharesPosting(entitlement), 'ISSUER', 'RECEIVABLE', quantity);
}

function amountsOn(action: CorporateAction, account: Account, held: number): Amount[] {
  if (held === 0) return [];
  if (action.payout) return [payoutAmount(action.payout, account, held)];
  return amountsFor(action, account, held);
}

function grantOne(desk: Desk, account: Account, action: CorporateAction, appliedAt: number): void {
  const position = desk.holdings.position(account.account, action.symbol);
  if (!position) return;
  const held = position.quantity + position.incoming;
  // Shares that are only awaited earn nothing, but a split or a rename reaches them too.
  const reached = action.split || action.rename ? held + position.receivable : held;
  const whose = { account: account.account, symbol: action.symbol, action: action.id, appliedAt };
  const cost = action.payout ? wholeCostOf(position) : 0;
  const fresh = { status: 'RECEIVABLE', subscribed: 0, due: 0, cost, closedAt: null } as const;
  for (const amount of amountsOn(action, account, reached)) {
    record(desk, { ...whose, ...fresh, ...amount, held: reached }, position);
  }
  if (action.split) split(desk, position, action.split);
  if (action.rename) rename(desk, position, action.rename);
  if (action.split ?? action.rename) desk.lender.converted(desk, account, action);
  if (action.payout) expireWarrants(desk, position);
}

/** The actions whose entitlements are fixed as of a boundary. */
export function grantedAt(actions: Iterable<CorporateAction>, at: number): CorporateAction[] {
  const applied = [...actions].filter((it) => it.status === 'APPLIED' && it.appliedAt === at);
  return inOrder(applied.filter(({ pending }) => pending.includes('GRANT')));
}

/**
 * Fixes what the actions of a boundary give an account. It is harmless to repeat. An account that
 * gets nothing is marked instead, so that shares which reach it afterwards earn nothing.
 */
export function grant(
  desk: Desk,
  account: Account,
  actions: readonly CorporateAction[],
  at: number,
): void {
  if (account.street || account.entitledAt === at) return;
  const hasAny = () =>
    desk.holdings.entitlementsOf(account.account).some((it) => it.appliedAt === at);
  if (hasAny()) return;
  for (const action of actions) grantOne(desk, account, action, at);
  if (!hasAny()) desk.changePart(account.account, 'entitledAt').entitledAt = at;
}
