import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useRole } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { SearchBox } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { dongColumn, percentColumn } from './figures.js';
import { FileDialog, readList, RemoveDialog, TermsDialog, type Terms } from './list-dialogs.js';

type Opened =
  { dialog: 'file' } | { dialog: 'terms'; terms?: Terms } | { dialog: 'remove'; terms: Terms };

/** Everyone reads the list, and ops change it. */
export function MarginList() {
  const t = useT();
  const isOps = useRole('OPS');
  const [text, setText] = useState('');
  const [opened, open] = useState<Opened | null>(null);
  const query = useQuery({
    queryKey: ['credit', 'list'],
    queryFn: ({ signal }) => readList(signal),
  });
  const rows = query.data?.filter(({ symbol }) => symbol.includes(text.trim().toUpperCase()));
  const close = () => open(null);
  const opener = (words: string, what: Opened) => (
    <Button small onClick={() => open(what)}>
      {words}
    </Button>
  );
  const actions = (terms: Terms) => (
    <span className="actions">
      {opener(t('Change…', 'Sửa…'), { dialog: 'terms', terms })}
      {opener(t('Remove…', 'Loại bỏ…'), { dialog: 'remove', terms })}
    </span>
  );
  const columns: (Column<Terms> | false)[] = [
    { head: t('Symbol', 'Mã CK'), width: 80, cell: (it) => <b>{it.symbol}</b> },
    percentColumn(t('Loan rate', 'Tỷ lệ cho vay'), (it) => it.loanPpm),
    dongColumn(t('Highest price', 'Giá chặn'), (it) => it.maxPrice),
    isOps && { head: '', width: 170, right: true, cell: actions },
  ];
  const tools = (
    <>
      <SearchBox label={t('Find a symbol', 'Tìm mã')} value={text} onChange={setText} />
      {isOps && opener(t('Add…', 'Thêm…'), { dialog: 'terms' })}
      {isOps && opener(t('From a file…', 'Nhập từ tệp…'), { dialog: 'file' })}
    </>
  );
  const title = t('Margin list', 'Danh mục ký quỹ');
  return (
    <Panel title={title} count={rows?.length} tools={tools} className="grow">
      <Table
        label={title}
        columns={columns}
        rows={rows}
        keyOf={({ symbol }) => symbol}
        query={query}
        empty={t('No symbols.', 'Không có mã nào.')}
      />
      {opened?.dialog === 'terms' && <TermsDialog terms={opened.terms} onClose={close} />}
      {opened?.dialog === 'remove' && <RemoveDialog terms={opened.terms} onClose={close} />}
      {opened?.dialog === 'file' && <FileDialog onClose={close} />}
    </Panel>
  );
}
