import { futuresView, isFinal, positionIn, restOf, type Desk, type Order } from '#broker';
import { isExpired, isFuture, segmentOf } from '#market';
import { demand, demandEqual, sum } from '../breach.js';
import { COLLATERAL } from '../cast.js';
import { MULTIPLIERS } from '../judges/settlements.js';
import type { World } from '../world.js';
import type { Dossier } from './dossier.js';

/** What one contract was closed at: the final price that ops last gave. Zero while it is open. */
function finalValueOf(desk: Desk, { ops }: World, symbol: string): number {
  const listing = desk.rulebook.listing(symbol);
  if (!listing.finalValue || !isExpired(listing, desk.tradingDay)) return 0;
  return Math.round((ops.finalPrices.get(symbol) ?? NaN) * (MULTIPLIERS[listing.kind] ?? NaN));
}

/** Against the exchange's own trades: what was paid and what is still open make up the whole gain. */
export function markingLosesNothing({ account: it, desk }: Dossier, world: World): void {
  const { account, futures } = it;
  const { tally } = world;
  let unaccounted = tally.futures.of(account, 'gains');
  for (const symbol of tally.contracts) {
    const finalValue = finalValueOf(desk, world, symbol);
    const traded = tally.owned.of(account, symbol);
    const { net = 0, basis = 0, realised = 0 } = futures ? positionIn(futures, symbol) : {};
    demandEqual(`${symbol} of ${account}`, net, finalValue ? 0 : traded);
    const { unitValue } = segmentOf(desk.rulebook.listing(symbol));
    const cost = tally.futures.of(account, symbol) * unitValue;
    unaccounted += realised - Math.sign(net) * basis + cost - traded * finalValue;
  }
  demandEqual(`Unaccounted gains of ${account}`, unaccounted, 0);
}

/** At the end of a day. With the above, it leaves no way to a gain or loss but a trade's price. */
export function marksComeFromTrades({ gateway, tally: { settlements } }: World): void {
  settlements.endDay();
  for (const { futures } of gateway.records.accounts.values()) {
    for (const { symbol, net, basis } of futures?.positions ?? []) {
      const { unitValue } = segmentOf(gateway.rulebook.listing(symbol));
      if (net !== 0) settlements.demandMarkedAt(symbol, basis / Math.abs(net) / unitValue);
    }
  }
}

export function gainsSumToZero({ gateway, tally }: World): void {
  const accounts = [...gateway.records.accounts.keys()];
  const gains = sum(accounts, (account) => tally.futures.of(account, 'gains'));
  demandEqual("All accounts' gains", gains, 0);
}

export function collateralIsConserved({ account: it, orders }: Dossier, { tally }: World): void {
  const { account, futures, street } = it;
  if (street || !futures) return;
  const { collateral, debt } = futures;
  const charges = sum(orders, ({ symbol, fee, tax }) =>
    tally.contracts.has(symbol) ? fee + tax : 0,
  );
  const due = tally.owned.of(account, COLLATERAL) + tally.futures.of(account, 'gains') - charges;
  demandEqual(`Collateral of ${account}`, collateral - debt, due);
  demandEqual(`The lesser of collateral and debt of ${account}`, Math.min(collateral, debt), 0);
}

export function marginCountsEveryOrder({ account: it, live, desk }: Dossier): void {
  const { account, futures, street } = it;
  if (street || !futures) return;
  const counted = futures.positions.flatMap(({ orders }) => orders);
  for (const { orderId } of counted) {
    demand(!isFinal(desk.order(account, orderId)), `Order ${orderId} is done but takes margin`);
  }
  for (const order of live) {
    if (!order.sent || !isFuture(desk.rulebook.listing(order.symbol))) continue;
    const covering = counted.filter(
      ({ orderId, price }) => orderId === order.id && price >= (order.price ?? 1),
    );
    const covered = sum(covering, ({ quantity }) => quantity) >= restOf(order);
    demand(covered, `Order ${order.id} can trade more than it has margin for`);
  }
}

/** For an order that has just been taken: it only closes, or the account can carry it. */
export function demandMarginFor(desk: Desk, { id, account, symbol, side }: Order): void {
  const { futures, street } = desk.account(account);
  if (street || !isFuture(desk.rulebook.listing(symbol))) return;
  demand(futures !== null, `Order ${id} was taken without a futures account`);
  if (!futures) return;
  const { net, orders } = positionIn(futures, symbol);
  const open = sum(orders, (it) => (it.side === side ? it.quantity : 0));
  if (open <= (side === 'BUY' ? -net : net)) return;
  const { blocked, available } = futuresView(futures, desk);
  demand(!blocked && available >= 0, `Order ${id} was taken without margin`);
}
