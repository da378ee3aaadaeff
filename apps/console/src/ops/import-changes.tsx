import type { Schemas } from '#client';
import { whole } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { column, Table, type Column } from '../ui/table.js';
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
    column(t('Row', 'Dòng'), 50, (it) => it.row),
    column(t('Symbol', 'Mã CK'), 90, (it) => <b>{it.symbol}</b>),
    column(t('Field', 'Trường'), 150, (it) => t(...FIELD_WORDS[it.field])),
    column(t('From', 'Từ'), 180, (it) => show(it.from)),
    column(t('To', 'Thành'), 180, (it) => show(it.to)),
    column(t('When', 'Hiệu lực'), 96, (it) => it.effective ?? t('Now', 'Ngay')),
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
