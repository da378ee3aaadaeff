import { isFinal, futuresView, positionIn, restOf, type Desk, type Order } from '#broker';
import { isExpired, isFuture, segmentOf } from '#market';
import { demand, demandEqual, sum } from '../breach.js';
import { CONTRACTS } from '../cast.js';
import type { World } from '../world.js';

/** Against the exchange's own trades: what was paid and what is still open make up the whole gain. */
export function markingLosesNothing({ gateway, tally }: World): void {
  const { tradingDay, rulebook } = gateway.desk();
  for (const { account, futures } of gateway.holdings.accounts.values()) {
    let unaccounted = tally.futures.of(account, 'gains');
    for (const { symbol } of CONTRACTS) {
      const listing = rulebook.listing(symbol);
      const finalValue = isExpired(listing, tradingDay) ? (listing.finalValue ?? 0) : 0;
      const traded = tally.owned.of(account, symbol);
      const { net = 0, basis = 0, realised = 0 } = futures ? positionIn(futures, symbol) : {};
      demandEqual(`${symbol} of ${account}`, net, finalValue ? 0 : traded);
      const cost = tally.futures.of(account, symbol) * segmentOf(listing).unitValue;
      unaccounted += realised - Math.sign(net) * basis + cost - traded * finalValue;
    }
    demandEqual(`Unaccounted gains of ${account}`, unaccounted, 0);
  }
}

export function gainsSumToZero({ gateway, tally }: World): void {
  const accounts = [...gateway.holdings.accounts.keys()];
  const gains = sum(accounts, (account) => tally.futures.of(account, 'gains'));
  demandEqual("All accounts' gains", gains, 0);
}

export function collateralIsConserved({ gateway, tally }: World): void {
  const { rulebook, orders } = gateway;
  const traded = orders.filter((it) => it.filled > 0 && isFuture(rulebook.listing(it.symbol)));
  for (const { account, futures, street } of gateway.holdings.accounts.values()) {
    if (street || !futures) continue;
    const { collateral, debt } = futures;
    const charges = sum(traded, (it) => (it.account === account ? it.fee + it.tax : 0));
    const due =
      tally.owned.of(account, 'collateral') + tally.futures.of(account, 'gains') - charges;
    demandEqual(`Collateral of ${account}`, collateral - debt, due);
    demandEqual(`The lesser of collateral and debt of ${account}`, Math.min(collateral, debt), 0);
  }
}

export function marginCountsEveryOrder({ gateway }: World): void {
  const desk = gateway.desk();
  for (const { account, futures, street } of gateway.holdings.accounts.values()) {
    if (street || !futures) continue;
    const counted = futures.positions.flatMap(({ orders }) => orders);
    for (const { orderId } of counted) {
      demand(!isFinal(desk.order(account, orderId)), `Order ${orderId} is done but takes margin`);
    }
    for (const order of gateway.orders) {
      if (!order.live || !order.sent || order.account !== account) continue;
      if (!isFuture(desk.rulebook.listing(order.symbol))) continue;
      const covering = counted.filter(
        (it) => it.orderId === order.id && it.price >= (order.price ?? 1),
      );
      const covered = sum(covering, ({ quantity }) => quantity) >= restOf(order);
      demand(covered, `Order ${order.id} can trade more than it has margin for`);
    }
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
