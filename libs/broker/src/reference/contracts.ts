import { isFuture, PRODUCTS, readContractCode, type Instrument } from '#market';
import type { FieldFault } from './change.js';

/** In dong. Up to here the largest position's value is an exact number. */
export const MAX_CONTRACT_VALUE = 1e10;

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
  if (kind === instrument.kind) return null;
  return { field: 'kind', detail: { en: `must be ${kind}`, vi: `phải là ${kind}` } };
}
