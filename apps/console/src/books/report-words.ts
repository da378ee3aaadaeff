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

/** What can be a transfer, or bring a fee or a tax. */
const REASON_WORDS: Record<string, Pair> = {
  TRANSFER: ['Transfer', 'Nộp, rút'],
  REVERSAL: ['Reversal', 'Đảo bút toán'],
  REBOOKING: ['Rebooking', 'Ghi lại bút toán'],
  RESTATEMENT: ['Difference after a correction', 'Chênh lệch sau điều chỉnh'],
  BUY_IN: ['Buy-in', 'Mua bù'],
  COLLATERAL_MOVE: ['Collateral move', 'Chuyển ký quỹ'],
  TRADE: ['Trade', 'Khớp lệnh'],
  ANNULMENT: ['Annulled trade', 'Hủy giao dịch'],
  TRADE_MOVE: ['Moved trade', 'Chuyển giao dịch'],
  FUTURES_TRADE: ['Futures trade', 'Khớp lệnh phái sinh'],
  EXPIRY: ["Future's expiry", 'Đáo hạn phái sinh'],
  FINAL_PRICE_CORRECTION: ['Corrected final price', 'Điều chỉnh giá cuối cùng'],
  COLLATERAL_FEE: ['Collateral fee', 'Phí quản lý ký quỹ'],
  ADVANCE: ['Advance', 'Ứng trước'],
  ADVANCE_FEE: ['Fee for an advance', 'Phí ứng trước'],
  INTEREST: ['Interest', 'Lãi vay'],
  WAIVER: ['Interest waived', 'Miễn, giảm lãi'],
  ADJUSTMENT: ['Adjustment', 'Điều chỉnh'],
  DIVIDEND: ['Cash dividend', 'Cổ tức bằng tiền'],
  COUPON: ['Coupon', 'Lãi trái phiếu'],
  NEW_SHARES: ['New shares', 'Cổ phiếu mới'],
  WARRANT_EXPIRY: ["Warrant's expiry", 'Đáo hạn chứng quyền'],
  ACTION_WITHDRAWN: ['Action withdrawn', 'Hủy sự kiện quyền'],
};

/** For the columns whose values are codes. */
export const VALUE_WORDS: Partial<Record<string, Partial<Record<string, Pair>>>> = {
  reason: REASON_WORDS,
  holder: HOLDER_WORDS,
  asset: { cash: ['Cash', 'Tiền'] },
  book: { SETTLED: ['Settled', 'Số dư'], COLLATERAL: ['Collateral', 'Ký quỹ'] },
};
