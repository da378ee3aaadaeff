import { formatInstant, type Day, type Side } from '#market';
import type { Rulebook } from '../reference/rulebook.js';

export const CONDITIONAL_KINDS = ['STOP', 'TRAILING_STOP', 'OCO', 'MULTI_DAY'] as const;
export const CONDITIONAL_STATUSES = [
  'ARMED',
  'TRIGGERED',
  'CANCELLED',
  'EXPIRED',
  'FAILED',
] as const;
export const MAX_CONDITIONAL_DAYS = 30;
export const MAX_ARMED_PER_ACCOUNT = 200;

export type ConditionalKind = (typeof CONDITIONAL_KINDS)[number];
export type ConditionalStatus = (typeof CONDITIONAL_STATUSES)[number];

/** An instruction that waits at the broker and holds nothing. Its prices are in units. */
export interface Conditional {
  id: number;
  account: string;
  kind: ConditionalKind;
  symbol: string;
  side: Side;
  quantity: number;
  margin: boolean;
  /** The type of the order that a stop sends. */
  type: 'LO' | 'MTL';
  price: number | null;
  /** A trailing stop moves with the market. */
  stopPrice: number | null;
  when: '>=' | '<=' | null;
  stopOrderPrice: number | null;
  trail: number | null;
  trailPpm: number | null;
  offset: number | null;
  until: Day;
  /** An instant within its last day, from which matches no longer count. */
  expiresAt: number | null;
  status: ConditionalStatus;
  /** Why it ended. On one that is still armed: why it is about to be cancelled. */
  reason: string | null;
  /** Every order that it has sent, and their replacements. */
  orders: number[];
  /** The order that has yet to end or, after the trigger, has yet to leave the broker. */
  working: number | null;
  /** The quantity filled by its orders that have ended. */
  filled: number;
  /** For a multi-day order: the last day that it has dealt with. */
  sentOn: Day | null;
  /** The match that touched the stop. An OCO stays armed after it, until its limit order has ended. */
  touchedAt: number | null;
  /** A match at or past one of these concerns it, and no other does. */
  wakeAbove: number | null;
  wakeBelow: number | null;
  /** The report offset up to which it has seen the matches, which makes seeing them again harmless. */
  seen: number;
  createdAt: number;
  updatedAt: number;
}

export function conditionalView(conditional: Conditional, rulebook: Rulebook) {
  const { account, kind, symbol, side, quantity, margin, type, when, trailPpm } = conditional;
  const quoted = (units: number | null) => (units === null ? null : rulebook.quoted(symbol, units));
  return {
    id: String(conditional.id),
    account,
    kind,
    symbol,
    side,
    quantity,
    margin,
    type,
    price: quoted(conditional.price),
    stopPrice: quoted(conditional.stopPrice),
    when,
    stopOrderPrice: quoted(conditional.stopOrderPrice),
    trail: quoted(conditional.trail),
    trailPpm,
    offset: quoted(conditional.offset),
    until: conditional.until,
    expiresAt: conditional.expiresAt === null ? null : formatInstant(conditional.expiresAt),
    status: conditional.status,
    reason: conditional.reason,
    triggerPrice: quoted(conditional.touchedAt),
    orders: conditional.orders.map(String),
    createdAt: formatInstant(conditional.createdAt),
    updatedAt: formatInstant(conditional.updatedAt),
  };
}

export type ConditionalView = ReturnType<typeof conditionalView>;

declare module '../desk/events.js' {
  interface EventData {
    'conditional-order': ConditionalView;
  }
}
