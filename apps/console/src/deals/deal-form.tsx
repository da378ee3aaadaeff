import type { Side } from '#client';
import type { Channel } from '#market';
import { describeTerms } from '../account/news.js';
import { post } from '../api/write.js';
import { dong, parseWhole, whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { parsePrice } from '../market/prices.js';
import { useRules } from '../market/queries.js';
import { useQuote } from '../market/quotes.js';
import {
  ChannelField,
  PriceField,
  QuantityField,
  SendButton,
  SideField,
  SymbolField,
} from '../ticket/fields.js';
import { QuoteCard } from '../ticket/quote-card.js';
import { Form, Segments, TextField, useFields } from '../ui/form.js';
import { Panel } from '../ui/panel.js';
import { Failure } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { useAction } from '../ui/use-action.js';
import { usePhone } from '../ui/use-phone.js';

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
  const start = useAction({ refreshes: ['advertisements'] });
  const [typed, bind, setTyped] = useFields(BLANK, start.reset);
  const { kind, side, symbol, channel, counterparty } = typed;
  const quote = useQuote(symbol);
  const rules = useRules(quote?.symbol).data;
  const isDeal = kind === 'PUT_THROUGH';
  const price = parsePrice(typed.price, quote?.kind);
  const quantity = parseWhole(typed.quantity);
  const complete = symbol && price && quantity && (counterparty || !isDeal);
  const offer = complete ? { symbol, side, price, quantity } : null;

  const send = (body: NonNullable<typeof offer>) => {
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

  const head = (
    <Segments
      label={t('Kind', 'Hình thức')}
      options={[
        ['PUT_THROUGH', t('Put-through', 'Thỏa thuận')],
        ['ADVERTISEMENT', t('Advertisement', 'Quảng cáo')],
      ]}
      {...bind('kind')}
    />
  );

  return (
    <Panel title={t('New deal', 'Lệnh thỏa thuận mới')} head={head} className="ticket">
      <Form onSubmit={() => offer && send(offer)}>
        <SideField {...bind('side')} />
        <SymbolField autoFocus={!phone} hint={quote?.name} {...bind('symbol')} />
        <QuoteCard quote={quote} onPrice={bind('price').onChange} />
        <div className="pair">
          <PriceField instrument={quote} rules={rules} {...bind('price')} />
          <QuantityField
            lot={rules?.roundLot}
            hint={rules && `≥ ${whole(rules.minPutThrough)}`}
            {...bind('quantity')}
          />
        </div>
        {isDeal && (
          <>
            <TextField
              label={t("Counterparty's account", 'Tài khoản đối ứng')}
              maxLength={10}
              value={counterparty}
              onChange={(text) => bind('counterparty').onChange(text.toUpperCase().trim())}
            />
            <ChannelField {...bind('channel')} />
          </>
        )}
        <SendButton side={side} disabled={!offer} busy={start.busy}>
          {isDeal
            ? t('Send the offer', 'Gửi đề nghị')
            : t('Post the advertisement', 'Đăng quảng cáo')}
        </SendButton>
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
