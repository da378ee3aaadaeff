import type { Body, ConditionalOrder, Side } from '#client';
import type { Kind } from '#market';
import { parseWhole } from '../i18n/format.js';
import { parsePrice } from '../market/prices.js';

export type ConditionalRequest = Body<'post', '/v1/accounts/{account}/conditional-orders'>;

/** A conditional order's terms, as they are typed. */
export const BLANK_CONDITION = {
  kind: 'STOP' as ConditionalOrder['kind'],
  /** If it is null, a sell stops on a fall and a buy on a rise. */
  when: null as '>=' | '<=' | null,
  type: 'LO' as 'LO' | 'MTL',
  quantity: '',
  price: '',
  stopPrice: '',
  stopOrderPrice: '',
  /** A price, or a percentage with its sign. */
  trail: '',
  offset: '',
  until: '',
};

export type Condition = typeof BLANK_CONDITION;

export function whenOf({ when }: Condition, side: Side): '>=' | '<=' {
  return when ?? (side === 'BUY' ? '>=' : '<=');
}

function parseTrail(text: string, kind: Kind) {
  const percent = /^(\d{1,2}(?:[.,]\d{1,4})?) ?%$/.exec(text.trim())?.[1];
  if (percent) return { trailPpm: Math.round(Number(percent.replace(',', '.')) * 10_000) };
  const trail = parsePrice(text, kind);
  return trail === null ? null : { trail };
}

/** Null while something that this kind needs is missing or cannot be read. */
export function requestOf(
  typed: Condition,
  order: { symbol: string; side: Side; margin?: boolean },
  priced: Kind,
): ConditionalRequest | null {
  const quantity = parseWhole(typed.quantity);
  if (!quantity) return null;
  const common = { ...order, quantity };
  const price = parsePrice(typed.price, priced);
  const stopPrice = parsePrice(typed.stopPrice, priced);
  const until = typed.until || undefined;
  const { kind, type } = typed;
  switch (kind) {
    case 'STOP': {
      if (!stopPrice || (type === 'LO' && !price)) return null;
      const when = whenOf(typed, order.side);
      return { kind, ...common, stopPrice, when, type, price: type === 'LO' ? price : null, until };
    }
    case 'TRAILING_STOP': {
      const trail = parseTrail(typed.trail, priced);
      const offset = /^[\s0.,]*$/.test(typed.offset) ? 0 : parsePrice(typed.offset, priced);
      return trail && offset !== null ? { kind, ...common, ...trail, offset, until } : null;
    }
    case 'OCO': {
      const stopOrderPrice = parsePrice(typed.stopOrderPrice, priced);
      if (!price || !stopPrice || !stopOrderPrice) return null;
      return { kind, ...common, price, stopPrice, stopOrderPrice };
    }
    case 'MULTI_DAY':
      return price && until ? { kind, ...common, price, until } : null;
  }
}
