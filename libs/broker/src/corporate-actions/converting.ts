import { sharesFor, type Ratio } from '#market';
import type { Desk } from '../desk/desk.js';
import { post, type Posting } from '../desk/ledger.js';
import { reject } from '../orders/lifecycle.js';
import { release } from '../orders/releases.js';
import { averageIn, ownedIn, wholeCostOf } from '../records/cost.js';
import { isOutstanding, type Entitlement } from '../records/entitlement.js';
import { isFinal } from '../records/order-states.js';
import type { Position } from '../records/position.js';
import { change } from './entitlements.js';

// What changes a position itself: a split, a rename, and a warrant's expiry.

/** Between two trading days, a sell can only be waiting at the broker or have expired. */
function endSells(desk: Desk, { account, symbol }: Position): void {
  const sells = desk.holdings.onSide({ account, symbol, side: 'SELL' });
  release(
    desk,
    sells.filter((it) => it.awaitingRelease),
  );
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

/** Those from which shares of this position can still come. */
function awaited(desk: Desk, { account, symbol }: Position): Entitlement[] {
  const own = desk.holdings.entitlementsOf(account).filter((it) => it.symbol === symbol);
  return own.filter((it) => isOutstanding(it) && (it.kind === 'SHARES' || it.kind === 'RIGHTS'));
}

type Parts = Pick<Position, 'quantity' | 'incoming' | 'receivable'>;

/** Takes a position to new quantities, and spreads its whole cost and `cost` more over them. */
function resize(desk: Desk, position: Position, posting: Posting, to: Parts, cost = 0): void {
  averageIn(position, to.quantity + to.incoming + to.receivable - ownedIn(position), cost);
  post(desk, posting, 'ISSUER', 'SETTLED', to.quantity - position.quantity);
  post(desk, posting, 'ISSUER', 'INCOMING', to.incoming - position.incoming);
  post(desk, posting, 'ISSUER', 'RECEIVABLE', to.receivable - position.receivable);
}

/** What its sales will bring in stays with it, and settles as before. */
function empty(desk: Desk, position: Position, posting: Posting): void {
  resize(desk, position, posting, { quantity: 0, incoming: 0, receivable: 0 });
  position.dividendShares = 0;
  const sales = position.unsettled.filter(({ cash }) => cash !== 0);
  position.unsettled = sales.map((it) => ({ ...it, quantity: 0 }));
}

/** The holding is rounded down once, however it lies among settled shares and each day's buys. */
export function split(desk: Desk, held: Position, ratio: Ratio): void {
  const position = open(desk, held);
  const quantity = sharesFor(position.quantity, ratio);
  let counted = position.quantity;
  for (const buys of position.unsettled) {
    const before = sharesFor(counted, ratio);
    counted += buys.quantity;
    buys.quantity = sharesFor(counted, ratio) - before;
  }
  let receivable = 0;
  for (const entitlement of awaited(desk, position)) {
    change(desk, entitlement, { due: sharesFor(entitlement.due, ratio) });
    receivable += entitlement.due;
  }
  const { account, symbol: asset } = position;
  const posting = { account, asset, reason: 'SPLIT', tradeId: null, note: ratio } as const;
  const incoming = sharesFor(counted, ratio) - quantity;
  resize(desk, position, posting, { quantity, incoming, receivable });
  position.dividendShares = sharesFor(position.dividendShares, ratio);
}

export function rename(desk: Desk, held: Position, symbol: string): void {
  const old = open(desk, held);
  for (const entitlement of awaited(desk, old)) change(desk, entitlement, { symbol });
  if (ownedIn(old) === 0) return;
  const { account } = old;
  const renamed = desk.changePosition(account, symbol);
  const note = `${old.symbol} → ${symbol}`;
  const posting = { account, asset: symbol, reason: 'RENAME', tradeId: null, note } as const;
  const together = {
    quantity: renamed.quantity + old.quantity,
    incoming: renamed.incoming + old.incoming,
    receivable: renamed.receivable + old.receivable,
  };
  resize(desk, renamed, posting, together, wholeCostOf(old));
  renamed.dividendShares += old.dividendShares;
  const buys = old.unsettled.filter(({ quantity }) => quantity > 0);
  renamed.unsettled.push(...buys.map((it) => ({ ...it, cash: 0 })));
  empty(desk, old, { ...posting, asset: old.symbol });
}

export function expireWarrants(desk: Desk, held: Position): void {
  const position = open(desk, held);
  const { account, symbol: asset } = position;
  empty(desk, position, { account, asset, reason: 'WARRANT_EXPIRY', tradeId: null });
}
