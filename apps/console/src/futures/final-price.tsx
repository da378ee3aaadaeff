import { useState } from 'react';
import type { Instrument } from '#client';
import { api } from '../api/session.js';
import { tellIfWaiting } from '../ui/bookings.js';
import { useT } from '../i18n/locale.js';
import { notationOf, parsePrice } from '../market/prices.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';

interface Props {
  instrument: Instrument;
  onClose: () => void;
}

export function FinalPriceDialog({ instrument: { symbol, kind, contract }, onClose }: Props) {
  const t = useT();
  const [text, setText] = useState('');
  const [reason, setReason] = useState('');
  const price = parsePrice(text, kind);
  const give = useAction({
    name: `final price ${symbol}`,
    send: (body: { price: number; reason?: string }, options) =>
      api().post('/v1/admin/instruments/{symbol}/final-price', {
        path: { symbol },
        body,
        ...options,
      }),
    onDone(answer) {
      tellIfWaiting(answer, t);
      onClose();
    },
    refreshes: ['market', 'approvals'],
  });
  return (
    <FormDialog
      title={t(`The final price of ${symbol}`, `Giá thanh toán cuối cùng của ${symbol}`)}
      submit={t('Close all positions at this price', 'Tất toán mọi vị thế theo giá này')}
      danger
      action={give}
      ready={price !== null}
      onSubmit={() => give.run({ price: price ?? 0, reason: reason.trim() || undefined })}
      onClose={onClose}
    >
      <TextField
        label={`${t('Price', 'Giá')} (${t(...notationOf(kind).unit)})`}
        inputMode="decimal"
        value={text}
        onChange={setText}
      />
      {!!contract?.finalPrice && (
        <TextField
          label={t('Reason for the correction', 'Lý do điều chỉnh')}
          maxLength={500}
          value={reason}
          onChange={setReason}
        />
      )}
    </FormDialog>
  );
}
