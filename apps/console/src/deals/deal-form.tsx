import { useState } from 'react';
import type { Side } from '#client';
import type { Channel } from '#market';
import { describeTerms } from '../account/news.js';
import { post } from '../api/write.js';
import { dong, parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { formatPrice, parsePrice } from '../market/prices.js';
import { useRules } from '../market/queries.js';
import { useQuote } from '../market/quotes.js';
import {
  ChannelField,
  PriceField,
  QuantityField,
  SideField,
  SymbolField,
} from '../ticket/fields.js';
import { QuoteCard } from '../ticket/quote-card.js';
import { Button } from '../ui/button.js';
import { Form, Segments, TextField } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Failure } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';
import { usePhone } from '../ui/use-phone.js';

interface Offer {
  symbol: string;
  side: Side;
  price: number;
  quantity: number;
}

const BLANK = {
  kind: 'PUT_THROUGH' as 'PUT_THROUGH' | 'ADVERTISEMENT',
  side: 'BUY' as Side,
  channel: 'ONLINE' as Channel,
  symbol: '',
  price: '',
  quantity: '',
  counterparty: '',
};

export function DealForm({ account }: { account: string }) {
  const t = useT();
  const phone = usePhone();
  const [typed, setTyped] = useState(BLANK);
  const { kind, side, symbol, channel, counterparty } = typed;
  const quote = useQuote(symbol);
  const rules = useRules(quote?.symbol).data;
  const isDeal = kind === 'PUT_THROUGH';
  const price = parsePrice(typed.price, quote?.kind);
  const quantity = parseWhole(typed.quantity);
  const complete = symbol && price && quantity && (counterparty || !isDeal);
  const offer = complete ? { symbol, side, price, quantity } : null;

  const start = useAction({ refreshes: ['advertisements'] });
  const send = (body: Offer) => {
    const path = { account };
    const write = isDeal
      ? post('/v1/accounts/{account}/put-throughs', {
          path,
          body: { ...body, counterparty, channel },
        })
      : post('/v1/accounts/{account}/advertisements', { path, body });
    start.run(write, (sent) => {
      toast('info', `${t('Sent', 'Đã gửi')}: ${describeTerms(sent, t)}`);
      setTyped((now) => ({ ...now, quantity: '' }));
    });
  };
  const set =
    <Name extends keyof typeof typed>(name: Name) =>
    (value: (typeof typed)[Name]) => {
      start.reset();
      setTyped((now) => ({ ...now, [name]: value }));
    };

  const head = (
    <Segments
      label={t('Kind', 'Hình thức')}
      value={kind}
      options={[
        ['PUT_THROUGH', t('Put-through', 'Thỏa thuận')],
        ['ADVERTISEMENT', t('Advertisement', 'Quảng cáo')],
      ]}
      onChange={set('kind')}
    />
  );

  return (
    <Panel title={t('New deal', 'Lệnh thỏa thuận mới')} head={head} className="ticket">
      <Form onSubmit={() => offer && send(offer)}>
        <SideField value={side} onChange={set('side')} />
        <SymbolField
          autoFocus={!phone}
          hint={quote?.name}
          value={symbol}
          onChange={set('symbol')}
        />
        <QuoteCard quote={quote} onPrice={(it) => set('price')(formatPrice(it, quote?.kind))} />
        <div className="pair">
          <PriceField
            instrument={quote}
            rules={rules}
            value={typed.price}
            onChange={set('price')}
          />
          <QuantityField
            lot={rules?.roundLot}
            hint={rules && `≥ ${whole(rules.minPutThrough)}`}
            value={typed.quantity}
            onChange={set('quantity')}
          />
        </div>
        {isDeal && (
          <>
            <TextField
              label={t("Counterparty's account", 'Tài khoản đối ứng')}
              maxLength={10}
              value={counterparty}
              onChange={(text) => set('counterparty')(text.toUpperCase().trim())}
            />
            <ChannelField value={channel} onChange={set('channel')} />
          </>
        )}
        <Button
          type="submit"
          look={side === 'BUY' ? 'buy' : 'sell'}
          disabled={!offer}
          busy={start.busy}
        >
          {isDeal
            ? t('Send the offer', 'Gửi đề nghị')
            : t('Post the advertisement', 'Đăng quảng cáo')}
        </Button>
        {offer && (
          <p className="spread">
            <span className="muted">{t('Value', 'Giá trị')}</span>
            <b>{dong(offer.price * offer.quantity)}</b>
          </p>
        )}
        <Failure error={start.error} />
      </Form>
    </Panel>
  );
}
