import type { Instrument } from '#client';
import { post } from '../api/write.js';
import { parseWhole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { FormDialog, type Closable } from '../ui/dialog.js';
import { useField, WholeField } from '../ui/form.js';

export function SettlementPriceDialog(props: Closable & { instrument: Instrument }) {
  const { symbol } = props.instrument;
  const t = useT();
  const [text, textField] = useField('');
  const price = parseWhole(text) ?? 0;
  const input = { path: { symbol }, body: { price } };
  return (
    <FormDialog
      title={t(`The settlement price of ${symbol}`, `Giá thanh toán của ${symbol}`)}
      submit={t('Pay out at this price', 'Thanh toán theo giá này')}
      danger
      write={price > 0 && post('/v1/admin/instruments/{symbol}/settlement-price', input)}
      refreshes={['market']}
      onClose={props.onClose}
    >
      <WholeField
        label={t("The underlying's price (₫)", 'Giá chứng khoán cơ sở (₫)')}
        {...textField}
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
