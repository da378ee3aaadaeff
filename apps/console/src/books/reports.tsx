import { useState } from 'react';
import type { Schemas } from '#client';
import { api, useRole } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { ReverseButton } from '../corrections/reverse.js';
import { dayAndTime, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { DateField } from '../ui/date-field.js';
import type { Format } from '../ui/exports.js';
import { Segments } from '../ui/form.js';
import { Stat } from '../ui/panel.js';
import type { Column } from '../ui/table.js';
import { BookPanel } from './book-panel.js';
import { FIELD_WORDS, REPORT_WORDS } from './report-words.js';

type Name = Schemas['Report']['name'];
type Row = Schemas['Report']['items'][number];

const ROUTE = '/v1/staff/reports/{name}';
const NAMES = Object.keys(REPORT_WORDS) as Name[];
const TIMES = ['at', 'reversedAt'];
const WIDE = [...TIMES, 'name', 'note'];

function cellOf(field: string, value: Row[string] | undefined): string {
  if (typeof value === 'number') return whole(value);
  return value && TIMES.includes(field) ? dayAndTime(value) : (value ?? '');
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
  const [name, setName] = useState<Name>('settlement');
  const [day, setDay] = useState<string>();
  const [path, query] = [{ name }, { date: day || undefined }];
  const found = usePages(['reports', name, query], (page, signal) =>
    api().get(ROUTE, { path, query: { ...query, ...page }, signal }),
  );
  const download = (format: Format) => api().download(ROUTE, { path, query: { ...query, format } });
  const wordFor = (field: string) => t(...(FIELD_WORDS[field] ?? [field, field]));
  const columns = Object.entries(found.rows?.[0] ?? {}).map(([field, sample]): Column<Row> => ({
    head: wordFor(field),
    width: WIDE.includes(field) ? 150 : field === 'id' ? 60 : 110,
    right: typeof sample === 'number',
    cell: (row) => cellOf(field, row[field]),
  }));
  if (isOps && name === 'transfers') columns.unshift({ head: '', width: 110, cell: reverseButton });

  const title = t('Daily reports', 'Báo cáo ngày');
  const options = NAMES.map((it) => [it, t(...REPORT_WORDS[it])] as const);
  const head = <Segments label={title} value={name} options={options} onChange={setName} />;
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
      found={found}
      columns={columns}
      download={download}
      keyOf={(row) => JSON.stringify(row)}
      empty={t('There is nothing for this date.', 'Không có số liệu cho ngày này.')}
    />
  );
}
