import type { Calendar } from './calendar.js';
import { Fraction } from './fractions.js';
import type { Day } from './time.js';

/** In trading days, counted from a warrant's expiry. */
const LAST_DAY = -2;
const PAYDAY = 5;
/** How many of the underlying's closes make the settlement price. */
export const SETTLEMENT_CLOSES = 5;

export function warrantLastDay(calendar: Calendar, expiry: Day): Day {
  return calendar.shift(expiry, LAST_DAY);
}

export function warrantPayday(calendar: Calendar, expiry: Day): Day {
  return calendar.shift(expiry, PAYDAY);
}

export interface WarrantTerms {
  strike: number | null;
  ratio: number | null;
}

/** An underlying's reference on its ex-date, and what that would have been. */
export interface Repricing {
  before: number;
  reference: number;
}

export function adjustWarrant(
  { strike, ratio }: WarrantTerms,
  { before, reference }: Repricing,
): WarrantTerms {
  const factor = Fraction.of(reference, before);
  return {
    strike: strike === null ? null : Math.max(1, Fraction.of(strike).times(factor).round()),
    ratio: ratio === null ? null : Fraction.decimal(ratio).times(factor).toDecimal(),
  };
}

/** A close from before an ex-date, in the terms that hold after it. */
export function adjustClose(close: number, { before, reference }: Repricing): number {
  return Fraction.decimal(close).times(Fraction.of(reference, before)).toDecimal();
}

/** The mean of the closes before expiry, to the dong; null if too few are known. */
export function warrantSettlementPrice(closes: readonly number[]): number | null {
  if (closes.length < SETTLEMENT_CLOSES) return null;
  const last = closes.slice(-SETTLEMENT_CLOSES).map((close) => Fraction.decimal(close));
  const total = last.reduce((sum, close) => sum.plus(close));
  return total.over(Fraction.of(SETTLEMENT_CLOSES)).round();
}
