import { useState } from 'react';
import type { Instrument } from '#client';
import { api } from '../api/session.js';
import { parseWhole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';

interface Props {
  instrument: Instrument;
  onClose: () => void;
}

export function SettlementPriceDialog({ instrument: { symbol }, onClose }: Props) {
  const t = useT();
  const [text, setText] = useState('');
  const price = parseWhole(text) ?? 0;
  const give = useAction({
    name: `settlement price ${symbol}`,
    send: (body: { price: number }, options) =>
      api().post('/v1/admin/instruments/{symbol}/settlement-price', {
        path: { symbol },
        body,
        ...options,
      }),
    onDone: onClose,
    refreshes: ['market'],
  });
  return (
    <FormDialog
      title={t(`The settlement price of ${symbol}`, `Giá thanh toán của ${symbol}`)}
      submit={t('Pay out at this price', 'Thanh toán theo giá này')}
      danger
      action={give}
      ready={price > 0}
      onSubmit={() => give.run({ price })}
      onClose={onClose}
    >
      <TextField
        label={t("The underlying's price (₫)", 'Giá chứng khoán cơ sở (₫)')}
        inputMode="numeric"
        value={text}
        onChange={setText}
      />
      <p className="muted">
        {t(
          "It takes the place of the mean of the underlying's last five closes before expiry.",
          'Giá này thay cho bình quân giá đóng cửa của chứng khoán cơ sở trong 5 phiên trước ngày đáo hạn.',
        )}
      </p>
    </FormDialog>
  );
}
