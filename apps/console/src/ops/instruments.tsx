import { useState } from 'react';
import type { Instrument } from '#client';
import type { SymbolStatus as Status } from '#market';
import { post } from '../api/write.js';
import { SettlementPriceDialog } from '../corporate-actions/settlement-price.js';
import { FinalPriceDialog } from '../futures/final-price.js';
import { useT } from '../i18n/locale.js';
import { KIND_WORDS, SYMBOL_STATUS_WORDS } from '../i18n/words.js';
import { SymbolStatus } from '../market/price.js';
import { formatPrice } from '../market/prices.js';
import { findListed, useListing } from '../market/queries.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Checkbox, optionsOf, SearchBox, SelectField } from '../ui/form.js';
import { ListPanel } from '../ui/list-panel.js';
import { figure, type Column } from '../ui/table.js';
import { VenueMoveDialog } from './venue-move.js';

function StatusDialog({ instrument, onClose }: { instrument: Instrument; onClose: () => void }) {
  const t = useT();
  const { symbol } = instrument;
  const [status, setStatus] = useState<Status>(
    instrument.status === 'NORMAL' ? 'HALTED' : 'NORMAL',
  );
  const body = [{ symbol, status }];
  return (
    <FormDialog
      title={t(`Change the status of ${symbol}`, `Đổi trạng thái mã ${symbol}`)}
      submit={t('Apply now', 'Áp dụng ngay')}
      danger={status !== 'NORMAL'}
      write={status !== instrument.status && post('/v1/admin/instruments', { body })}
      refreshes={['market']}
      onClose={onClose}
    >
      <SelectField
        label={t('New status', 'Trạng thái mới')}
        value={status}
        options={optionsOf(SYMBOL_STATUS_WORDS, t)}
        onChange={setStatus}
      />
    </FormDialog>
  );
}

export function Instruments() {
  const t = useT();
  const listing = useListing();
  const [text, setText] = useState('');
  const [unusual, setUnusual] = useState(false);
  const { dialog, show, close } = useDialog();
  const rows = findListed(listing.data ?? [], text).filter(
    (it) => !unusual || it.status !== 'NORMAL',
  );

  const price = (head: string, name: 'reference' | 'ceiling' | 'floor') =>
    figure(head, 70, (it: Instrument) => (
      <span className={name}>{formatPrice(it[name], it.kind)}</span>
    ));
  const action = (it: Instrument) => (
    <Button small onClick={() => show(<StatusDialog instrument={it} onClose={close} />)}>
      {it.status === 'NORMAL' ? t('Halt…', 'Tạm ngừng…') : t('Change…', 'Thay đổi…')}
    </Button>
  );
  const end = (it: Instrument) => {
    const View = it.contract ? FinalPriceDialog : SettlementPriceDialog;
    show(<View instrument={it} onClose={close} />);
  };
  const finalPrice = (it: Instrument) =>
    (it.contract ?? it.expiry) && (
      <Button small onClick={() => end(it)}>
        {formatPrice(it.contract?.finalPrice ?? it.settlementPrice ?? null, it.kind) ||
          t('Final price…', 'Giá cuối cùng…')}
      </Button>
    );
  const columns: Column<Instrument>[] = [
    { head: t('Symbol', 'Mã CK'), width: 90, cell: (it) => <b>{it.symbol}</b> },
    { head: t('Name', 'Tên'), width: 320, cell: (it) => it.name },
    { head: t('Venue', 'Sàn'), width: 70, cell: (it) => it.venue },
    { head: t('Kind', 'Loại'), width: 110, cell: (it) => t(...KIND_WORDS[it.kind]) },
    price(t('Floor', 'Giá sàn'), 'floor'),
    price(t('Ref', 'TC'), 'reference'),
    price(t('Ceiling', 'Giá trần'), 'ceiling'),
    { head: t('Status', 'Trạng thái'), width: 110, cell: (it) => <SymbolStatus {...it} /> },
    { head: '', width: 110, right: true, cell: finalPrice },
    { head: '', width: 110, right: true, cell: action },
  ];
  const title = t('Symbols and halts', 'Mã và tạm ngừng');
  const head = (
    <>
      <SearchBox
        autoFocus
        label={t('Symbol or name', 'Tìm mã hoặc tên')}
        value={text}
        onChange={setText}
      />
      <Checkbox
        label={t('Only those not trading normally', 'Chỉ mã không giao dịch bình thường')}
        checked={unusual}
        onChange={setUnusual}
      />
    </>
  );
  const tools = (
    <Button small onClick={() => show(<VenueMoveDialog onClose={close} />)}>
      {t('Move venue…', 'Chuyển sàn…')}
    </Button>
  );

  return (
    <ListPanel
      title={title}
      head={head}
      tools={tools}
      columns={columns}
      rows={rows}
      keyOf={({ symbol }) => symbol}
      query={listing}
      empty={t('No symbol matches.', 'Không có mã phù hợp.')}
    >
      {dialog}
    </ListPanel>
  );
}
