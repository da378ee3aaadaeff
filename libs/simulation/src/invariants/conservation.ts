import { CASH } from '#broker';
import { isFuture } from '#market';
import { demandEqual, sum } from '../breach.js';
import { CLIENTS, INSTRUMENTS } from '../cast.js';
import type { World } from '../world.js';

/** Half up, worked out here again so that a fault in the broker's own rounding shows. */
function charge(value: number, ppm: number): number {
  return value === 0 ? 0 : Number((2n * BigInt(value) * BigInt(ppm) + 1_000_000n) / 2_000_000n);
}

export function cashIsConserved({ gateway, tally }: World): void {
  const traded = gateway.orders.filter(
    (it) =>
      it.filled > 0 &&
      it.type !== 'ADVERTISEMENT' &&
      !isFuture(gateway.rulebook.listing(it.symbol)),
  );
  for (const { account, cash, incoming, street } of gateway.holdings.accounts.values()) {
    if (street) continue;
    const charges = sum(
      traded.filter((order) => order.account === account),
      (it) => charge(it.filledValue, it.feePpm) + charge(it.filledValue, it.taxPpm),
    );
    demandEqual(`Cash of ${account}`, cash + incoming, tally.owned.of(account, CASH) - charges);
  }
}

export function sharesAreConserved({ gateway, tally }: World): void {
  for (const { account } of CLIENTS) {
    for (const { symbol } of INSTRUMENTS) {
      const { quantity = 0, incoming = 0 } = gateway.holdings.position(account, symbol) ?? {};
      demandEqual(`${symbol} of ${account}`, quantity + incoming, tally.owned.of(account, symbol));
    }
  }
}

export function ledgerGivesBalances({ gateway: { holdings }, tally: { booked } }: World): void {
  const check = (account: string, asset: string, settled: number, incoming: number) => {
    demandEqual(`Settled ${asset} of ${account}`, settled, booked.SETTLED.of(account, asset));
    demandEqual(`Incoming ${asset} of ${account}`, incoming, booked.INCOMING.of(account, asset));
  };
  for (const it of holdings.accounts.values()) check(it.account, CASH, it.cash, it.incoming);
  for (const it of holdings.positions.values()) {
    check(it.account, it.symbol, it.quantity, it.incoming);
  }
}

export function settlementIsOnTime({ gateway }: World): void {
  const { day: today } = gateway.rulebook.calendar.tradingDayAt(gateway.now);
  for (const { account, symbol, incoming, unsettled } of gateway.holdings.positions.values()) {
    const awaited = unsettled.filter(({ day }) => gateway.rulebook.settlesOn(symbol, day) >= today);
    const quantity = sum(awaited, (it) => it.quantity);
    demandEqual(`Unsettled ${symbol} of ${account}`, incoming, quantity);
  }
}
