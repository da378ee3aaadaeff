import { useState, type ReactNode } from 'react';
import type { CallOptions } from '#client';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { FormDialog } from '../ui/dialog.js';
import { Table, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';
import { dongColumn, percentColumn } from './figures.js';
import type { CreditCall } from './words.js';

interface Called {
  account: string;
  name: string;
  ratioPpm: number;
  call: CreditCall;
}

interface Change {
  added: string[];
  changed: string[];
  removed: string[];
  calledCount: number;
  called: Called[];
}

const SYMBOLS_NAMED = 30;

function Preview({ added, changed, removed, calledCount, called }: Change) {
  const t = useT();
  const line = (words: string, symbols: string[]) =>
    symbols.length > 0 && (
      <p>
        <b>
          {words} ({symbols.length}):
        </b>{' '}
        {symbols.slice(0, SYMBOLS_NAMED).join(', ')}
        {symbols.length > SYMBOLS_NAMED && '…'}
      </p>
    );
  const columns: Column<Called>[] = [
    { head: t('Account', 'Tài khoản'), width: 104, cell: (it) => <b>{it.account}</b> },
    { head: t('Name', 'Tên khách hàng'), width: 160, cell: (it) => it.name },
    percentColumn(t('Ratio', 'Tỷ lệ'), (it) => it.ratioPpm),
    dongColumn(t('To deposit', 'Cần nộp'), (it) => it.call.cash),
  ];
  const title = t('Accounts that would be called', 'Tài khoản sẽ bị gọi ký quỹ');
  return (
    <>
      {line(t('Added', 'Thêm'), added)}
      {line(t('Changed', 'Sửa'), changed)}
      {line(t('Removed', 'Loại bỏ'), removed)}
      <p className={`notice ${calledCount > 0 ? 'warn' : 'good'}`}>
        {title}: {whole(calledCount)}
      </p>
      {calledCount > 0 && (
        <Table
          label={title}
          columns={columns}
          rows={called}
          keyOf={({ account }) => account}
          empty=""
        />
      )}
    </>
  );
}

interface Props {
  title: string;
  /** Names what has been entered; null while that is not complete. */
  draft: string | null;
  send: (dryRun: boolean, options: CallOptions) => Promise<Change>;
  onClose: () => void;
  children?: ReactNode;
}

/** A change of the list is always tried first, and only what the trial showed can be saved. */
export function ListChangeDialog({ title, draft, send, onClose, children }: Props) {
  const t = useT();
  const [seen, setSeen] = useState<{ draft: string; change: Change } | null>(null);
  const change = seen?.draft === draft ? seen.change : null;
  const action = useAction({
    name: 'margin list',
    send: (input: { draft: string; dryRun: boolean }, options) => send(input.dryRun, options),
    onDone: (answer, input) =>
      input.dryRun ? setSeen({ draft: input.draft, change: answer }) : onClose(),
    refreshes: change ? ['credit'] : [],
  });
  return (
    <FormDialog
      wide
      title={title}
      submit={change ? t('Save', 'Lưu') : t('Preview', 'Xem trước')}
      danger={!!change?.calledCount}
      action={action}
      ready={draft !== null}
      onSubmit={() => draft !== null && action.run({ draft, dryRun: change === null })}
      onClose={onClose}
    >
      {children}
      {change && <Preview {...change} />}
    </FormDialog>
  );
}
