import { MAX_VALUE, sharesFor, type Instrument, type Ratio } from '#market';
import { bySymbol } from '../records/groups.js';
import { UNPRICED } from '../reference/instrument-changes.js';
import type { CorporateAction } from './action.js';
import { adjust, takeBack } from './adjustment.js';
import { checkSymbols } from './checks.js';
import type { ActionPlan } from './plan.js';
import { stagesOf } from './stages.js';

export function isInForce({ status, pending }: CorporateAction): boolean {
  return status === 'APPLIED' && pending.includes('EX_DAY');
}

/** Works a symbol's coming day out afresh around a change to the actions that are in force on it. */
export function readjust(plan: ActionPlan, symbol: string, changeActions: () => void): void {
  const earlier = plan.of(symbol).find(isInForce)?.adjustment;
  if (earlier) takeBack(plan.revision, symbol, earlier);
  changeActions();
  const actions = plan.of(symbol).filter(isInForce);
  const adjustment = adjust(plan.revision, symbol, actions);
  for (const action of actions) plan.put({ ...action, adjustment });
}

/** A figure that ops have loaded for the day is already in the new terms. */
function splitRoom({ revision, facts }: ActionPlan, symbol: string, ratio: Ratio): void {
  const { room = null, unsettled = [] } = facts.rooms.get(symbol) ?? {};
  const figure = revision.rooms.has(symbol) ? revision.roomOf(symbol) : room;
  const isLoaded = revision.logOf(symbol).room !== null;
  const scaled = (quantity: number) =>
    Math.max(-MAX_VALUE, Math.min(sharesFor(quantity, ratio), MAX_VALUE));
  revision.rooms.set(symbol, figure === null || isLoaded ? figure : scaled(figure));
  const sales = unsettled.map(({ day, quantity }) => ({ day, quantity: scaled(quantity) }));
  revision.unsettledSales.set(symbol, sales);
}

function moveRoom({ revision, facts }: ActionPlan, from: string, to: string): void {
  const { room = null, unsettled = [] } = facts.rooms.get(from) ?? {};
  const loaded = revision.logOf(to).room;
  const carried = revision.rooms.has(from) ? revision.roomOf(from) : room;
  if (loaded === null) revision.rooms.set(to, carried);
  else if (!revision.rooms.has(to)) revision.rooms.set(to, loaded);
  revision.unsettledSales.set(to, unsettled);
  revision.rooms.set(from, null);
}

/** Symbols are never taken off the list: the old one stays, delisted, for its history. */
function renameSymbol(plan: ActionPlan, old: Instrument, symbol: string): void {
  const { instruments } = plan.revision;
  // Ops may have listed the new symbol by now, and what they gave it stays.
  const listed = instruments.get(symbol);
  const isPriced = listed !== undefined && listed.reference !== null;
  instruments.set(symbol, isPriced ? { ...listed, closes: old.closes } : { ...old, symbol });
  instruments.set(old.symbol, {
    ...old,
    ...UNPRICED,
    status: 'DELISTED',
    expiry: null,
    lastDay: null,
  });
  for (const warrant of instruments.values()) {
    if (warrant.underlying !== old.symbol) continue;
    instruments.set(warrant.symbol, { ...warrant, underlying: symbol });
  }
  moveRoom(plan, old.symbol, symbol);
  for (const later of plan.of(old.symbol)) {
    if (later.status === 'SCHEDULED') plan.put({ ...later, symbol });
  }
}

function changeListing(plan: ActionPlan, { symbol, split, rename, delist }: CorporateAction): void {
  const instrument = plan.revision.instruments.get(symbol);
  if (split) splitRoom(plan, symbol, split);
  if (rename && instrument) renameSymbol(plan, instrument, rename);
  if (delist) plan.revision.apply({ symbol, status: 'DELISTED' });
}

function stillPasses(plan: ActionPlan, action: CorporateAction): boolean {
  const { id, symbol } = action;
  const fault = checkSymbols(action, plan.revision.instruments);
  if (!fault) return true;
  plan.put({ ...action, status: 'DROPPED' });
  const detail = `Corporate action ${id} was dropped: ${fault.detail.en}.`;
  plan.revision.incidents.push({ alarm: 'CHANGE_DROPPED', symbol, detail });
  return false;
}

/** Applies the actions whose ex-date is the coming trading day. The accounts' part is `grant`. */
export function applyDueActions(plan: ActionPlan): void {
  const { day } = plan.revision.tradingDay;
  const waiting = () => plan.all.filter((it) => it.status === 'SCHEDULED' && it.exDate <= day);
  // A rename changes the symbol of those after it, so each ex-date's are looked up in their turn.
  for (const exDate of new Set(waiting().map((it) => it.exDate))) {
    const due = waiting().filter((it) => it.exDate === exDate && stillPasses(plan, it));
    for (const [symbol, actions] of bySymbol(due, (it) => it.symbol)) {
      readjust(plan, symbol, () => {
        for (const action of actions) {
          const pending = [...action.pending, ...stagesOf(action)];
          plan.put({ ...action, ...plan.applied, pending });
        }
      });
      for (const action of actions) changeListing(plan, action);
    }
  }
}
