import type { Body } from '#client';
import type { Kind, Side, Venue } from '#market';

type Change = Body<'post', '/v1/admin/instruments'>[number];
export type DemoInstrument = Change & { venue: Venue; kind: Kind; reference: number };

type Row = [symbol: string, name: string, reference: number, foreignRoom?: number];

function listed(venue: Venue, kind: Kind, rows: Row[], rest = {}): DemoInstrument[] {
  return rows.map(([symbol, name, reference, foreignRoom]) => {
    return { symbol, name, venue, kind, reference, foreignRoom, ...rest };
  });
}

/** The symbols are real. Prices, room, statuses and the warrant's terms are illustrations. */
export const INSTRUMENTS: readonly DemoInstrument[] = [
  ...listed('HOSE', 'STOCK', [
    ['HPG', 'Tập đoàn Hòa Phát', 26_750, 2_000_000_000],
    ['FPT', 'Công ty Cổ phần FPT', 99_000, 150_000_000],
    ['VNM', 'Sữa Việt Nam (Vinamilk)', 69_600, 1_000_000_000],
    ['VCB', 'Ngân hàng Ngoại thương Việt Nam', 65_000, 700_000_000],
    ['SSI', 'Chứng khoán SSI', 29_600, 1_400_000_000],
    // The foreign room of these two is nearly full and full, so a foreign buyer meets the limit.
    ['MWG', 'Đầu tư Thế Giới Di Động', 90_000, 5_000],
    ['REE', 'Cơ Điện Lạnh', 61_000, 0],
    ['VIC', 'Tập đoàn Vingroup', 140_000, 3_000_000_000],
    ['TCB', 'Ngân hàng Kỹ thương Việt Nam', 35_000, 20_000_000],
    ['MBB', 'Ngân hàng Quân đội', 27_500, 60_000_000],
    ['GAS', 'Tổng Công ty Khí Việt Nam', 105_000, 1_100_000_000],
    ['DBD', 'Dược - Trang thiết bị Y tế Bình Định', 52_700, 80_000_000],
    ['SRC', 'Cao su Sao Vàng', 48_000, 13_000_000],
    ['MHC', 'Công ty Cổ phần MHC', 9_850, 20_000_000],
  ]),
  ...listed('HOSE', 'STOCK', [['HVN', 'Vietnam Airlines', 26_100, 700_000_000]], {
    status: 'RESTRICTED',
  }),
  ...listed('HOSE', 'ETF', [
    ['E1VFVN30', 'Quỹ ETF DCVFMVN30', 34_550],
    ['FUEVFVND', 'Quỹ ETF DCVFMVN DIAMOND', 39_120],
  ]),
  ...listed('HOSE', 'FUND', [['FUCTVGF3', 'Quỹ Đầu tư Tăng trưởng Thiên Việt 3', 15_800]]),
  ...listed('HOSE', 'WARRANT', [['CHPG2601', 'Chứng quyền mua HPG', 1_850]], {
    underlying: 'HPG',
    ratio: 2,
  }),
  ...listed('HNX', 'STOCK', [
    ['SHS', 'Chứng khoán Sài Gòn - Hà Nội', 17_700, 350_000_000],
    ['PVS', 'Dịch vụ Kỹ thuật Dầu khí Việt Nam', 45_900, 170_000_000],
    ['CEO', 'Tập đoàn C.E.O', 18_500, 240_000_000],
    ['IDC', 'Tổng Công ty IDICO', 45_000, 120_000_000],
    ['MBS', 'Chứng khoán MB', 27_000, 300_000_000],
    ['TNG', 'Đầu tư và Thương mại TNG', 22_000, 30_000_000],
  ]),
  ...listed('HNX', 'BOND', [['CTG121031', 'Trái phiếu VietinBank', 100_000]]),
  ...listed('UPCOM', 'STOCK', [
    ['ACV', 'Tổng Công ty Cảng hàng không Việt Nam', 53_600, 1_600_000_000],
    ['VGI', 'Đầu tư Quốc tế Viettel', 114_300, 1_000_000],
    ['VEA', 'Máy động lực và Máy nông nghiệp Việt Nam', 35_000, 600_000_000],
    ['QNS', 'Đường Quảng Ngãi', 47_000, 140_000_000],
    ['OIL', 'Tổng Công ty Dầu Việt Nam', 15_000, 60_000_000],
  ]),
];

/** Half of the simulated trading is in these, so that their boards are lively. */
export const BUSIEST = ['HPG', 'FPT', 'HVN', 'SHS', 'ACV'];

export const ACCOUNTS = [
  { account: '001C000001', name: 'Demo account 1', holder: 'INDIVIDUAL', taxCode: '000000000001' },
  { account: '001C000002', name: 'Demo account 2', holder: 'INDIVIDUAL', taxCode: '000000000002' },
  { account: '001C000003', name: 'Demo institution', holder: 'INSTITUTION' },
  { account: '001F000001', name: 'Demo foreign account', holder: 'INDIVIDUAL' },
] as const;

/** What each account opens with: enough for a put-through of the smallest size. */
export const OPENING = {
  cash: 10_000_000_000,
  collateral: 500_000_000,
  quantity: 50_000,
  symbols: [...BUSIEST, 'VNM', 'E1VFVN30', 'CHPG2601', 'PVS', 'CTG121031'],
};

/** The broker's other clients, who trade by themselves. No printed key is for them. */
export const REGULARS = [
  { account: '001C000011', name: 'Nguyễn Thị Lan', holder: 'INDIVIDUAL', taxCode: '000000000011' },
  { account: '001C000012', name: 'Trần Văn Minh', holder: 'INDIVIDUAL', taxCode: '000000000012' },
  { account: '001C000013', name: 'Lê Hoàng Anh', holder: 'INDIVIDUAL', taxCode: '000000000013' },
] as const;

export const CREDIT = { advance: true, marginLimit: 2_000_000_000 };

/** This account has little cash, so that its buys borrow. */
export const BORROWER = {
  details: {
    account: '001C000004',
    name: 'Demo margin account',
    holder: 'INDIVIDUAL' as const,
    taxCode: '000000000004',
  },
  cash: 200_000_000,
  symbol: 'TCB',
};

export const CLIENT_ACCOUNTS = [...ACCOUNTS, BORROWER.details].map(({ account }) => account);

export const BROKER_EQUITY = 100_000_000_000;
export const MARGIN_LIST = [
  ...['HPG', 'FPT', 'VNM', 'VCB', 'TCB', 'MBB'].map((symbol) => ({ symbol, loanPpm: 500_000 })),
  ...['SSI', 'MWG', 'PVS'].map((symbol) => ({ symbol, loanPpm: 400_000 })),
  { symbol: 'SHS', loanPpm: 300_000, maxPrice: 17_000 },
];

/** The start prints this order to try. Its price is above all that the simulated traders ask. */
export const FIRST_ORDER = {
  account: ACCOUNTS[0].account,
  symbol: 'HPG',
  quantity: 100,
  price: 27_500,
};

/** Each trades one side only, since nobody may buy and sell in the same auction. */
export const TRADERS: Record<Side, { domestic: string; foreign: string }> = {
  BUY: { domestic: '999C000101', foreign: '999F000101' },
  SELL: { domestic: '999C000102', foreign: '999F000102' },
};

export const ADVERTISER = '999C000103';
export const ADVERTISEMENTS = [
  { symbol: 'HPG', side: 'SELL', quantity: 50_000 },
  { symbol: 'FPT', side: 'BUY', quantity: 20_000 },
  { symbol: 'SHS', side: 'SELL', quantity: 10_000 },
] as const;
