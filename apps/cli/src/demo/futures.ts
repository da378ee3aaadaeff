import {
  hasExpired,
  krxCode,
  olderCode,
  PRODUCTS,
  type Contract,
  type Day,
  type Underlying,
} from '#market';
import { attempt, type DemoApi } from './api.js';
import type { DemoInstrument } from './catalogue.js';

/** How many expiries of each are listed. The prices and the bond's margin are illustrations. */
const SERIES = [
  { underlying: 'VN30', expiries: 2, reference: 1955.7 },
  { underlying: 'VN100', expiries: 1, reference: 1850.2 },
  { underlying: 'GB05', expiries: 1, reference: 105_595, initialMarginPpm: 25_000 },
] as const;

function nearest(underlying: Underlying, count: number, today: Day): Contract[] {
  const contracts: Contract[] = [];
  const thisYear = Number(today.slice(0, 4));
  const { monthsApart } = PRODUCTS[underlying];
  for (let months = monthsApart - 1; contracts.length < count; months += monthsApart) {
    const contract = {
      underlying,
      year: thisYear + Math.floor(months / 12),
      month: (months % 12) + 1,
    };
    if (!hasExpired(krxCode(contract), today)) contracts.push(contract);
  }
  return contracts;
}

export function contractsOn(today: Day): DemoInstrument[] {
  return SERIES.flatMap(({ underlying, expiries, ...terms }) =>
    nearest(underlying, expiries, today).map((contract) => ({
      symbol: krxCode(contract),
      name: `Hợp đồng tương lai ${olderCode(contract)}`,
      venue: 'HNX',
      kind: PRODUCTS[underlying].kind,
      ...terms,
    })),
  );
}

/** Does ops' part: lists contracts as their turn comes, and ends those that have expired. */
export async function tendContracts(api: DemoApi, today: Day): Promise<DemoInstrument[]> {
  const kinds = ['INDEX_FUTURE', 'BOND_FUTURE'] as const;
  const lists = kinds.map((kind) => api.all('/v1/instruments', { query: { kind } }));
  const listed = (await Promise.all(lists)).flat();
  const current = contractsOn(today);
  const missing = current.filter(({ symbol }) => !listed.some((it) => it.symbol === symbol));
  if (missing.length > 0) await api.post('/v1/admin/instruments', { body: missing });
  for (const { symbol, contract, reference: price } of listed) {
    if (!contract?.expired || contract.finalPrice !== null || price === null) continue;
    const input = { path: { symbol }, body: { price } };
    await attempt(api.post('/v1/admin/instruments/{symbol}/final-price', input));
  }
  return current;
}
