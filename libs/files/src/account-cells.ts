import { ACCOUNT_NUMBER, isValidTaxCode } from '#market';
import { ACCOUNT, CELL } from './causes.js';
import { optional, wordReader } from './cells.js';
import type { Layout } from './header.js';
import { SYMBOL_HEADERS } from './instrument-words.js';
import { wholeReader } from './numbers.js';
import { Unreadable } from './problems.js';
import type { CellReader, Table } from './table.js';
import { codeOf, vocabulary } from './text.js';
import { POWERS } from './units.js';

const HEADERS = vocabulary({
  account: `account number, account no, account id, custody code, custody account,
    Tài khoản, Số tài khoản, Số TK, STK, Mã tài khoản, Số TKCK, Số TK lưu ký, Số tài khoản lưu ký`,
  name: `full name, account name, client name, customer name, holder name,
    Tên, Họ tên, Họ và tên, Tên khách hàng, Tên KH, Tên tài khoản, Chủ tài khoản, Tên nhà đầu tư`,
  holder: `holder type, type, client type, customer type, investor type,
    Loại, Loại hình, Loại khách hàng, Loại KH, Loại nhà đầu tư, Loại NĐT, Đối tượng`,
  taxCode: `tax id, tax number, personal id, MST, Mã số thuế, CCCD, Số CCCD, Số định danh,
    MST/CCCD, CCCD/MST`,
  feePpm: 'fee, fee rate, fee percent, Phí, Phí GD, Phí giao dịch, Tỷ lệ phí, Mức phí',
  cash: `balance, cash balance, opening cash, opening balance,
    Tiền, Tiền mặt, Số tiền, Số dư, Số dư tiền, Số dư tiền mặt, Số dư đầu kỳ, Tiền đầu kỳ`,
  symbol: SYMBOL_HEADERS,
  quantity: 'qty, shares, Số lượng, SL, Khối lượng, KL, Số lượng CK, Số dư CK, Số dư chứng khoán',
});

export type AccountField = NonNullable<ReturnType<typeof HEADERS.get>>;

export const ACCOUNT_LAYOUT: Layout<AccountField> = {
  key: 'account',
  keyExamples: 'account, Số tài khoản',
  fieldNamed: (name) => HEADERS.get(name),
};

const HOLDERS = vocabulary({
  INDIVIDUAL: 'person, personal, retail, CN, Cá nhân, Cá nhân trong nước, Cá nhân nước ngoài',
  INSTITUTION: `institutional, organization, organisation, company, corporate,
    TC, Tổ chức, Doanh nghiệp, Tổ chức trong nước, Tổ chức nước ngoài`,
});

export const readHolder = wordReader(HOLDERS, ['INDIVIDUAL', 'INSTITUTION']);

export const readAccountNumber: CellReader<string> = (text) => {
  const account = codeOf(text).replace(/[ .-]/g, '');
  return ACCOUNT_NUMBER.test(account) ? account : new Unreadable(ACCOUNT.notAnAccount(text));
};

/**
 * A spreadsheet drops the leading zeros of a code that it takes for a number. One is put back only
 * where something vouches for it: a tax code's check digit, or a workbook's cell that holds an
 * 11-digit number, which no code is. In text, 11 digits may as well be a slip of the hand.
 */
export const readTaxCode: CellReader<{ code: string; restored: boolean }> = optional(
  (text, cell) => {
    const code = codeOf(text).replaceAll(' ', '').replace(/\.0$/, '');
    if (/^\d[.,]\d+E\+?\d+$/.test(code)) return new Unreadable(CELL.digitsLost(text));
    if (isValidTaxCode(code)) return { code, restored: false };
    const vouched = /^\d{9}$/.test(code) || typeof cell === 'number';
    if (vouched && isValidTaxCode(`0${code}`)) return { code: `0${code}`, restored: true };
    return new Unreadable(ACCOUNT.badTaxCode(text));
  },
);

const readPpm = wholeReader();
const readPercent = wholeReader({ power: 4 });

/** 0.15 may be per cent, and 0.0015 a fraction or what a workbook shows as 0.15%. */
export function feeReader(table: Table<AccountField>): CellReader<number> {
  const name = table.nameOf('feePpm');
  const inPpm = name === 'feeppm' || table.unitOf('feePpm') === 'ppm';
  const inPercent = name === 'feepercent' || table.unitOf('feePpm') === 'percent';
  return optional((text, cell) => {
    if (text.endsWith('%')) return readPercent(text.slice(0, -1).trim(), cell);
    if (inPpm) return readPpm(text, cell);
    const mayBeFraction = typeof cell === 'number' && cell > 0 && cell <= 0.01;
    if (inPercent && !mayBeFraction) return readPercent(text, cell);
    return text === '0' ? 0 : new Unreadable(ACCOUNT.feeUnclear(text));
  });
}

/** A dash is an accountant's zero; any other word in place of a balance is refused. */
export function balanceReader(
  table: Table<AccountField>,
  field: 'cash' | 'quantity',
): CellReader<number> {
  const unit = field === 'cash' ? table.moneyUnitOf(field) : table.unitOf(field);
  const power = unit && POWERS[unit];
  const neighbours = table.textsOf(field);
  const whole = wholeReader({ power, neighbours, exact: true, large: true });
  return (text, cell) => (/^[-–—]$/.test(text) ? 0 : whole(text, cell));
}
