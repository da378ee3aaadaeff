import { useState } from 'react';
import type { Approval } from '#client';
import { api, me } from '../api/session.js';
import { usePages } from '../api/use-pages.js';
import { post } from '../api/write.js';
import { dayAndTime, dong } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { useSignal } from '../state/signal.js';
import { BOOKS } from '../ui/bookings.js';
import { Button } from '../ui/button.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import { ReasonField, Segments, useField } from '../ui/form.js';
import { ListPanel } from '../ui/list-panel.js';
import { column, figure, type Column } from '../ui/table.js';

interface Decision {
  approval: Approval;
  verb: 'approve' | 'reject';
}

const KINDS: Partial<Record<string, Pair>> = {
  WITHDRAWAL: ['Withdrawal', 'Rút'],
  DEPOSIT: ['Deposit', 'Nộp'],
  OPENING: ['Open with credit', 'Mở kèm hạn mức'],
  CREDIT_LIMIT: ['Raise a credit limit', 'Tăng hạn mức'],
  IMPORT: ['Import accounts', 'Nhập tài khoản'],
  SETTINGS: ['Loosen approvals', 'Nới mức duyệt'],
  ANNULMENT: ['Annul a trade', 'Hủy giao dịch'],
  TRADE_MOVE: ['Move a trade', 'Chuyển giao dịch'],
  REVERSAL: ['Reverse a transfer', 'Đảo bút toán'],
  REBOOKING: ['Rebook a transfer', 'Ghi lại bút toán'],
  ACTION_CORRECTION: ['Correct a corporate action', 'Sửa sự kiện quyền'],
  FINAL_PRICE_CORRECTION: ['Correct a final price', 'Sửa giá cuối cùng'],
};
const VERBS: Record<Decision['verb'], Pair> = {
  approve: ['Approve', 'Duyệt'],
  reject: ['Reject', 'Từ chối'],
};

const kindOf = ({ kind }: Approval): Pair => KINDS[kind] ?? [kind, kind];

function termsOf({ request }: Approval): string[] {
  const textOf = (value: unknown) =>
    typeof value === 'number'
      ? value.toLocaleString('en-US')
      : typeof value === 'string'
        ? value
        : JSON.stringify(value);
  return Object.entries(request).map(([name, value]) => `${name}: ${textOf(value)}`);
}

function DecisionDialog({ approval, verb, onClose }: Decision & Closable) {
  const t = useT();
  const [reason, reasonField] = useField('');
  const path = { id: approval.id };
  const body = { reason: reason.trim() || undefined };
  return (
    <FormDialog
      title={`${t(...kindOf(approval))} · ${dong(approval.value)}`}
      submit={t(...VERBS[verb])}
      danger={verb === 'reject'}
      write={post(`/v1/admin/approvals/{id}/${verb}`, { path, body })}
      refreshes={BOOKS}
      onClose={onClose}
    >
      <ul>
        {termsOf(approval).map((term) => (
          <li key={term}>{term}</li>
        ))}
      </ul>
      <ReasonField label={t('Remark', 'Ghi chú')} {...reasonField} />
    </FormDialog>
  );
}

export function Approvals() {
  const t = useT();
  const caller = useSignal(me);
  const [status, statusField] = useField<Approval['status']>('PENDING');
  const [decision, decide] = useState<Decision | null>(null);
  const found = usePages(['approvals', status], (page, signal) =>
    api().get('/v1/admin/approvals', { query: { status, ...page }, signal }),
  );
  const buttons = (approval: Approval) => (
    <span className="actions">
      {approval.askedBy.id !== caller?.id && (
        <Button small look="primary" onClick={() => decide({ approval, verb: 'approve' })}>
          {t(...VERBS.approve)}…
        </Button>
      )}
      <Button small onClick={() => decide({ approval, verb: 'reject' })}>
        {t(...VERBS.reject)}…
      </Button>
    </span>
  );
  const outcome = ({ decidedBy, remark }: Approval) =>
    [decidedBy?.name, remark].filter(Boolean).join(' · ');
  const columns: Column<Approval>[] = [
    column(t('Asked at', 'Tạo lúc'), 150, (it) => dayAndTime(it.askedAt)),
    column(t('By', 'Người tạo'), 110, (it) => it.askedBy.name),
    column(t('Request', 'Yêu cầu'), 140, (it) => t(...kindOf(it))),
    column(t('Account', 'Tài khoản'), 110, (it) => it.account),
    figure(t('Value (₫)', 'Giá trị (₫)'), 130, (it) => it.value),
    column(t('Details', 'Chi tiết'), 280, (it) => termsOf(it).join(' · ')),
    status === 'PENDING'
      ? { head: '', width: 180, right: true, cell: buttons }
      : column(t('Decided by', 'Người xử lý'), 180, outcome),
  ];
  const title = t('Approvals', 'Phê duyệt');
  const head = (
    <Segments
      label={title}
      options={[
        ['PENDING', t('Waiting', 'Chờ duyệt')],
        ['APPROVED', t('Approved', 'Đã duyệt')],
        ['REJECTED', t('Rejected', 'Đã từ chối')],
      ]}
      {...statusField}
    />
  );
  return (
    <ListPanel
      title={title}
      head={head}
      columns={columns}
      {...found}
      keyOf={({ id }) => id}
      empty={t('There are none.', 'Không có yêu cầu nào.')}
    >
      {decision && <DecisionDialog {...decision} onClose={() => decide(null)} />}
    </ListPanel>
  );
}
