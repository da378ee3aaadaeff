import { useState } from 'react';
import { api, useRole } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { calendarDay } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { useRulesVersion } from '../market/queries.js';
import { BOOKS, tellIfWaiting } from '../ui/bookings.js';
import { Button } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { Checkbox } from '../ui/form.js';
import { More } from '../ui/more.js';
import { Badge, Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { useAction } from '../ui/use-action.js';
import { ActionDialog } from './action-dialog.js';
import { ImportDialog } from './import-dialog.js';
import { ReasonField } from './reason-field.js';
import { ACTION_STATES, describe, type CorporateAction } from './words.js';

function WithdrawDialog({ action, onClose }: { action: CorporateAction; onClose: () => void }) {
  const t = useT();
  const [reason, setReason] = useState('');
  const withdraw = useAction({
    name: 'withdraw action',
    send: ({ id, ...query }: { id: string; reason?: string }, options) =>
      api().delete('/v1/admin/corporate-actions/{id}', { path: { id }, query, ...options }),
    onDone(answer) {
      tellIfWaiting(answer, t);
      onClose();
    },
    refreshes: ['actions', 'market', ...BOOKS],
  });
  return (
    <FormDialog
      title={t(`Withdraw an action of ${action.symbol}`, `Hủy sự kiện quyền của ${action.symbol}`)}
      submit={t('Withdraw it', 'Hủy sự kiện')}
      danger
      action={withdraw}
      onSubmit={() => withdraw.run({ id: action.id, reason: reason.trim() || undefined })}
      onClose={onClose}
    >
      <p>{describe(action, t)}</p>
      <ReasonField value={reason} onChange={setReason} />
    </FormDialog>
  );
}

export function Calendar() {
  const t = useT();
  const isOps = useRole('OPS');
  const [all, setAll] = useState(false);
  const [importing, setImporting] = useState(false);
  const [edited, edit] = useState<CorporateAction | 'NEW' | null>(null);
  const [withdrawn, withdraw] = useState<CorporateAction | null>(null);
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
        <Button small onClick={() => withdraw(it)}>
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
        <Button small onClick={() => setImporting(true)}>
          {t('From a file…', 'Nhập từ tệp…')}
        </Button>
      )}
      {isOps && (
        <Button small look="primary" onClick={() => edit('NEW')}>
          {t('New action…', 'Thêm sự kiện…')}
        </Button>
      )}
    </>
  );
  const title = t('Calendar of corporate actions', 'Lịch sự kiện quyền');
  return (
    <Panel title={title} tools={tools} className="grow">
      <Table
        label={title}
        columns={columns}
        rows={rows}
        keyOf={({ id }) => id}
        query={query}
        empty={t('Nothing is coming.', 'Chưa có sự kiện nào sắp tới.')}
      />
      <More query={query} rows={rows} />
      {edited && (
        <ActionDialog action={edited === 'NEW' ? null : edited} onClose={() => edit(null)} />
      )}
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
      {withdrawn && <WithdrawDialog action={withdrawn} onClose={() => withdraw(null)} />}
    </Panel>
  );
}
