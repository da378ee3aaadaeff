import type { Day, Ratio } from '#market';
import { ACTION_LAYOUT, type ActionField } from './action-words.js';
import { isNothing, optional, readBoolean, readDate, readSymbol, readText } from './cells.js';
import type { Mapping } from './mapping.js';
import { readRatio, wholeReader } from './numbers.js';
import { openTable } from './open.js';
import { Unreadable } from './problems.js';
import type { CellReader, Reading, Row, Table } from './table.js';
import { POWERS } from './units.js';

/** A request to `POST /v1/admin/corporate-actions`, except that it may give the record date instead. */
export interface ActionRecord {
  symbol: string;
  exDate?: Day;
  recordDate?: Day;
  cash?: { perShare?: number; payDate?: Day };
  shares?: { ratio: Ratio; tradableOn?: Day };
  rights?: { ratio?: Ratio; price?: number; until?: Day; tradableOn?: Day };
  split?: Ratio;
  rename?: string;
  delist?: boolean;
  note?: string;
}

export interface ActionsFile extends Reading<ActionField> {
  /** A row with a stock dividend and bonus shares gives two actions, as each is rounded by itself. */
  rows: { row: number; record: ActionRecord }[];
}

/** Below this, a sum with no stated unit is more likely in thousands or in per cent. */
const LEAST_DONG = 100;
const SIDE = String.raw`(\d{1,3}(?:[.,]000)+|\d{1,9}(?:[.,]\d{1,2}|[.,]\d{4})?)`;
/** A spreadsheet takes 100:15 for a time, and writes it back as 100:15:00. */
const OLD_TO_NEW = new RegExp(`^${SIDE} ?: ?${SIDE}(?::00)?$`);
const PER_CENT = new RegExp(`^${SIDE} ?%$`);

const CAUSES = {
  notARatio: (text: string) => ({
    en: `"${text}" is not a ratio of old to new shares, such as 100:15. In a spreadsheet, format the column as text.`,
    vi: `"${text}" không phải tỷ lệ cổ phiếu cũ:mới, ví dụ 100:15. Trong bảng tính, hãy định dạng cột là văn bản.`,
  }),
  notDong: (text: string) => ({
    en: `"${text}" does not look like dong a share. Write it in dong, or state the column's unit.`,
    vi: `"${text}" không giống số đồng trên mỗi cổ phiếu. Hãy ghi bằng đồng, hoặc nêu đơn vị của cột.`,
  }),
  noDate: {
    en: 'The ex-date or the record date is needed.',
    vi: 'Cần có ngày GDKHQ hoặc ngày ĐKCC.',
  },
};

function digitsOf(side: string): [digits: string, decimals: number] {
  const [whole = '', fraction = ''] = side.replace(/[.,]000(?!\d)/g, '000').split(/[.,]/);
  return [whole + fraction, fraction.length];
}

/** Makes a ratio whole, so 100:12.5 is 1000:125. Where per cent is allowed, 15% is 100:15. */
function ratioReader(takesPerCent: boolean): CellReader<Ratio> {
  return (text) => {
    if (isNothing(text)) return undefined;
    const percent = takesPerCent ? PER_CENT.exec(text)?.[1] : undefined;
    const sides = (percent ? ['100', percent] : (OLD_TO_NEW.exec(text)?.slice(1) ?? [])).map(
      digitsOf,
    );
    const decimals = Math.max(...sides.map(([, count]) => count));
    const figures = sides.map(([digits, count]) => Number(digits) * 10 ** (decimals - count));
    const isRatio = figures.length === 2 && !figures.includes(0);
    return isRatio ? figures.join(':') : new Unreadable(CAUSES.notARatio(text));
  };
}

/** A coupon may have a fraction of a dong. */
function dongReader(table: Table<ActionField>, field: 'cash' | 'rightsPrice'): CellReader<number> {
  const unit = table.unitOf(field);
  const power = (unit && POWERS[unit]) ?? 0;
  const readWhole = wholeReader({ power, neighbours: table.textsOf(field) });
  return (text, cell) => {
    if (isNothing(text)) return undefined;
    const whole = readWhole(text, cell);
    const isWhole = typeof whole === 'number';
    if (isWhole && (unit || whole >= LEAST_DONG)) return whole;
    const exact = isWhole || power > 0 ? undefined : readRatio(text, cell);
    const isClear =
      typeof exact === 'number' && exact >= LEAST_DONG && !/^\d{3}[.,]\d{3}$/.test(text);
    return isClear ? exact : new Unreadable(CAUSES.notDong(text));
  };
}

function unlessEmpty<Part extends object>(part: Part): Part | undefined {
  return Object.values(part).some((value) => value !== undefined) ? part : undefined;
}

function recordReader(table: Table<ActionField>) {
  const [readCash, readPrice] = [dongReader(table, 'cash'), dongReader(table, 'rightsPrice')];
  const [readShare, readSplit] = [ratioReader(true), ratioReader(false)];

  return (row: Row, symbol: string): ActionRecord[] => {
    const date = (field: ActionField) => table.read(row, field, optional(readDate));
    const newShares = (field: ActionField) => {
      const ratio = table.read(row, field, readShare);
      return ratio === undefined ? undefined : { ratio, tradableOn: date('tradableOn') };
    };
    const dates = { exDate: date('exDate'), recordDate: date('recordDate') };
    const isDated = table.isWritten(row, 'exDate') || table.isWritten(row, 'recordDate');
    if (!isDated && !unlessEmpty(dates)) table.refuse(row, 'exDate', CAUSES.noDate);
    const perShare = table.read(row, 'cash', readCash);
    const [shares, bonus] = [newShares('stockDividend'), newShares('bonus')];
    const offer = {
      ratio: table.read(row, 'rights', readShare),
      price: table.read(row, 'rightsPrice', readPrice),
    };
    const note = table.read(row, 'note', optional(readText));
    const record: ActionRecord = {
      symbol,
      ...dates,
      cash: perShare === undefined ? undefined : { perShare, payDate: date('payDate') },
      shares: shares ?? bonus,
      rights: unlessEmpty(offer) && {
        ...offer,
        until: date('rightsUntil'),
        tradableOn: date('rightsTradableOn'),
      },
      split: table.read(row, 'split', readSplit),
      rename: table.read(row, 'rename', optional(readSymbol)),
      delist: table.read(row, 'delist', optional(readBoolean)),
      note,
    };
    if (!shares || !bonus) return [record];
    const noted = (words: string) => (note ? `${note} (${words})` : words);
    return [
      { ...record, note: noted('Cổ tức') },
      { symbol, ...dates, shares: bonus, note: noted('Cổ phiếu thưởng') },
    ];
  };
}

/** Reads a CSV or xlsx file of corporate actions, or throws a `FileRefusal` with all its problems. */
export async function readActions(bytes: Uint8Array, options: Mapping = {}): Promise<ActionsFile> {
  const table = await openTable(bytes, ACTION_LAYOUT, options);
  const readRecords = recordReader(table);
  const rows: ActionsFile['rows'] = [];
  const seen = new Set<string>();
  for (const row of table.rows()) {
    const symbol = table.require(row, 'symbol', readSymbol);
    if (symbol === undefined) continue;
    const records = readRecords(row, symbol);
    const text = JSON.stringify(records);
    if (seen.has(text)) table.skip(row, 'REPEATED', symbol);
    else rows.push(...records.map((record) => ({ row: row.number, record })));
    seen.add(text);
  }
  return { ...table.finish(), rows };
}
