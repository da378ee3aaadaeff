import { PRODUCTS, readContractCode, type Kind, type Venue } from '#market';
import { isNoValue } from './cells.js';
import type { Layout } from './header.js';
import { isFigure } from './numbers.js';
import { vocabulary } from './text.js';

export const SYMBOL_HEADERS = `ticker, stock symbol, stock code, security code, sec code,
  Mã CK, Mã CP, Mã chứng khoán, Mã cổ phiếu`;

const HEADERS = vocabulary({
  symbol: `${SYMBOL_HEADERS}, code, Mã, Mã CW, Mã chứng quyền, Mã trái phiếu, Mã CCQ`,
  venue: `exchange, exchange code, market, board, com group code, group code,
    Sàn GD, Sàn giao dịch, Sàn niêm yết, Sàn CK, Mã sàn, Thị trường`,
  kind: `type, stock type, security type, sec type, instrument type, asset type,
    Loại, Loại CK, Loại chứng khoán, Loại hình`,
  name: `organ name, company, company name, company name vi, stock name, security name, full name,
    en organ name, Tên, Tên công ty, Tên CK, Tên chứng khoán, Tên doanh nghiệp, Tên tổ chức,
    Tên TCPH, Tên tổ chức phát hành, Tên tổ chức niêm yết, Tên đầy đủ, Công ty`,
  reference: `ref, ref price, reference price, price reference, basic price,
    TC, Giá TC, Tham chiếu, Giá tham chiếu, T.Chiếu`,
  ceiling: 'ceil, ceiling price, ceil price, price ceiling, ceiling value, Trần, Giá trần',
  floor: 'floor price, price floor, floor value, Sàn, Giá sàn',
  status: 'trading status, Trạng thái, Trạng thái GD, Trạng thái giao dịch, Tình trạng',
  delisted: 'is delisted',
  firstDay: 'is first day, Ngày đầu, Phiên đầu, Chào sàn',
  foreignRoom: `room, current room, remaining room, foreign current room, foreign remaining,
    remain foreign qtty, Room NN, Room ngoại, Room nước ngoài, Room còn lại, Room NN còn lại`,
  underlying: 'underlying symbol, CKCS, Mã CKCS, CK cơ sở, Chứng khoán cơ sở, Mã cơ sở',
  ratio: 'exercise ratio, conversion ratio, TLCĐ, Tỷ lệ CĐ, Tỷ lệ chuyển đổi, Tỉ lệ chuyển đổi',
  initialMargin: `initial margin rate, im, im rate, margin rate,
    Ký quỹ ban đầu, Tỷ lệ ký quỹ, Tỷ lệ ký quỹ ban đầu`,
  effective: 'effective date, effective from, Hiệu lực, Ngày hiệu lực, Ngày áp dụng',
});

export type InstrumentField = NonNullable<ReturnType<typeof HEADERS.get>>;

/** vnstock flattens its two header rows into names such as `listing_ref_price`. */
const GROUP_PREFIX = /^(listing|match)/;

export const INSTRUMENT_LAYOUT: Layout<InstrumentField> = {
  key: 'symbol',
  keyExamples: 'symbol, ticker, Mã CK',
  fieldNamed: (name) => {
    // `match_type` is the side of the last trade.
    if (name === 'matchtype') return undefined;
    return HEADERS.get(name) ?? HEADERS.get(name.replace(GROUP_PREFIX, ''));
  },
  // "Sàn" is both the trading floor and the floor price, and some feeds translate it as "floor".
  ambiguous: {
    names: ['san', 'floor'],
    settle: (values) => {
      const filled = values.filter((value) => !isNoValue(value));
      return filled.filter(isFigure).length * 2 < filled.length ? 'venue' : 'floor';
    },
  },
};

const DELISTED = 'delist, Hủy niêm yết, Đã hủy niêm yết, Hủy ĐKGD, Hủy đăng ký giao dịch';

