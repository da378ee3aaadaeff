import { formatInstant } from '#market';
import type { Language } from './language.js';
import type { Refusal, Violation } from './refusals.js';
import { describe } from './wording.js';

/** A violation as clients see it: a sentence beside its limit and nearest valid values. */
export interface Explanation {
  code: string;
  detail: string;
  [fact: string]: unknown;
}

function withQuotedPrices(violation: Violation, quote: (units: number) => number): Violation {
  if (violation.code !== 'INVALID_TICK' && violation.code !== 'PRICE_OUT_OF_BAND') return violation;
  const prices = { price: quote(violation.price), nearest: violation.nearest.map(quote) };
  if (violation.code === 'INVALID_TICK')
    return { ...violation, ...prices, tick: quote(violation.tick) };
  const limits = { ceiling: quote(violation.ceiling), floor: quote(violation.floor) };
  return { ...violation, ...prices, ...limits, limit: quote(violation.limit) };
}

/** The grid that a quantity or a price missed is its `limit`, so that every refusal reads alike. */
function limitOf(violation: Violation): { limit?: number } {
  if (violation.code === 'INVALID_LOT') return { limit: violation.lot };
  return violation.code === 'INVALID_TICK' ? { limit: violation.tick } : {};
}

interface Quoter {
  quoted(symbol: string, units: number): number;
}

export function explain(refusal: Refusal, rulebook: Quoter, language: Language): Explanation[] {
  const { symbol } = refusal;
  const quote = (units: number) => (symbol === null ? units : rulebook.quoted(symbol, units));
  return refusal.violations.map((found) => {
    const violation = withQuotedPrices(found, quote);
    const { code, ...facts } = violation;
    const until = 'until' in violation && { until: formatInstant(violation.until) };
    const detail = describe(violation, language);
    return { code, detail, ...facts, ...limitOf(violation), ...until };
  });
}
