import type { Order } from '#client';
import { dong, whole } from '../i18n/format.js';

/** What these orders hold between them: "26,589,825 ₫ + 1,000 SHS". */
export function describeHolds(orders: readonly Order[]): string {
  const cash = orders.reduce((sum, { hold }) => sum + hold.cash, 0);
  const shares = new Map<string, number>();
  for (const { symbol, hold } of orders) {
    if (hold.shares > 0) shares.set(symbol, (shares.get(symbol) ?? 0) + hold.shares);
  }
  const parts = [...shares].map(([symbol, quantity]) => `${whole(quantity)} ${symbol}`);
  return (cash > 0 ? [dong(cash), ...parts] : parts).join(' + ');
}
