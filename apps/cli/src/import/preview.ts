const ROWS_SHOWN = 10;
const WIDEST_CELL = 48;

function textOf(value: unknown): string {
  if (typeof value === 'number') return value.toLocaleString('en-US', { maximumFractionDigits: 6 });
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(textOf).join(' + ');
  if (typeof value !== 'object' || value === null) return '';
  if (!('quantity' in value && 'symbol' in value))
    return Object.values(value).map(textOf).join(' ');
  const cost = 'costPrice' in value ? ` at ${textOf(value.costPrice)}` : '';
  return `${textOf(value.quantity)} ${textOf(value.symbol)}${cost}`;
}

function cellOf(field: string, value: unknown): string {
  const isRate = field.endsWith('Ppm') && typeof value === 'number';
  const text = isRate ? `${value / 10_000}%` : textOf(value);
  return text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
}

/** The first records as lenh has read them, in columns, over a line with the whole file's totals. */
export function previewLines(
  preview: Record<string, unknown>[],
  count: number,
  totals?: Record<string, unknown>,
): string[] {
  const records = preview.slice(0, ROWS_SHOWN);
  const fields = [...new Set(records.flatMap((record) => Object.keys(record)))].filter((field) =>
    records.some((record) => cellOf(field, record[field]) !== ''),
  );
  const columns = fields.map((field) => {
    const rows = totals ? [...records, totals] : records;
    const cells = [field.replace(/Ppm$/, ''), ...rows.map((row) => cellOf(field, row[field]))];
    const width = Math.max(...cells.map((cell) => cell.length));
    const isFigure = records.some((record) => typeof record[field] === 'number');
    return cells.map((cell) => (isFigure ? cell.padStart(width) : cell.padEnd(width)));
  });
  const lines = (columns[0] ?? []).map((_, at) => columns.map((cells) => cells[at]).join('  '));
  const [header, ...body] = lines.map((line) => line.trimEnd());
  if (header === undefined) return [];
  const rule = '-'.repeat(lines[0]?.length ?? 0);
  const more = count > records.length ? [`and ${textOf(count - records.length)} more`] : [];
  const foot = totals ? [rule, ...body.splice(-1)] : [];
  return ['', header, rule, ...body, ...more, ...foot, ''];
}
