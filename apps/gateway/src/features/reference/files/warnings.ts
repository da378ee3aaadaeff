import {
  defiesHalt,
  type Difference,
  type InstrumentChange,
  type LoadPlan,
  type Text,
} from '#broker';
import type { InstrumentsFile } from '#files';
import { segmentOf, type Instrument } from '#market';

export const WARNINGS = [
  'REFERENCE_JUMP',
  'WARRANT_INCOMPLETE',
  'NOTHING_READ',
  'STILL_HALTED',
] as const;

interface Warning {
  row?: number;
  symbol?: string;
  warning: (typeof WARNINGS)[number];
  detail: Text;
}

/** An ex-date may take a reference somewhat past its band; a slip in the unit takes it far past. */
const BANDS_OF_A_JUMP = 2;
const JUMP_WITHOUT_BAND = 0.3;
/** A warrant may halve in a day. */
const FACTOR_OF_A_WARRANT = 5;

function isJump(from: number, to: number, instrument: Instrument): boolean {
  const { band } = segmentOf(instrument);
  if (band === 'OF_UNDERLYING') return Math.max(to / from, from / to) > FACTOR_OF_A_WARRANT;
  const allowed = band === 'NONE' ? JUMP_WITHOUT_BAND : (BANDS_OF_A_JUMP * band.normal) / 100;
  return Math.abs(to - from) > from * allowed;
}

function jumpIn({ symbol, field, from, to }: Difference, { revision }: LoadPlan): Text | undefined {
  const instrument = revision.instruments.get(symbol);
  if (field !== 'reference' || typeof from !== 'number' || typeof to !== 'number') return undefined;
  if (!instrument || !isJump(from, to, instrument)) return undefined;
  const [before, after] = [from, to].map((price) => price.toLocaleString('en-US'));
  return {
    en: `The reference of ${symbol} moves from ${before} to ${after}, far past its band. Check the unit.`,
    vi: `Giá tham chiếu của ${symbol} đổi từ ${before} thành ${after}, vượt xa biên độ. Hãy kiểm tra đơn vị.`,
  };
}

/** Published limits hold for one day. After that a warrant's come from its underlying's. */
function gapIn(symbol: string, { revision: { instruments } }: LoadPlan): Text | undefined {
  const warrant = instruments.get(symbol);
  if (warrant?.kind !== 'WARRANT' || warrant.status === 'DELISTED') return undefined;
  const lacksUnderlying = !instruments.get(warrant.underlying ?? '')?.reference;
  const lacks = [
    ...(lacksUnderlying
      ? [{ en: 'a listed underlying with a price', vi: 'chứng khoán cơ sở có giá' }]
      : []),
    ...(warrant.ratio === null ? [{ en: 'a ratio', vi: 'tỷ lệ chuyển đổi' }] : []),
  ];
  if (lacks.length === 0) return undefined;
  return {
    en: `${symbol} lacks ${lacks.map(({ en }) => en).join(' and ')}, so it trades only on a day whose ceiling and floor are loaded.`,
    vi: `${symbol} thiếu ${lacks.map(({ vi }) => vi).join(' và ')}, nên chỉ giao dịch được vào ngày có nhập giá trần và giá sàn.`,
  };
}

function haltOf(change: InstrumentChange, { revision }: LoadPlan): Text | undefined {
  const { symbol } = change;
  if (!defiesHalt(revision.instruments.get(symbol), change)) return undefined;
  const lift = JSON.stringify({ symbol, status: 'NORMAL' });
  return {
    en: `Ops have stopped ${symbol}, and a file does not lift that. To lift it, load [${lift}] as JSON.`,
    vi: `${symbol} do bộ phận vận hành tạm ngừng nên tệp không thể mở lại. Để mở lại, hãy nhập [${lift}] dạng JSON.`,
  };
}

const NOTHING_READ: Warning = {
  warning: 'NOTHING_READ',
  detail: {
    en: 'Only the symbols were read, so nothing changes. Say map="COLUMN=FIELD" for the other columns.',
    vi: 'Chỉ đọc được mã nên không có gì thay đổi. Hãy dùng map="CỘT=TRƯỜNG" cho các cột khác.',
  },
};

/** What a load of instruments does that is allowed, but seldom meant. */
export function warningsOf(
  plan: LoadPlan,
  {
    rows,
    columns,
  }: { rows: { row: number; record: InstrumentChange }[] } & Pick<InstrumentsFile, 'columns'>,
): Warning[] {
  const warnings: Warning[] = [];
  for (const difference of plan.differences) {
    const detail = jumpIn(difference, plan);
    const row = rows[difference.index ?? -1]?.row;
    if (detail)
      warnings.push({ row, symbol: difference.symbol, warning: 'REFERENCE_JUMP', detail });
  }
  for (const { row, record } of rows) {
    const halt = haltOf(record, plan);
    if (halt) warnings.push({ row, symbol: record.symbol, warning: 'STILL_HALTED', detail: halt });
    const detail = gapIn(record.symbol, plan);
    if (detail)
      warnings.push({ row, symbol: record.symbol, warning: 'WARRANT_INCOMPLETE', detail });
  }
  const isIdle = Object.keys(columns).length === 1 && plan.differences.length === 0;
  return isIdle ? [NOTHING_READ, ...warnings] : warnings;
}
