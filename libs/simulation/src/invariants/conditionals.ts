import type { Conditional, Match, Order } from '#broker';
import { demand, sum } from '../breach.js';
import { isClient } from '../cast.js';
import type { Showing } from '../conditional/watch.js';
import { demandSoundConditional } from '../judges/orders.js';
import type { World } from '../world.js';
import type { Dossier } from './dossier.js';

const WASH_ALLOWED_AT = new WeakMap<World['gateway'], number>();

function ordersOf({ gateway }: World, { account, orders }: Conditional): Order[] {
  return orders.flatMap((id) => gateway.records.order(account, id) ?? []);
}

export function conditionalsAreSound({ account }: Dossier, world: World): void {
  for (const conditional of world.gateway.watch.all) {
    if (conditional.account !== account.account) continue;
    demandSoundConditional(conditional, ordersOf(world, conditional));
  }
}

function touchIn({ when, stopPrice, createdAt, seen }: Conditional, matches: readonly Match[]) {
  if (stopPrice === null) return undefined;
  const fresh = matches.filter(({ at, reportOffset }) => at >= createdAt && reportOffset > seen);
  return fresh.find(({ price }) => (when === '>=' ? price >= stopPrice : price <= stopPrice));
}

/** A stop that is left as it was must have a cause: its account or its market is stopped. */
function demandAnswer(world: World, { before, after, matches }: Showing): void {
  const { id, kind, account, symbol } = before;
  const isWatching = before.status === 'ARMED' && before.touchedAt === null;
  if (!isWatching || after.status !== 'ARMED') return;
  if (after.touchedAt !== null || after.reason !== null || !touchIn(before, matches)) return;
  const { session, listing } = world.gateway.desk().entryMarket(world.rulebook.listing(symbol));
  const isShut = !session.types.includes('LO') || listing.reference === null;
  demand(world.ops.isStopped(account) || isShut, `The ${kind} ${id} was touched, and did nothing`);
}

/** What a stop sends, and all that filled before it, make up the last quantity that the client gave. */
function demandWholeQuantity(world: World, { before, after }: Showing): void {
  if (after.kind !== 'OCO' || after.status !== 'TRIGGERED' || before.status !== 'ARMED') return;
  const { id, quantity, reason } = after;
  const orders = ordersOf(world, after);
  const stop = reason === null ? orders.pop() : undefined;
  const limit = orders.at(-1);
  if (!limit) return;
  const filled = sum(orders, (order) => order.filled);
  const total = filled + (stop?.quantity ?? 0);
  demand(total <= quantity, `The OCO ${id} could fill ${total} of ${quantity}`);
  const asked = world.gateway.watch.amending.get(limit.id) ?? limit.quantity;
  const wanted = filled + Math.max(0, asked - limit.filled);
  demand(total === wanted, `The OCO ${id} covers ${total}, where its client wanted ${wanted}`);
}

export function stopsProtect(world: World): void {
  for (const showing of world.gateway.watch.unread.splice(0)) {
    demandAnswer(world, showing);
    demandWholeQuantity(world, showing);
  }
}

/** To be called before the shards' new trades are read. */
export function nobodyTradesWithItself({ shards, gateway }: World): void {
  const { rulebook, now } = gateway;
  // Orders that were let in then may meet until their day ends.
  if (rulebook.settings.selfTrade === 'ALLOW') WASH_ALLOWED_AT.set(gateway, now);
  const allowedAt = WASH_ALLOWED_AT.get(gateway);
  const trades = shards.flatMap(({ unread }) => unread.flatMap((it) => it.trades));
  for (const { buy, sell, day } of trades) {
    if (buy.account !== sell.account || !isClient(buy.account)) continue;
    const isExcused =
      allowedAt !== undefined && day <= rulebook.calendar.tradingDayAt(allowedAt).day;
    demand(isExcused, `${buy.account} traded with itself, in orders ${buy.id} and ${sell.id}`);
  }
}
