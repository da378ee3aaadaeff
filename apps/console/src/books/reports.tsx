import { useState } from 'react';
import type { Schemas } from '#client';
import { api, useRole } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { ReverseButton } from '../corrections/reverse.js';
import { calendarDay, dayAndTime, whole } from '../i18n/format.js';
import { useT, type Translate } from '../i18n/locale.js';
import { DateField } from '../ui/date-field.js';
import type { Format } from '../ui/exports.js';
import { optionsOf, Segments, useField } from '../ui/form.js';
import { Stat } from '../ui/panel.js';
import type { Column } from '../ui/table.js';
import { BookPanel } from './book-panel.js';
import { FIELD_WORDS, REPORT_WORDS, VALUE_WORDS } from './report-words.js';

type Name = Schemas['Report']['name'];
type Row = Schemas['Report']['items'][number];

const ROUTE = '/v1/staff/reports/{name}';
const TIMES = ['at', 'reversedAt'];
const WIDTHS: Partial<Record<string, number>> = {
  id: 64,
  at: 150,
  account: 104,
  name: 130,
  reason: 120,
  asset: 76,
  book: 80,
  amount: 124,
  reversedAt: 150,
};

function cellOf(field: string, value: Row[string] | undefined, t: Translate): string {
  if (typeof value === 'number') return whole(value);
  if (!value) return '';
  if (TIMES.includes(field)) return dayAndTime(value);
  if (field === 'tradeDay') return calendarDay(value);
  return t(...(VALUE_WORDS[field]?.[value] ?? [value, value]));
}

function reverseButton({ id, reason, reversedAt, amount }: Row) {
  return (
    reason === 'TRANSFER' &&
    !reversedAt && <ReverseButton id={String(id)} amount={Number(amount)} />
  );
}

export function Reports() {
  const t = useT();
  const isOps = useRole('OPS');
  const [name, nameField] = useField<Name>('settlement');
  const [day, setDay] = useState<string>();
  const [path, query] = [{ name }, { date: day || undefined }];
  const found = usePages(['reports', name, query], (page, signal) =>
    api().get(ROUTE, { path, query: { ...query, ...page }, signal }),
  );
  const download = (format: Format) => api().download(ROUTE, { path, query: { ...query, format } });
  const wordFor = (field: string) => t(...(FIELD_WORDS[field] ?? [field, field]));
  const columns = Object.entries(found.rows?.[0] ?? {}).map(([field, sample]): Column<Row> => ({
    head: wordFor(field),
    width: WIDTHS[field] ?? (typeof sample === 'number' ? 120 : 96),
    right: typeof sample === 'number',
    cell: (row) =>
      (isOps && field === 'reversedAt' && reverseButton(row)) || cellOf(field, row[field], t),
  }));

  const title = t('Daily reports', 'Báo cáo ngày');
  const options = optionsOf(REPORT_WORDS, t);
  const head = <Segments label={title} options={options} {...nameField} />;
  const date = day ?? found.first?.date ?? '';
  const totals = Object.entries(found.first?.totals ?? {}).map(([field, sum]) => (
    <Stat key={field} label={`${wordFor(field)} (₫)`}>
      {whole(sum)}
    </Stat>
  ));
  return (
    <BookPanel
      title={title}
      head={head}
      filters={<DateField label={t('Date', 'Ngày')} value={date} onChange={setDay} />}
      totals={totals}
      {...found}
      columns={columns}
      download={download}
      keyOf={(row) => JSON.stringify(row)}
      empty={t('There is nothing for this date.', 'Không có số liệu cho ngày này.')}
    />
  );
}
