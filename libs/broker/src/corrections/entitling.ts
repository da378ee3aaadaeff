import type { CorporateAction, Stage } from '../corporate-actions/action.js';
import { amountsFor, type Amount } from '../corporate-actions/amounts.js';
import { cashPosting, change, close, sharesPosting } from '../corporate-actions/entitlements.js';
import { record } from '../corporate-actions/granting.js';
import { dueStages, stagesOf } from '../corporate-actions/stages.js';
import type { Desk } from '../desk/desk.js';
import { post } from '../desk/ledger.js';
import { averageIn } from '../records/cost.js';
import type { Entitlement } from '../records/entitlement.js';

// A trade that is corrected after an ex-date's eve had been counted in that day's entitlements.

/** An account comes to have had `shares` more on the eve of an action that has been applied. */
export interface Recount {
  account: string;
  action: CorporateAction;
  shares: number;
}

const PAYING: readonly Stage[] = ['CASH', 'SHARES', 'LAPSE', 'RIGHTS'];

function grantedTo({ holdings }: Desk, { account, action }: Recount): Entitlement[] {
  const own = holdings.entitlementsOf(account);
  return own.filter((it) => it.action === action.id && it.appliedAt === action.appliedAt);
}

function heldAfter(desk: Desk, recount: Recount): number {
  return (grantedTo(desk, recount)[0]?.held ?? 0) + recount.shares;
}

function hasBegunPaying({ rulebook: { calendar }, now }: Desk, action: CorporateAction): boolean {
  const due = dueStages(action, { calendar, now });
  const stages = stagesOf(action).filter((stage) => PAYING.includes(stage));
  return stages.some((stage) => due.includes(stage) || !action.pending.includes(stage));
}

/** After such an action, a number of shares no longer means what it did. */
export function convertsHoldings({ split, rename, payout }: CorporateAction): boolean {
  return Boolean(split ?? rename ?? payout);
}

/** Not once the holding itself has been converted, something paid, or the rights used. */
export function canRecount(desk: Desk, recount: Recount): boolean {
  const { action } = recount;
  const held = heldAfter(desk, recount);
  if (convertsHoldings(action)) return false;
  if (held < 0 || hasBegunPaying(desk, action)) return false;
  const amounts = amountsFor(action, desk.account(recount.account), held);
  const rights = amounts.find(({ kind }) => kind === 'RIGHTS')?.quantity ?? 0;
  return grantedTo(desk, recount).every(({ subscribed }) => subscribed <= rights);
}

function amend(desk: Desk, entitlement: Entitlement, amount: Amount, held: number): void {
  const { account, symbol, kind } = entitlement;
  const cash = amount.gross - amount.tax - (entitlement.gross - entitlement.tax);
  post(desk, cashPosting(desk, entitlement), 'ISSUER', 'RECEIVABLE', cash);
  const shares = kind === 'SHARES' ? amount.quantity - entitlement.due : 0;
  averageIn(desk.changePosition(account, symbol), shares, 0);
  post(desk, sharesPosting(entitlement), 'ISSUER', 'RECEIVABLE', shares);
  const status = kind === 'RIGHTS' ? 'OPEN' : 'RECEIVABLE';
  const due = entitlement.due + shares;
  change(desk, entitlement, { ...amount, held, due, status, closedAt: null });
  if (amount.quantity === 0 && amount.gross === 0) close(desk, entitlement, 'WITHDRAWN');
}

export function applyRecount(desk: Desk, recount: Recount): void {
  const { account, action } = recount;
  const { id, symbol, appliedAt } = action;
  if (appliedAt === null) throw new Error(`Corporate action ${id} has not been applied`);
  const held = heldAfter(desk, recount);
  const granted = grantedTo(desk, recount);
  for (const amount of amountsFor(action, desk.account(account), held)) {
    const known = granted.find(({ kind }) => kind === amount.kind);
    if (known) {
      amend(desk, known, amount, held);
      continue;
    }
    const fresh = { status: 'RECEIVABLE', subscribed: 0, due: 0, cost: 0, closedAt: null } as const;
    const entitlement = { account, symbol, action: id, appliedAt, ...fresh, ...amount, held };
    record(desk, entitlement, desk.changePosition(account, symbol));
  }
}
