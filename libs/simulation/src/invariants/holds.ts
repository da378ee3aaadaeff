import { beyond, heldBy, isFinal, restOf, type Order } from '#broker';
import { isFuture } from '#market';
import { demand, demandEqual, sum } from '../breach.js';
import type { World } from '../world.js';

export function holdsAreWhatOrdersNeed({ gateway }: World): void {
  const desk = gateway.desk();
  for (const order of gateway.orders) {
    const { id, heldCash, heldShares, heldRoom } = order;
    if (!order.live) {
      if (heldCash || heldShares || heldRoom) demand(false, `Order ${id} is done but still holds`);
      continue;
    }
    const needed = desk.holdFor(order, desk.originalOf(order));
    const differs = Object.values(beyond(needed, heldBy(order))).some(Boolean);
    if (differs) demandEqual(`Hold of order ${id}`, heldBy(order), needed);
    demand(Math.min(heldCash, heldShares, heldRoom) >= 0, `Order ${id} holds less than nothing`);
  }
}

/** By the order's terms alone, as the check above takes the broker's own formula on trust. */
export function whatCanTradeIsCovered({ gateway }: World): void {
  const desk = gateway.desk();
  for (const order of gateway.orders) {
    const canTrade = order.live && order.sent && order.initiator && !isFinal(order);
    if (!canTrade || order.type === 'ADVERTISEMENT' || desk.account(order.account).street) continue;
    if (isFuture(desk.rulebook.listing(order.symbol))) continue;
    const covered =
      order.side === 'BUY'
        ? order.heldCash >= restOf(order) * (order.price ?? 1)
        : order.heldShares >= restOf(order);
    demand(covered, `Order ${order.id} can trade more than it holds`);
  }
}

function checkBalance(
  name: string,
  { balance, held, unreleased }: { balance: number; held: number; unreleased: number },
  orders: Order[],
  hold: (order: Order) => number,
): void {
  const expired = orders.filter(({ awaitingRelease }) => awaitingRelease);
  demandEqual(`Held ${name}`, held, sum(orders, hold));
  demandEqual(`Unreleased ${name}`, unreleased, sum(expired, hold));
  demand(balance >= held, `${name} is ${balance}, but ${held} is held`);
}

export function balancesCoverHolds({ gateway }: World): void {
  const live = gateway.orders.filter((order) => order.live);
  for (const it of gateway.holdings.accounts.values()) {
    const own = live.filter(({ account }) => account === it.account);
    const { held, unreleased, cash: balance } = it;
    checkBalance(`cash of ${it.account}`, { balance, held, unreleased }, own, (o) => o.heldCash);
    const open = own.filter((order) => order.initiator && !isFinal(order));
    demandEqual(`Open orders of ${it.account}`, it.openOrders, open.length);
  }
  for (const it of gateway.holdings.positions.values()) {
    const { account, symbol, held, unreleased, quantity: balance } = it;
    const own = live.filter((order) => order.account === account && order.symbol === symbol);
    checkBalance(
      `${symbol} of ${account}`,
      { balance, held, unreleased },
      own,
      (o) => o.heldShares,
    );
  }
}

export function dayValueAddsUp({ gateway }: World): void {
  const { orders } = gateway;
  for (const { account, dayValue, valueDay } of gateway.holdings.accounts.values()) {
    const own = orders.filter((order) => order.account === account && order.day === valueDay);
    const value = sum(own, ({ heldValue }) => heldValue);
    demandEqual(`Day value of ${account}`, dayValue, value);
  }
}
