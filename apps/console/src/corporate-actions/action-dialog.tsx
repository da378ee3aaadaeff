import { patch, post } from '../api/write.js';
import { useT } from '../i18n/locale.js';
import { BOOKS } from '../ui/bookings.js';
import { DateField } from '../ui/date-field.js';
import { PreviewDialog, type Closable } from '../ui/dialog.js';
import { ReasonField, Segments, TextField, useField, useFields, type Control } from '../ui/form.js';
import { formOf, termsOf, type ActionForm } from './action-form.js';
import { Effect } from './effect.js';
import type { CorporateAction } from './words.js';

const ACTIONS = '/v1/admin/corporate-actions';

interface Props extends Closable {
  /** Null for a new one. */
  action: CorporateAction | null;
}

export function ActionDialog({ action, onClose }: Props) {
  const t = useT();
  const [form, bind] = useFields(formOf(action));
  const [reason, reasonField] = useField('');
  const body = { ...termsOf(form), reason: reason.trim() || undefined };
  const write = (dryRun: boolean) =>
    action
      ? patch(`${ACTIONS}/{id}`, { path: { id: action.id }, query: { dryRun }, body })
      : post(ACTIONS, { query: { dryRun }, body });

  const field = (name: Exclude<keyof ActionForm, 'shape'>, label: string, rest = {}) => (
    <TextField label={label} {...bind(name)} {...rest} />
  );
  const date = (name: Exclude<keyof ActionForm, 'shape'>, label: string) => (
    <DateField label={label} {...bind(name)} />
  );

  return (
    <PreviewDialog
      wide
      title={
        action ? t('Change an action', 'Sửa sự kiện quyền') : t('New action', 'Thêm sự kiện quyền')
      }
      submit={t('Save', 'Lưu')}
      write={(dryRun) => form.symbol !== '' && form.exDate !== '' && write(dryRun)}
      preview={(previewed) => <Effect action={previewed} />}
      refreshes={['actions', 'market', ...BOOKS]}
      onClose={onClose}
    >
      <div className="thirds">
        {field('symbol', t('Symbol', 'Mã CK'), { disabled: action !== null, maxLength: 20 })}
        {date('exDate', t('Ex-date', 'Ngày GDKHQ'))}
        {field('note', t('Note for clients', 'Ghi chú cho khách hàng'), { maxLength: 200 })}
      </div>
      <Segments
        label={t('Kind of action', 'Loại sự kiện')}
        options={[
          ['DISTRIBUTION', t('Dividend or rights', 'Cổ tức, quyền mua')],
          ['SPLIT', t('Split', 'Tách, gộp')],
          ['RENAME', t('Rename', 'Đổi mã')],
          ['DELIST', t('Delisting', 'Hủy niêm yết')],
        ]}
        {...bind('shape')}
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
      <CorrectionField {...reasonField} />
    </PreviewDialog>
  );
}

/** A reason makes a change a correction of the holders' books. */
export function CorrectionField(props: Control<string>) {
  const t = useT();
  const label = t('Reason, if the ex-date has come', 'Lý do, nếu đã đến ngày GDKHQ');
  return <ReasonField label={label} {...props} />;
}
