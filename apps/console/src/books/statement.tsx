import { useState } from 'react';
import type { Download, Schemas } from '#client';
import { WithBook } from '../account/book-provider.js';
import type { LiveAccount } from '../account/book.js';
import { api, useRole } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { ReverseButton } from '../corrections/reverse.js';
import { dayAndTime, whole } from '../i18n/format.js';
import { useLanguage, useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import type { Format } from '../ui/exports.js';
import { TextField } from '../ui/form.js';
import { Gain } from '../ui/gain.js';
import { Stat } from '../ui/panel.js';
import { column, figure, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';
import { useSettled } from '../ui/use-settled.js';
import { BookPanel } from './book-panel.js';
import { usePeriod } from './period.js';

type Line = Schemas['StatementLine'];

const ROUTE = '/v1/accounts/{account}/statement';
const PAGE_KEPT_MS = 60_000;

function openPage({ blob }: Download): void {
  const url = URL.createObjectURL(blob);
  window.open(url);
  setTimeout(() => URL.revokeObjectURL(url), PAGE_KEPT_MS);
}

function StatementOf({ account: { account } }: { account: LiveAccount }) {
  const t = useT();
  const isOps = useRole('OPS');
  const [period, periodFields] = usePeriod();
  const [symbol, setSymbol] = useState('');
  const asset = useSettled(symbol.trim()) || undefined;
  const [path, query] = [{ account }, { ...period, asset, language: useLanguage() }];
  const found = usePages(['statement', account, query], (page, signal) =>
    api().get(ROUTE, { path, query: { ...query, ...page }, signal }),
  );
  const download = (format: Format | 'html') =>
    api().download(ROUTE, { path, query: { ...query, format } });
  const print = useAction({ toastFailure: true });
  const page = { request: 'print', send: () => download('html') };

  const columns: (Column<Line> | false)[] = [
    column(t('Time', 'Thời gian'), 150, (it) => dayAndTime(it.at)),
    column(t('Description', 'Diễn giải'), 190, (it) => it.description),
    column(t('Details', 'Chi tiết'), 260, (it) =>
      [it.symbol, it.reference, it.note].filter(Boolean).join(' · '),
    ),
    figure(t('Change', 'Phát sinh'), 140, (it) => <Gain value={it.amount} />),
    figure(t('Balance', 'Số dư'), 140, (it) => it.balance),
    isOps && {
      head: '',
      width: 110,
      right: true,
      cell: (it) => it.reason === 'TRANSFER' && <ReverseButton id={it.id} amount={it.amount} />,
    },
  ];
  const printButton = (
    <Button small busy={print.busy} onClick={() => print.run(page, openPage)}>
      {t('Page to print', 'Bản in')}
    </Button>
  );
  const filters = (
    <>
      {periodFields}
      <TextField
        label={t('Symbol', 'Mã chứng khoán')}
        placeholder={t('Cash', 'Tiền')}
        maxLength={20}
        value={symbol}
        onChange={(text) => setSymbol(text.toUpperCase())}
      />
    </>
  );
  const totals = found.first && (
    <>
      <Stat label={t('Opening balance', 'Số dư đầu kỳ')}>{whole(found.first.opening)}</Stat>
      <Stat label={t('Closing balance', 'Số dư cuối kỳ')}>{whole(found.first.closing)}</Stat>
    </>
  );
  return (
    <BookPanel
      title={t('Statement', 'Sao kê')}
      tools={printButton}
      filters={filters}
      totals={totals}
      {...found}
      columns={columns}
      download={download}
      keyOf={({ id }) => id}
      empty={t('Nothing moved in this period.', 'Không có phát sinh trong kỳ.')}
    />
  );
}

export function Statement() {
  return <WithBook>{({ account }) => <StatementOf account={account} />}</WithBook>;
}