export const VENUE_WORDS = vocabulary({
  HOSE: 'HSX, XSTC, STO, VNINDEX, TP.HCM',
  HNX: 'HASTC, HSTC, STX, HNXIndex, Hà Nội',
  UPCOM: 'UPX, UpcomIndex',
  BOND: 'HCX, HNX bond',
  XHNF: 'DVX, DER, derivatives, Phái sinh',
  OTC: '',
  DELISTED,
});

export const KIND_WORDS = vocabulary({
  STOCK: 's, st, stocks, share, equity, common stock, CP, Cổ phiếu',
  FUND: 'unit trust, mf, ifc, closed-end fund, fund certificate, CCQ, Chứng chỉ quỹ, Quỹ, Quỹ đóng',
  ETF: 'e, ef, Quỹ ETF, Chứng chỉ quỹ ETF',
  WARRANT: 'w, cw, ew, covered warrant, CQ, Chứng quyền, Chứng quyền có bảo đảm',
  BOND: 'b, bo, bonds, debenture, corporate bond, corp bond, TP, Trái phiếu, Trái phiếu doanh nghiệp',
  FUTURE: `fu, futures, index future, bond future, fu index, fu bond, derivative,
    HĐTL, Hợp đồng tương lai, Phái sinh`,
  INDEX: 'Chỉ số',
});

export const STATUS_WORDS = vocabulary({
  // A symbol under warning or control still has the normal day.
  NORMAL: `n, active, trading, trading activated, no halt, warning, control,
    Bình thường, Đang giao dịch, Giao dịch bình thường, Cảnh báo, Kiểm soát`,
  RESTRICTED: 'restriction, trading restricted, Hạn chế, Hạn chế giao dịch, Bị hạn chế giao dịch',
  HALTED: `halt, trading halt, trading halted,
    Tạm ngừng, Tạm ngừng giao dịch, Tạm dừng, Tạm dừng giao dịch, Ngừng giao dịch`,
  SUSPENDED: `suspend, suspension, trading suspended, trading suspension,
    Đình chỉ, Đình chỉ giao dịch, Bị đình chỉ giao dịch`,
  // Says nothing about trading, so it must not lift a halt.
  LISTED: 'Niêm yết, Đang niêm yết',
  DELISTED,
});

export type VenueWord = NonNullable<ReturnType<typeof VENUE_WORDS.get>>;
export type KindWord = NonNullable<ReturnType<typeof KIND_WORDS.get>>;

const ETF_SYMBOL = /^(FUE|E1VF)./;
const KINDS_BY_SYMBOL: [RegExp, KindWord, Venue?][] = [
  [/^[A-Z0-9]{3}$/, 'STOCK'],
  [/^4[12](I\d|B[5A])[0-9A-W][1-9A-C]\w{3}$|^(VN30|VN100|GB05|GB10)F\d\w+$/, 'FUTURE'],
  [ETF_SYMBOL, 'ETF'],
  [/^FUC./, 'FUND'],
  [/^C[A-Z0-9]{3}\d{4}$/, 'WARRANT', 'HOSE'],
  [/^[A-Z][A-Z0-9]{1,3}\d{5,7}$/, 'BOND', 'HNX'],
];

/** Which kind of future a code is for, if it is a contract's at all. */
export function futuresKindOf(symbol: string): Kind | undefined {
  const contract = readContractCode(symbol);
  return contract ? PRODUCTS[contract.underlying].kind : undefined;
}

/** What a row is, from the kind that it states, else from its venue and the form of its symbol. */
export function kindOf(
  symbol: string,
  venue: VenueWord | undefined,
  stated: KindWord | undefined,
): KindWord | undefined {
  if (stated === 'FUND' && ETF_SYMBOL.test(symbol)) return 'ETF';
  if (stated) return stated;
  const listedOn = venue === 'BOND' || venue === 'XHNF' ? 'HNX' : venue;
  const bySymbol = KINDS_BY_SYMBOL.find(
    ([form, , only]) => form.test(symbol) && (!only || only === listedOn),
  )?.[1];
  if (venue === 'BOND') return bySymbol === 'FUTURE' ? 'FUTURE' : 'BOND';
  if (venue === 'XHNF') return bySymbol === 'BOND' ? 'BOND' : 'FUTURE';
  return bySymbol;
}
