import type { Order } from '#client';
import type { Channel } from '#market';
import { describeTerms } from '../account/news.js';
import { post } from '../api/write.js';
import { dong } from '../i18n/format.js';
import { useT, type Pair } from '../i18n/locale.js';
import { ChannelField } from '../ticket/fields.js';
import { FormDialog } from '../ui/dialog.js';
import { useField } from '../ui/form.js';

/** `terms` are this account's side of it; for `take`, their id is the advertisement's. */
export interface Reply {
  verb: 'confirm' | 'reject' | 'take';
  terms: Pick<Order, 'id' | 'symbol' | 'side' | 'price' | 'quantity'> & Partial<Order>;
}

const DEALS = '/v1/accounts/{account}/put-throughs';
const WORDS: Record<Reply['verb'], { title: Pair; note: Pair }> = {
  confirm: {
    title: ['Confirm the deal', 'Xác nhận thỏa thuận'],
    note: [
      'A done deal cannot be amended or cancelled.',
      'Thỏa thuận đã khớp thì không thể sửa hay hủy.',
    ],
  },
  reject: {
    title: ['Reject the deal', 'Từ chối thỏa thuận'],
    note: ['The other side is told at once.', 'Bên đối ứng sẽ được báo ngay.'],
  },
  take: {
    title: ['Answer the advertisement', 'Trả lời quảng cáo'],
    note: [
      'This starts a put-through, which the advertiser then confirms.',
      'Thao tác này tạo lệnh thỏa thuận để bên quảng cáo xác nhận.',
    ],
  },
};

interface Props extends Reply {
  account: string;
  onClose: () => void;
}

export function AnswerDialog({ account, verb, terms, onClose }: Props) {
  const t = useT();
  const [channel, channelField] = useField<Channel>('ONLINE');
  const { id } = terms;
  const write =
    verb === 'take'
      ? post(DEALS, { path: { account }, body: { channel, advertisement: id } })
      : post(`${DEALS}/{id}/${verb}`, { path: { account, id }, body: { channel } });

  return (
    <FormDialog
      title={t(...WORDS[verb].title)}
      danger={verb === 'reject'}
      write={write}
      refreshes={['advertisements']}
      onClose={onClose}
    >
      <p className="spread">
        <b>{describeTerms(terms, t)}</b>
        <b>{dong((terms.price ?? 0) * terms.quantity)}</b>
      </p>
      {terms.counterparty && (
        <p>
          {t('Counterparty', 'Đối ứng')}: {terms.counterparty}
        </p>
      )}
      <p className="muted">{t(...WORDS[verb].note)}</p>
      <ChannelField {...channelField} />
    </FormDialog>
  );
}
