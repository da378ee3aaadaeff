import { useState } from 'react';
import { api, useRole } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { del } from '../api/write.js';
import { calendarDay } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { useRulesVersion } from '../market/queries.js';
import { BOOKS } from '../ui/bookings.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Checkbox } from '../ui/form.js';
import { ListPanel } from '../ui/list-panel.js';
import { Badge } from '../ui/panel.js';
import type { Column } from '../ui/table.js';
import { ActionDialog } from './action-dialog.js';
import { ImportDialog } from './import-dialog.js';
import { CorrectionField } from './reason-field.js';
import { ACTION_STATES, describe, type CorporateAction } from './words.js';

function WithdrawDialog({ action, onClose }: { action: CorporateAction; onClose: () => void }) {
  const t = useT();
  const [reason, setReason] = useState('');
  const query = { reason: reason.trim() || undefined };
  return (
    <FormDialog
      title={t(`Withdraw an action of ${action.symbol}`, `Hủy sự kiện quyền của ${action.symbol}`)}
      submit={t('Withdraw it', 'Hủy sự kiện')}
      danger
      write={del('/v1/admin/corporate-actions/{id}', { path: { id: action.id }, query })}
      refreshes={['actions', 'market', ...BOOKS]}
      onClose={onClose}
    >
      <p>{describe(action, t)}</p>
      <CorrectionField value={reason} onChange={setReason} />
    </FormDialog>
  );
}

export function Calendar() {
  const t = useT();
  const isOps = useRole('OPS');
  const [all, setAll] = useState(false);
  const { dialog, show, close } = useDialog();
  const edit = (it: CorporateAction | null) => show(<ActionDialog action={it} onClose={close} />);
  const { query, rows } = usePages(['actions', isOps, all, useRulesVersion()], (page, signal) =>
    api().get(isOps ? '/v1/admin/corporate-actions' : '/v1/corporate-actions', {
      query: { ...page, open: all ? undefined : true },
      signal,
    }),
  );

  const state = ({ status, completed }: CorporateAction) => {
    const [tone, words] = ACTION_STATES[completed ? 'COMPLETED' : status];
    return <Badge tone={tone}>{t(...words)}</Badge>;
  };
  const buttons = (it: CorporateAction) =>
    ['SCHEDULED', 'APPLIED'].includes(it.status) &&
    !it.payout && (
      <span className="actions">
        <Button small onClick={() => edit(it)}>
          {t('Change…', 'Sửa…')}
        </Button>
        <Button small onClick={() => show(<WithdrawDialog action={it} onClose={close} />)}>
          {t('Withdraw…', 'Hủy…')}
        </Button>
      </span>
    );
  const columns: (Column<CorporateAction> | false)[] = [
    { head: t('Ex-date', 'Ngày GDKHQ'), width: 96, cell: (it) => calendarDay(it.exDate) },
    { head: t('Record date', 'Ngày ĐKCC'), width: 96, cell: (it) => calendarDay(it.recordDate) },
    { head: t('Symbol', 'Mã CK'), width: 90, cell: (it) => <b>{it.symbol}</b> },
    { head: t('Terms', 'Nội dung'), width: 640, cell: (it) => describe(it, t) },
    { head: t('Status', 'Trạng thái'), width: 120, cell: state },
    isOps && { head: '', width: 180, right: true, cell: buttons },
  ];
  const tools = (
    <>
      <Checkbox label={t('Past ones too', 'Cả sự kiện đã qua')} checked={all} onChange={setAll} />
      {isOps && (
        <Button small onClick={() => show(<ImportDialog onClose={close} />)}>
          {t('From a file…', 'Nhập từ tệp…')}
        </Button>
      )}
      {isOps && (
        <Button small look="primary" onClick={() => edit(null)}>
          {t('New action…', 'Thêm sự kiện…')}
        </Button>
      )}
    </>
  );
  return (
    <ListPanel
      title={t('Calendar of corporate actions', 'Lịch sự kiện quyền')}
      tools={tools}
      columns={columns}
      rows={rows}
      keyOf={({ id }) => id}
      query={query}
      empty={t('Nothing is coming.', 'Chưa có sự kiện nào sắp tới.')}
    >
      {dialog}
    </ListPanel>
  );
}
