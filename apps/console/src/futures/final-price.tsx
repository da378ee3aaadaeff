import type { Instrument } from '#client';
import { post } from '../api/write.js';
import { useT } from '../i18n/locale.js';
import { notationOf, parsePrice } from '../market/prices.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import { ReasonField, TextField, useField } from '../ui/form.js';

export function FinalPriceDialog(props: Closable & { instrument: Instrument }) {
  const { symbol, kind, contract } = props.instrument;
  const t = useT();
  const [text, textField] = useField('');
  const [reason, reasonField] = useField('');
  const price = parsePrice(text, kind);
  const body = price !== null && { price, reason: reason.trim() || undefined };
  return (
    <FormDialog
      title={t(`The final price of ${symbol}`, `Giá thanh toán cuối cùng của ${symbol}`)}
      submit={t('Close all positions at this price', 'Tất toán mọi vị thế theo giá này')}
      danger
      write={body && post('/v1/admin/instruments/{symbol}/final-price', { path: { symbol }, body })}
      refreshes={['market', 'approvals']}
      onClose={props.onClose}
    >
      <TextField
        label={`${t('Price', 'Giá')} (${t(...notationOf(kind).unit)})`}
        inputMode="decimal"
        {...textField}
      />
      {!!contract?.finalPrice && (
        <ReasonField label={t('Reason for the correction', 'Lý do điều chỉnh')} {...reasonField} />
      )}
    </FormDialog>
  );
}
