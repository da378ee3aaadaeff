import { sharesFor, type Ratio } from '#market';
import type { Desk } from '../desk/desk.js';
import { post, type Posting } from '../desk/ledger.js';
import { reject } from '../orders/lifecycle.js';
import { releaseExpired } from '../orders/releases.js';
import { ownedIn, stepCost, type Shares, type Taken } from '../records/cost.js';
import { awaitedAmong, type Entitlement } from '../records/entitlement.js';
import { isFinal } from '../records/order-states.js';
import type { Position } from '../records/position.js';
import { splitOf } from './amounts.js';
import { change } from './entitlements.js';

// What changes a position itself: a split, a rename, and a warrant's expiry.

/** Between two trading days, a sell can only be waiting at the broker or have expired. */
function endSells(desk: Desk, { account, symbol }: Position): void {
  const sells = desk.records.onSide({ account, symbol, side: 'SELL' });
  releaseExpired(desk, sells);
  for (const order of sells) {
    if (!isFinal(order) && !order.sent) reject(desk, order, 'CORPORATE_ACTION');
  }
}

function open(desk: Desk, position: Position): Position {
  endSells(desk, position);
  const { account, symbol, held } = position;
  if (held > 0) throw new Error(`${held} ${symbol} are still held for an order at the exchange`);
  return desk.changePosition(account, symbol);
}

/** The entitlements from which shares of this position can still come. */
export function awaited(desk: Desk, { account, symbol }: Position): Entitlement[] {
  return awaitedAmong(desk.records.entitlementsOf(account), symbol);
}

type Parts = Pick<Shares, 'quantity' | 'incoming' | 'receivable'>;

export function resize(desk: Desk, position: Position, posting: Posting, to: Parts): void {
  post(desk, posting, 'ISSUER', 'SETTLED', to.quantity - position.quantity);
  post(desk, posting, 'ISSUER', 'INCOMING', to.incoming - position.incoming);
  post(desk, posting, 'ISSUER', 'RECEIVABLE', to.receivable - position.receivable);
}

/** What its sales will bring in stays with it, and settles as before. */
function empty(desk: Desk, position: Position, posting: Posting): Taken {
  const taken = stepCost(position, { is: 'CONVERSION', owned: 0, dividendShares: 0 });
  resize(desk, position, posting, { quantity: 0, incoming: 0, receivable: 0 });
  const sales = position.unsettled.filter(({ cash }) => cash !== 0);
  position.unsettled = sales.map((it) => ({ ...it, quantity: 0 }));
  return taken;
}

/** Gives the cost that is lost if no share is left. */
export function split(desk: Desk, held: Position, ratio: Ratio): number {
  const position = open(desk, held);
  const dues = awaited(desk, position);
  const after = splitOf(position, dues, ratio);
  for (const it of dues) change(desk, it, { due: sharesFor(it.due, ratio) });
  const owned = ownedIn({ ...position, ...after });
  const { dividendShares } = after;
  const { cost } = stepCost(position, { is: 'CONVERSION', owned, dividendShares });
  const { account, symbol: asset } = position;
  resize(desk, position, { account, asset, reason: 'SPLIT', tradeId: null, note: ratio }, after);
  position.unsettled = after.unsettled;
  return cost;
}

export function rename(desk: Desk, held: Position, symbol: string): void {
  const old = open(desk, held);
  for (const entitlement of awaited(desk, old)) change(desk, entitlement, { symbol });
  const quantity = ownedIn(old);
  if (quantity === 0) return;
  const { account } = old;
  const renamed = desk.changePosition(account, symbol);
  const note = `${old.symbol} → ${symbol}`;
  const posting = { account, asset: symbol, reason: 'RENAME', tradeId: null, note } as const;
  const together = {
    quantity: renamed.quantity + old.quantity,
    incoming: renamed.incoming + old.incoming,
    receivable: renamed.receivable + old.receivable,
  };
  const buys = old.unsettled.filter((it) => it.quantity > 0);
  renamed.unsettled.push(...buys.map((it) => ({ ...it, cash: 0 })));
  const taken = empty(desk, old, { ...posting, asset: old.symbol });
  stepCost(renamed, { is: 'GAIN', quantity, ...taken });
  resize(desk, renamed, posting, together);
}

/** Gives what the warrants had cost. */
export function expireWarrants(desk: Desk, held: Position): number {
  const position = open(desk, held);
  const { account, symbol: asset } = position;
  return empty(desk, position, { account, asset, reason: 'WARRANT_EXPIRY', tradeId: null }).cost;
}
