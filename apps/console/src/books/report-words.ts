import { ENTRY_WORDING } from '#broker';
import type { Schemas } from '#client';
import type { Pair } from '../i18n/locale.js';
import { HOLDER_WORDS } from '../i18n/words.js';

export const REPORT_WORDS: Record<Schemas['Report']['name'], Pair> = {
  settlement: ['Settlement', 'Thanh toán'],
  fees: ['Fees', 'Phí'],
  tax: ['Tax withheld', 'Thuế khấu trừ'],
  balances: ['Balances', 'Số dư'],
  transfers: ['Transfers', 'Nộp, rút'],
};

/** For columns and totals. One that is missing shows under its name in the API. */
export const FIELD_WORDS: Partial<Record<string, Pair>> = {
  id: ['No.', 'Số hiệu'],
  at: ['Time', 'Thời gian'],
  account: ['Account', 'Tài khoản'],
  name: ['Name', 'Tên khách hàng'],
  holder: ['Holder', 'Loại'],
  taxCode: ['Tax code', 'Mã số thuế'],
  reason: ['Reason', 'Nghiệp vụ'],
  amount: ['Amount', 'Giá trị'],
  symbol: ['Symbol', 'Mã CK'],
  tradeDay: ['Trade day', 'Ngày giao dịch'],
  bought: ['Bought', 'KL mua'],
  sold: ['Sold', 'KL bán'],
  netQuantity: ['Net quantity', 'KL ròng'],
  payable: ['Payable', 'Phải trả'],
  receivable: ['Receivable', 'Được nhận'],
  netCash: ['Net cash', 'Tiền ròng'],
  ledger: ['In the ledger', 'Theo sổ cái'],
  asset: ['Asset', 'Tài sản'],
  settled: ['Settled', 'Số dư'],
  incoming: ['Incoming', 'Chờ về'],
  collateral: ['Collateral', 'Ký quỹ'],
  debt: ['Futures debt', 'Nợ phái sinh'],
  borrowed: ['Borrowed', 'Dư nợ vay'],
  book: ['Book', 'Sổ'],
  reference: ['Reference', 'Số tham chiếu'],
  note: ['Note', 'Ghi chú'],
  reversedAt: ['Reversed', 'Đã đảo lúc'],
  cashIn: ['Cash in', 'Tiền nộp'],
  cashOut: ['Cash out', 'Tiền rút'],
};

/** For the columns whose values are codes. */
export const VALUE_WORDS: Partial<Record<string, Partial<Record<string, Pair>>>> = {
  reason: Object.fromEntries(
    Object.entries(ENTRY_WORDING).map(([reason, { en, vi }]) => [reason, [en, vi] as const]),
  ),
  holder: HOLDER_WORDS,
  asset: { cash: ['Cash', 'Tiền'] },
  book: { SETTLED: ['Settled', 'Số dư'], COLLATERAL: ['Collateral', 'Ký quỹ'] },
};
