import { isNothing } from './cells.js';
import { SYMBOL_HEADERS } from './instrument-words.js';
import { layoutOf, type FieldSpec, type UnusedColumn } from './layout.js';
import { anyOf } from './text.js';

const FIELDS = {
  symbol: { headers: `${SYMBOL_HEADERS}, Mã trái phiếu, Mã TP, Mã CCQ`, vague: 'code, Mã' },
  exDate: {
    headers: `ex right date, ex rights date, ex dividend date, GDKHQ, Ngày GDKHQ,
      Ngày giao dịch không hưởng quyền`,
  },
  recordDate: { headers: 'ĐKCC, Ngày ĐKCC, Ngày đăng ký cuối cùng, Ngày chốt danh sách' },
  cash: {
    headers: `per share, cash per share, cash dividend, dividend per share, coupon, Cổ tức tiền,
      Cổ tức bằng tiền, Cổ tức tiền mặt, Lãi trái phiếu`,
    holds: 'price',
  },
  payDate: {
    headers: 'payment date, payout date, Ngày thanh toán, Ngày chi trả, Ngày trả',
    vague: 'Ngày thực hiện',
  },
  stockDividend: {
    headers: 'shares ratio, new shares, Cổ tức cổ phiếu, Cổ tức bằng cổ phiếu, Cổ tức CP',
  },
  bonus: { headers: 'bonus shares, bonus ratio, Cổ phiếu thưởng, CP thưởng, Thưởng cổ phiếu' },
  tradableOn: {
    headers: 'shares tradable on, tradable date, Ngày giao dịch bổ sung, Ngày cổ phiếu về',
  },
  rights: { headers: 'rights ratio, rights issue, Quyền mua, Tỷ lệ quyền mua' },
  rightsPrice: {
    headers: 'subscription price, issue price, Giá phát hành, Giá mua',
    holds: 'money',
  },
  rightsUntil: {
    headers: 'until, subscribe by, subscription deadline, Hạn đăng ký, Hạn đăng ký mua',
  },
  rightsTradableOn: { headers: 'Ngày giao dịch cổ phiếu mua' },
  split: { headers: 'split ratio, Tách gộp, Chia tách, Tỷ lệ tách gộp' },
  rename: { headers: 'new symbol, Mã mới, Mã CK mới' },
  delist: { headers: 'delisting, Hủy niêm yết' },
  note: { headers: 'notes, description, Ghi chú, Nội dung, Diễn giải', several: 'first' },
} satisfies Record<string, FieldSpec>;

export type ActionField = keyof typeof FIELDS;

const TERMS = anyOf(`ratio, rate, cash, dividend, bonus, rights?, split, ty le, ti le, tien, co tuc,
  thuong, quyen mua, status, trang thai`);
const RATIO = /^[\d.,]+ ?(: ?[\d.,]+|%)$/;

/** A part of an action that went unread would be a dividend that nobody is paid. */
function watch({ words }: UnusedColumn<ActionField>) {
  return TERMS.test(words)
    ? (text: string) => !isNothing(text)
    : (text: string) => RATIO.test(text);
}

export const ACTION_LAYOUT = layoutOf<ActionField>({
  key: 'symbol',
  keyExamples: 'symbol, ticker, Mã CK',
  fields: FIELDS,
  watch,
});
