import {
  contractOf,
  isFuture,
  lastTradingDay,
  multiplierOf,
  PRODUCTS,
  readContractCode,
  segmentOf,
  type Instrument,
} from '#market';
import type { FieldFault } from '../reference-data.js';
import type { Text } from '../wording.js';
import type { Moment } from './collateral.js';

/** In dong. Up to here the largest position's value is an exact number. */
const MAX_CONTRACT_VALUE = 1e10;
/** An index's value has two decimals, though its future trades in tenths. */
const FINAL_PRICE_SCALE = 100;
/** A final price further than this from the reference is taken for a slip. */
const FINAL_PRICE_PERCENT = 20;

const FAULTS = {
  NO_CODE: {
    en: 'is not a contract code, such as 41I1G2000 or VN30F2602',
    vi: 'không phải mã hợp đồng, ví dụ 41I1G2000 hoặc VN30F2602',
  },
  SPREAD: {
    en: 'is a spread, and spreads are not traded',
    vi: 'là mã spread, không được giao dịch',
  },
  NO_FUTURE: { en: 'is given only for a future', vi: 'chỉ dùng cho hợp đồng tương lai' },
  TOO_HIGH: { en: 'is too high for a future', vi: 'quá cao với hợp đồng tương lai' },
};

/** What a future's code says must agree with what it is listed as. */
export function checkContract(instrument: Instrument): FieldFault | null {
  if (!isFuture(instrument)) {
    const hasRate = instrument.initialMarginPpm !== null;
    return hasRate ? { field: 'initialMarginPpm', detail: FAULTS.NO_FUTURE } : null;
  }
  const contract = readContractCode(instrument.symbol);
  if (!contract) return { field: 'symbol', detail: FAULTS.NO_CODE };
  if (contract.secondLeg) return { field: 'symbol', detail: FAULTS.SPREAD };
  const { kind } = PRODUCTS[contract.underlying];
  if (kind !== instrument.kind) {
    return { field: 'kind', detail: { en: `must be ${kind}`, vi: `phải là ${kind}` } };
  }
  const value = (instrument.reference ?? 0) * segmentOf(instrument).unitValue;
  return value > MAX_CONTRACT_VALUE ? { field: 'reference', detail: FAULTS.TOO_HIGH } : null;
}

/** What one contract is worth at a quoted price, in dong. */
export function contractValue(instrument: Instrument, price: number): number {
  return Math.round(price * multiplierOf(segmentOf(instrument)));
}

export function checkFinalPrice(instrument: Instrument, price: number): Text | null {
  if (Math.round(price * FINAL_PRICE_SCALE) / FINAL_PRICE_SCALE !== price) {
    return { en: 'has more than two decimals', vi: 'có quá hai chữ số thập phân' };
  }
  const value = contractValue(instrument, price);
  if (value > MAX_CONTRACT_VALUE) return FAULTS.TOO_HIGH;
  if (instrument.reference === null) return null;
  const reference = instrument.reference * segmentOf(instrument).unitValue;
  if (Math.abs(value - reference) * 100 <= reference * FINAL_PRICE_PERCENT) return null;
  return {
    en: `is more than ${FINAL_PRICE_PERCENT}% away from the reference`,
    vi: `lệch quá ${FINAL_PRICE_PERCENT}% so với giá tham chiếu`,
  };
}

/** It is taken from the last day on, and can be corrected until that day ends and it is used. */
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
    en: `${symbol} has been settled at another final price.`,
    vi: `${symbol} đã được thanh toán theo một giá cuối cùng khác.`,
  };
}
