import { useState, type ReactNode } from 'react';
import type { Answer, CallOptions, Schemas } from '#client';
import { api } from '../api/session.js';
import { WHOLE_PAGE } from '../api/use-pages.js';
import { upload, type Incomplete, type Write } from '../api/write.js';
import { parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { PreviewDialog, type Closable } from '../ui/dialog.js';
import { FileField, TextField, useField, WholeField } from '../ui/form.js';
import { column, Table, type Column } from '../ui/table.js';
import { dongColumn, parsePercent, percent, percentColumn } from './figures.js';

export type Terms = Schemas['MarginTerms'];

export function readList(signal?: AbortSignal): Promise<Terms[]> {
  return api().all('/v1/margin-list', { query: WHOLE_PAGE, signal });
}

type Change = Answer<'put', '/v1/admin/margin-list'>;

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
  const columns: Column<Change['called'][number]>[] = [
    column(t('Account', 'Tài khoản'), 104, (it) => <b>{it.account}</b>),
    column(t('Name', 'Tên khách hàng'), 160, (it) => it.name),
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

function ListChangeDialog(props: Props) {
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

/** The list is replaced as a whole, so it is read afresh, to keep what a colleague has changed. */
function replacing(symbol: string, terms: Terms[]) {
  return (dryRun: boolean) => ({
    request: ['margin list', symbol, terms, dryRun],
    send: async (options: CallOptions) => {
      const others = (await readList()).filter((it) => it.symbol !== symbol);
      const body = [...others, ...terms];
      return api().put('/v1/admin/margin-list', { query: { dryRun }, body, ...options });
    },
  });
}

export function TermsDialog({ terms, onClose }: Closable & { terms?: Terms }) {
  const t = useT();
  const [symbol, setSymbol] = useState(terms?.symbol ?? '');
  const [rate, rateField] = useField(percent(terms?.loanPpm).replace('%', ''));
  const [cap, capField] = useField(terms?.maxPrice ? whole(terms.maxPrice) : '');
  const [loanPpm, maxPrice] = [parsePercent(rate), parseWhole(cap)];
  const complete = symbol !== '' && loanPpm !== null && (maxPrice !== null || cap.trim() === '');
  return (
    <ListChangeDialog
      title={t('Terms of lending', 'Điều kiện cho vay')}
      write={(dryRun) => complete && replacing(symbol, [{ symbol, loanPpm, maxPrice }])(dryRun)}
      onClose={onClose}
    >
      <div className="thirds">
        <TextField
          label={t('Symbol', 'Mã CK')}
          readOnly={!!terms}
          maxLength={20}
          value={symbol}
          onChange={(text) => setSymbol(text.trim().toUpperCase())}
        />
        <TextField
          label={t('Loan rate (%)', 'Tỷ lệ cho vay (%)')}
          inputMode="decimal"
          {...rateField}
        />
        <WholeField
          label={t('Highest price (₫)', 'Giá chặn (₫)')}
          placeholder={t('None', 'Không có')}
          {...capField}
        />
      </div>
    </ListChangeDialog>
  );
}

export function RemoveDialog({ terms: { symbol }, onClose }: Closable & { terms: Terms }) {
  const t = useT();
  return (
    <ListChangeDialog
      title={t(`Take ${symbol} off the list`, `Loại ${symbol} khỏi danh mục`)}
      write={replacing(symbol, [])}
      onClose={onClose}
    >
      <p>
        {t(
          'Holdings of it will count for nothing.',
          'Mã này sẽ không còn được tính là tài sản bảo đảm.',
        )}
      </p>
    </ListChangeDialog>
  );
}

export function FileDialog({ onClose }: Closable) {
  const t = useT();
  const [file, setFile] = useState<File | null>(null);
  return (
    <ListChangeDialog
      title={t('Replace the list from a file', 'Thay danh mục bằng tệp')}
      write={(dryRun) => file && upload('/v1/admin/margin-list/import', file, dryRun)}
      onClose={onClose}
    >
      <FileField file={file} onChange={setFile} />
    </ListChangeDialog>
  );
}
