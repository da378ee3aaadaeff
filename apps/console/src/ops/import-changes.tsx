import type { Schemas } from '#client';
import { whole } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { Table, type Column } from '../ui/table.js';
import { FIELDS } from './import-rules.js';

type Difference = Schemas['InstrumentDifference'];

const FIELD_WORDS: Record<Difference['field'], Pair> = {
  ...FIELDS.instruments,
  resting: ['Between venues', 'Nghỉ chuyển sàn'],
  initialMarginPpm: ['Initial margin (ppm)', 'Ký quỹ ban đầu (ppm)'],
};

/** What a load of instruments would change, from what to what. `count` includes those not listed. */
export function ImportChanges({ changes, count }: { changes: Difference[]; count: number }) {
  const t = useT();
  const show = (value: Difference['to']) => {
    if (typeof value === 'boolean') return value ? t('Yes', 'Có') : t('No', 'Không');
    if (typeof value !== 'number') return value || '—';
    return value.toLocaleString('en-US', { maximumFractionDigits: 6 });
  };
  const columns: Column<Difference>[] = [
    { head: t('Row', 'Dòng'), width: 50, cell: (it) => it.row },
    { head: t('Symbol', 'Mã CK'), width: 90, cell: (it) => <b>{it.symbol}</b> },
    { head: t('Field', 'Trường'), width: 150, cell: (it) => t(...FIELD_WORDS[it.field]) },
    { head: t('From', 'Từ'), width: 180, cell: (it) => show(it.from) },
    { head: t('To', 'Thành'), width: 180, cell: (it) => show(it.to) },
    { head: t('When', 'Hiệu lực'), width: 96, cell: (it) => it.effective ?? t('Now', 'Ngay') },
  ];
  const label = t('What would change', 'Những gì sẽ thay đổi');
  return (
    <>
      <div className="form">
        <p className="muted">
          {label}
          {count > changes.length && ` (${whole(changes.length)} / ${whole(count)})`}
        </p>
      </div>
      <Table
        label={label}
        columns={columns}
        rows={changes}
        keyOf={({ symbol, field, effective }) => `${symbol} ${field} ${effective}`}
        empty={t('The file changes nothing.', 'Tệp không thay đổi gì.')}
      />
    </>
  );
}
