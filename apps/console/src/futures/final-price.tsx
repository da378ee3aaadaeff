import { useState } from 'react';
import type { Instrument } from '#client';
import { api } from '../api/session.js';
import { useT } from '../i18n/locale.js';
import { notationOf, parsePrice } from '../market/prices.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';

interface Props {
  instrument: Instrument;
  onClose: () => void;
}

export function FinalPriceDialog({ instrument: { symbol, kind }, onClose }: Props) {
  const t = useT();
  const [text, setText] = useState('');
  const price = parsePrice(text, kind);
  const give = useAction({
    name: `final price ${symbol}`,
    send: (body: { price: number }, options) =>
      api().post('/v1/admin/instruments/{symbol}/final-price', {
        path: { symbol },
        body,
        ...options,
      }),
    onDone: onClose,
    refreshes: ['market'],
  });
  return (
    <FormDialog
      title={t(`The final price of ${symbol}`, `Giá thanh toán cuối cùng của ${symbol}`)}
      submit={t('Close all positions at this price', 'Tất toán mọi vị thế theo giá này')}
      danger
      action={give}
      ready={price !== null}
      onSubmit={() => give.run({ price: price ?? 0 })}
      onClose={onClose}
    >
      <TextField
        label={`${t('Price', 'Giá')} (${t(...notationOf(kind).unit)})`}
        inputMode="decimal"
        value={text}
        onChange={setText}
      />
    </FormDialog>
  );
}
