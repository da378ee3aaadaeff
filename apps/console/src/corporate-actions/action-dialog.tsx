import { useState } from 'react';
import type { CallOptions, Schemas } from '#client';
import { api } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { BOOKS, tellIfWaiting } from '../ui/bookings.js';
import { DateField } from '../ui/date-field.js';
import { FormDialog } from '../ui/dialog.js';
import { Segments, TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';
import { formOf, termsOf, type ActionForm, type Terms } from './action-form.js';
import { Effect } from './effect.js';
import { ReasonField } from './reason-field.js';
import type { CorporateAction } from './words.js';

type Previewed = Schemas['PreviewedCorporateAction'];

function send(
  id: string | undefined,
  body: Terms & { reason?: string },
  dryRun: boolean,
  options: CallOptions,
): Promise<Previewed> {
  const input = { query: { dryRun }, body, ...options };
  if (id === undefined) return api().post('/v1/admin/corporate-actions', input);
  return api().patch('/v1/admin/corporate-actions/{id}', { path: { id }, ...input });
}

interface Props {
  /** Null for a new one. */
  action: CorporateAction | null;
  onClose: () => void;
}

/** Terms are always previewed first, and only what the preview showed can be saved. */
export function ActionDialog({ action, onClose }: Props) {
  const t = useT();
  const [form, setForm] = useState(() => formOf(action));
  const [seen, setSeen] = useState<{ form: ActionForm; preview: Previewed } | null>(null);
  const [reason, setReason] = useState('');
  const preview = seen?.form === form ? seen.preview : null;
  const write = useAction({
    name: `corporate action ${action?.id}`,
    send: (input: { form: ActionForm; dryRun: boolean; reason?: string }, options) =>
      send(action?.id, { ...termsOf(input.form), reason: input.reason }, input.dryRun, options),
    onDone(answer, input) {
      if (input.dryRun) return setSeen({ form: input.form, preview: answer });
      tellIfWaiting(answer, t);
      onClose();
    },
    refreshes: preview ? ['actions', 'market', ...BOOKS] : [],
  });

  const field = (name: Exclude<keyof ActionForm, 'shape'>, label: string, rest = {}) => (
    <TextField
      label={label}
      value={form[name]}
      onChange={(value) => setForm({ ...form, [name]: value })}
      {...rest}
    />
  );
  const date = (name: Exclude<keyof ActionForm, 'shape'>, label: string) => (
    <DateField
      label={label}
      value={form[name]}
      onChange={(day) => setForm({ ...form, [name]: day })}
    />
  );
  return (
    <FormDialog
      wide
      title={
        action ? t('Change an action', 'Sửa sự kiện quyền') : t('New action', 'Thêm sự kiện quyền')
      }
      submit={preview ? t('Save', 'Lưu') : t('Preview', 'Xem trước')}
      action={write}
      ready={form.symbol !== '' && form.exDate !== ''}
      onSubmit={() =>
        write.run({ form, dryRun: preview === null, reason: reason.trim() || undefined })
      }
      onClose={onClose}
    >
      <div className="thirds">
        {field('symbol', t('Symbol', 'Mã CK'), { disabled: action !== null, maxLength: 20 })}
        {date('exDate', t('Ex-date', 'Ngày GDKHQ'))}
        {field('note', t('Note for clients', 'Ghi chú cho khách hàng'), { maxLength: 200 })}
      </div>
      <Segments
        label={t('Kind of action', 'Loại sự kiện')}
        value={form.shape}
        options={[
          ['DISTRIBUTION', t('Dividend or rights', 'Cổ tức, quyền mua')],
          ['SPLIT', t('Split', 'Tách, gộp')],
          ['RENAME', t('Rename', 'Đổi mã')],
          ['DELIST', t('Delisting', 'Hủy niêm yết')],
        ]}
        onChange={(shape) => setForm({ ...form, shape })}
      />
      {form.shape === 'DISTRIBUTION' && (
        <>
          <div className="quarters">
            {field('perShare', t('Cash a share (₫)', 'Tiền mỗi cổ phiếu (₫)'), {
              inputMode: 'decimal',
            })}
            {date('payDate', t('Paid on', 'Ngày thanh toán'))}
            {field('sharesRatio', t('New shares, old:new', 'Cổ phiếu mới, cũ:mới'), {
              placeholder: '100:15',
            })}
            {date('sharesOn', t('Tradable on', 'Giao dịch từ ngày'))}
          </div>
          <div className="quarters">
            {field('rightsRatio', t('Rights, old:new', 'Quyền mua, cũ:mới'), {
              placeholder: '10:1',
            })}
            {field('price', t('At (₫)', 'Giá mua (₫)'), { inputMode: 'numeric' })}
            {date('until', t('Subscribe by', 'Hạn đăng ký mua'))}
            {date('rightsOn', t('Those tradable on', 'Cổ phiếu mua giao dịch từ'))}
          </div>
        </>
      )}
      {form.shape === 'SPLIT' && field('split', t('Old:new', 'Cũ:mới'), { placeholder: '1:2' })}
      {form.shape === 'RENAME' && field('rename', t('New symbol', 'Mã mới'), { maxLength: 20 })}
      <ReasonField value={reason} onChange={setReason} />
      {preview && <Effect action={preview} />}
    </FormDialog>
  );
}
