import { useState } from 'react';
import type { Schemas } from '#client';
import { api } from '../api/session.js';
import { calendarDay, whole } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { FormDialog } from '../ui/dialog.js';
import { Field } from '../ui/form.js';
import { Table, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';
import { describe } from './words.js';

type Reading = Schemas['CorporateActionImport'];

const ROWS_NAMED = 12;
const SKIPS: Partial<Record<Reading['skipped'][number]['reason'], Pair>> = {
  ALREADY_LOADED: ['Skipped as already entered', 'Bỏ qua vì đã nhập'],
  WITHDRAWN: ['Skipped as withdrawn', 'Bỏ qua vì đã bị hủy'],
  EX_DATE_PASSED: ['Skipped as the ex-date has come', 'Bỏ qua vì đã đến ngày GDKHQ'],
};

function Preview({ reading: { actions, skipped } }: { reading: Reading }) {
  const t = useT();
  const columns: Column<Reading['actions'][number]>[] = [
    { head: t('Symbol', 'Mã CK'), width: 70, cell: (it) => <b>{it.symbol}</b> },
    { head: t('Ex-date', 'Ngày GDKHQ'), width: 96, cell: (it) => calendarDay(it.exDate) },
    { head: t('Terms', 'Nội dung'), width: 340, cell: (it) => describe(it, t) },
    {
      head: t('Holders', 'Người sở hữu'),
      width: 90,
      right: true,
      cell: (it) => whole(it.effect.holders),
    },
    {
      head: t('Cash (₫)', 'Tiền (₫)'),
      width: 120,
      right: true,
      cell: (it) => whole(it.effect.gross),
    },
  ];
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  return (
    <>
      {reasons.map((reason) => {
        const rows = skipped.filter((it) => it.reason === reason).map(({ row }) => row);
        return (
          <p key={reason} className="notice warn">
            {t(...(SKIPS[reason] ?? ['Skipped', 'Bỏ qua']))}: {t('row', 'dòng')}{' '}
            {rows.slice(0, ROWS_NAMED).join(', ')}
            {rows.length > ROWS_NAMED && '…'}
          </p>
        );
      })}
      <Table
        label={t('Actions in the file', 'Sự kiện trong tệp')}
        columns={columns}
        rows={actions}
        keyOf={({ id }) => id}
        empty={t('The file has nothing new.', 'Tệp không có sự kiện mới.')}
      />
    </>
  );
}

/** A file is always tried first, and only what the trial showed can be imported. */
export function ImportDialog({ onClose }: { onClose: () => void }) {
  const t = useT();
  const [file, setFile] = useState<File | null>(null);
  const [seen, setSeen] = useState<{ file: File; reading: Reading } | null>(null);
  const reading = seen?.file === file ? seen.reading : null;
  const load = useAction({
    name: `import actions ${file?.name} ${file?.lastModified}`,
    send: (input: { file: File; dryRun: boolean }, options) =>
      api().upload('/v1/admin/corporate-actions/import', input.file, {
        query: { dryRun: input.dryRun },
        ...options,
      }),
    onDone: (answer, input) =>
      input.dryRun ? setSeen({ file: input.file, reading: answer }) : onClose(),
    refreshes: reading ? ['actions', 'market'] : [],
  });
  return (
    <FormDialog
      wide
      title={t('Import corporate actions', 'Nhập sự kiện quyền từ tệp')}
      submit={reading ? t('Import', 'Nhập vào hệ thống') : t('Preview', 'Xem trước')}
      action={load}
      ready={file !== null && reading?.imported !== 0}
      onSubmit={() => file && load.run({ file, dryRun: reading === null })}
      onClose={onClose}
    >
      <Field label={t('CSV or Excel file', 'Tệp CSV hoặc Excel')}>
        {(id) => (
          <span className="button file">
            <span className="clip">{file?.name ?? t('Choose…', 'Chọn tệp…')}</span>
            <input
              id={id}
              type="file"
              accept=".csv,.txt,.tsv,.xlsx"
              onChange={(event) => setFile(event.target.files?.[0] ?? null)}
            />
          </span>
        )}
      </Field>
      {reading && <Preview reading={reading} />}
    </FormDialog>
  );
}
