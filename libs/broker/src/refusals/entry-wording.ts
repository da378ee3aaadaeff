import type { EntryReasons } from '../records/entry.js';
import type { Text } from './language.js';

/** What statements and reports call each reason for a ledger entry. */
export const ENTRY_WORDING: Record<keyof EntryReasons, Text> = {
  TRANSFER: { en: 'Transfer', vi: 'Nộp, rút' },
  TRADE: { en: 'Trade', vi: 'Khớp lệnh' },
  SETTLEMENT: { en: 'Settlement', vi: 'Thanh toán bù trừ' },
  FUTURES_TRADE: { en: 'Futures trade', vi: 'Khớp lệnh phái sinh' },
  MARK: { en: 'Daily marking', vi: 'Lãi, lỗ vị thế hằng ngày' },
  EXPIRY: { en: "Future's expiry", vi: 'Đáo hạn hợp đồng tương lai' },
  COLLATERAL_FEE: { en: 'Collateral fee', vi: 'Phí quản lý tài sản ký quỹ' },
};
