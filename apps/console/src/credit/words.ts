import type { Credit, Debt } from '#client';
import type { Pair } from '../i18n/locale.js';

export type CreditCall = NonNullable<Credit['call']>;

export const DEBT_WORDS: Record<Debt['kind'], Pair> = {
  LOAN: ['Margin loan', 'Vay ký quỹ'],
  ADVANCE: ['Advance', 'Ứng trước'],
  UNFUNDED: ['Unfunded', 'Mua chưa đủ tiền'],
};

export const FORCED_SALE_WORDS: Record<NonNullable<CreditCall['forcedSale']>, Pair> = {
  UNCURED: ['The call was not met in time', 'Quá hạn bổ sung tài sản'],
  SALE_LEVEL: ['The ratio is below the level for a sale', 'Tỷ lệ dưới ngưỡng xử lý'],
  OVERDUE: ['A loan is overdue', 'Có khoản vay quá hạn'],
};
