import type { Answer, Schemas } from '#client';
import { describeTerms } from '../account/news.js';
import { post } from '../api/write.js';
import { useT } from '../i18n/locale.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import { ReasonField, useField } from '../ui/form.js';
import { toast } from '../ui/toasts.js';
import { FORCED_SALE_WORDS } from './words.js';

export type Borrower = Schemas['Borrower'];

const ROUTE = '/v1/staff/forced-sales';

export function ForcedSaleDialog({ borrower, onClose }: Closable & { borrower: Borrower }) {
  const t = useT();
  const { account, name, sale, credit } = borrower;
  const why = credit?.call?.forcedSale;
  const [reason, reasonField] = useField(why ? t(...FORCED_SALE_WORDS[why]) : '');
  const onDone = ({ orders, cancelled, refused }: Answer<'post', typeof ROUTE>) => {
    for (const order of orders) toast('good', `${t('Sent', 'Đã gửi')}: ${describeTerms(order, t)}`);
    for (const { detail } of refused) toast('bad', detail);
    onClose();
    if (cancelled.length === 0) return;
    toast(
      'info',
      t(
        "The client's own orders are being cancelled. The sale leaves as soon as they have ended.",
        'Đang hủy các lệnh của khách hàng. Lệnh bán sẽ được gửi ngay khi các lệnh đó đã hủy xong.',
      ),
    );
  };
  return (
    <FormDialog
      danger
      title={`${t('Forced sale', 'Bán giải chấp')} · ${account}`}
      submit={t('Send the sale', 'Gửi lệnh')}
      write={reason.trim() !== '' && post(ROUTE, { body: { account, reason } })}
      refreshes={['credit']}
      onDone={onDone}
      onClose={onClose}
    >
      <p>
        {t(
          `${name} cannot change or cancel these orders. They are worked out again as they are sent.`,
          `${name} không thể sửa hay hủy các lệnh này. Lệnh được tính lại vào lúc gửi.`,
        )}
      </p>
      {sale.map((order, index) => (
        <b key={index}>{describeTerms(order, t)}</b>
      ))}
      {sale.length === 0 && (
        <p className="notice warn">
          {t('Nothing can be sold now.', 'Hiện không có chứng khoán nào bán được.')}
        </p>
      )}
      <ReasonField {...reasonField} />
    </FormDialog>
  );
}
