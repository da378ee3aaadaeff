import type { Order } from '#client';
import { describeTerms } from '../account/news.js';
import { useRole } from '../api/session.js';
import { patch } from '../api/write.js';
import { parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { formatPrice, parsePrice } from '../market/prices.js';
import { useRules } from '../market/queries.js';
import { useQuote } from '../market/quotes.js';
import { ChannelField, PriceField, QuantityField } from '../ticket/fields.js';
import { QuoteCard } from '../ticket/quote-card.js';
import { SymbolPhase } from '../timeline/symbol-phase.js';
import { FormDialog } from '../ui/dialog.js';
import { useField } from '../ui/form.js';

export function AmendDialog({ order, onClose }: { order: Order; onClose: () => void }) {
  const t = useT();
  const isStaff = useRole('STAFF');
  const quote = useQuote(order.symbol);
  const rules = useRules(order.symbol).data;
  const [priceText, priceField] = useField(formatPrice(order.price, quote?.kind));
  const [quantityText, quantityField] = useField(whole(order.quantity));
  const [channel, channelField] = useField(isStaff ? order.channel : 'ONLINE');
  const path = { account: order.account, id: order.id };

  const price = parsePrice(priceText, quote?.kind);
  const quantity = parseWhole(quantityText);
  const changed = price !== order.price || quantity !== order.quantity;
  const terms = price && quantity && changed ? { price, quantity, channel } : null;

  return (
    <FormDialog
      title={t(`Amend order ${order.id}`, `Sửa lệnh ${order.id}`)}
      submit={t('Amend', 'Sửa lệnh')}
      write={terms && patch('/v1/accounts/{account}/orders/{id}', { path, body: terms })}
      onClose={onClose}
    >
      <p className="spread">
        <b>{describeTerms(order, t)}</b>
        <SymbolPhase symbol={order.symbol} />
      </p>
      <QuoteCard quote={quote} onPrice={priceField.onChange} />
      <div className="pair">
        <PriceField instrument={quote} rules={rules} {...priceField} />
        <QuantityField
          lot={rules?.roundLot}
          hint={t(`with ${whole(order.filled)} filled`, `gồm ${whole(order.filled)} đã khớp`)}
          {...quantityField}
        />
      </div>
      <ChannelField {...channelField} />
    </FormDialog>
  );
}
