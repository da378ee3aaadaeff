import type { ReactNode } from 'react';
import type { Incomplete, Write } from '../api/write.js';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { PreviewDialog, type Closable } from '../ui/dialog.js';
import { Table, type Column } from '../ui/table.js';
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

interface Props extends Closable {
  title: string;
  write: (dryRun: boolean) => Write<Change> | Incomplete;
  children: ReactNode;
}

export function ListChangeDialog(props: Props) {
  const t = useT();
  return (
    <PreviewDialog
      wide
      submit={t('Save', 'Lưu')}
      preview={(change) => <Preview {...change} />}
      danger={({ calledCount }) => calledCount > 0}
      refreshes={['credit']}
      {...props}
    />
  );
}
