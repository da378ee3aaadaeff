import { CASH } from '#broker';
import { demandEqual, sum } from '../breach.js';
import type { World } from '../world.js';
import type { Dossier } from './dossier.js';

/** Half up, worked out here again so that a fault in the broker's own rounding shows. */
export function charge(value: number, ppm: number): number {
  return ppm === 0 ? 0 : Number((2n * BigInt(value) * BigInt(ppm) + 1_000_000n) / 2_000_000n);
}

export function cashIsConserved({ account: it, orders }: Dossier, { tally }: World): void {
  const { account, cash, incoming, receivable, street } = it;
  if (street) return;
  const traded = orders.filter(
    ({ filled, type, symbol }) =>
      filled > 0 && type !== 'ADVERTISEMENT' && !tally.contracts.has(symbol),
  );
  const charges = sum(
    traded,
    ({ filledValue, feePpm, taxPpm }) => charge(filledValue, feePpm) + charge(filledValue, taxPpm),
  );
  const debts = sum(it.credit?.debts ?? [], (debt) => debt.principal + debt.unpaid);
  const money = cash + incoming + receivable - debts;
  demandEqual(`Cash of ${account}`, money, tally.owned.of(account, CASH) - charges);
}

export function sharesAreConserved(dossier: Dossier, { tally, gateway }: World): void {
  const { account, street } = dossier.account;
  if (street) return;
  for (const symbol of gateway.instruments.keys()) {
    if (tally.contracts.has(symbol)) continue;
    const position = dossier.positions.find((it) => it.symbol === symbol);
    const quantity = position ? position.quantity + position.incoming + position.receivable : 0;
    demandEqual(`${symbol} of ${account}`, quantity, tally.owned.of(account, symbol));
  }
}

export function ledgerGivesBalances(dossier: Dossier, { tally: { booked } }: World): void {
  const { account, cash, incoming: proceeds } = dossier.account;
  const check = (asset: string, settled: number, incoming: number) => {
    demandEqual(`Settled ${asset} of ${account}`, settled, booked.SETTLED.of(account, asset));
    demandEqual(`Incoming ${asset} of ${account}`, incoming, booked.INCOMING.of(account, asset));
  };
  check(CASH, cash, proceeds);
  for (const it of dossier.positions) check(it.symbol, it.quantity, it.incoming);
}

export function settlementIsOnTime({ positions, desk: { rulebook, tradingDay } }: Dossier): void {
  for (const { account, symbol, incoming, unsettled } of positions) {
    const awaited = sum(unsettled, ({ day, quantity }) =>
      rulebook.settlesOn(symbol, day) >= tradingDay.day ? quantity : 0,
    );
    demandEqual(`Unsettled ${symbol} of ${account}`, incoming, awaited);
  }
}
