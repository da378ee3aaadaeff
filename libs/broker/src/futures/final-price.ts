import {
  contractOf,
  isExpired,
  lastTradingDay,
  multiplierOf,
  segmentOf,
  type Instrument,
} from '#market';
import { MAX_CONTRACT_VALUE } from '../reference/contracts.js';
import type { Moment } from '../reference/rulebook.js';
import type { Text } from '../refusals/language.js';

/** An index's value has two decimals, though its future trades in tenths. */
const FINAL_PRICE_SCALE = 100;
/** A final price further than this from both the reference and the last settlement is taken for a slip. */
const FINAL_PRICE_PERCENT = 20;

const TOO_HIGH = { en: 'is too high for a future', vi: 'quá cao với hợp đồng tương lai' };

/** What one contract is worth at a quoted price, in dong. */
export function contractValue(instrument: Instrument, price: number): number {
  return Math.round(price * multiplierOf(segmentOf(instrument)));
}

export function checkFinalPrice(instrument: Instrument, price: number): Text | null {
  if (Math.round(price * FINAL_PRICE_SCALE) / FINAL_PRICE_SCALE !== price) {
    return { en: 'has more than two decimals', vi: 'có quá hai chữ số thập phân' };
  }
  const value = contractValue(instrument, price);
  if (value > MAX_CONTRACT_VALUE) return TOO_HIGH;
  const known = [instrument.reference, instrument.settlementPrice].filter((it) => it !== null);
  const isNear = (units: number) => {
    const base = units * segmentOf(instrument).unitValue;
    return Math.abs(value - base) * 100 <= base * FINAL_PRICE_PERCENT;
  };
  if (known.length === 0 || known.some(isNear)) return null;
  return {
    en: `is more than ${FINAL_PRICE_PERCENT}% away from the reference`,
    vi: `lệch quá ${FINAL_PRICE_PERCENT}% so với giá tham chiếu`,
  };
}

/** Whether positions have been closed at its final price. */
export function isFinalPriceUsed(
  { symbol, finalValue }: Instrument,
  { rulebook, now }: Moment,
): boolean {
  return (
    finalValue !== null && isExpired(rulebook.listing(symbol), rulebook.calendar.tradingDayAt(now))
  );
}

/** It is taken from the last day on, and can simply be replaced until that day ends and it is used. */
export function whyNoFinalPrice(
  instrument: Instrument,
  price: number,
  moment: Moment,
): Text | null {
  const { symbol, finalValue } = instrument;
  const { calendar } = moment.rulebook;
  const today = calendar.tradingDayAt(moment.now).day;
  const lastDay = lastTradingDay(contractOf(symbol, today), calendar);
  if (today < lastDay) {
    return {
      en: `${symbol} trades until ${lastDay}, and has no final price before then.`,
      vi: `${symbol} giao dịch đến ${lastDay}, trước đó chưa có giá thanh toán cuối cùng.`,
    };
  }
  if (today === lastDay || finalValue === null) return null;
  if (finalValue === contractValue(instrument, price)) return null;
  return {
    en: `${symbol} has been settled at another final price. Give a reason to correct that.`,
    vi: `${symbol} đã được thanh toán theo một giá cuối cùng khác. Hãy nêu lý do (reason) để điều chỉnh.`,
  };
}
