import { useState } from 'react';
import type { CallOptions, Schemas } from '#client';
import { api } from '../api/session.js';
import { WHOLE_PAGE } from '../api/use-pages.js';
import { upload } from '../api/write.js';
import { parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import type { Closable } from '../ui/dialog.js';
import { FileField, TextField } from '../ui/form.js';
import { parsePercent, percent } from './figures.js';
import { ListChangeDialog } from './list-change.js';

export type Terms = Schemas['MarginTerms'];

export function readList(signal?: AbortSignal): Promise<Terms[]> {
  return api().all('/v1/margin-list', { query: WHOLE_PAGE, signal });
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
  const [rate, setRate] = useState(percent(terms?.loanPpm).replace('%', ''));
  const [cap, setCap] = useState(terms?.maxPrice ? whole(terms.maxPrice) : '');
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
          value={rate}
          onChange={setRate}
        />
        <TextField
          label={t('Highest price (₫)', 'Giá chặn (₫)')}
          placeholder={t('None', 'Không có')}
          inputMode="numeric"
          value={cap}
          onChange={setCap}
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
