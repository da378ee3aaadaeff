import type { AccountEvent, ConditionalOrder, Order } from '#client';
import { whole } from '../i18n/format.js';
import type { Translate } from '../i18n/locale.js';
import { CORRECTION_WORDS, SIDE_WORDS } from '../i18n/words.js';
import { formatPrice } from '../market/prices.js';
import { quotes } from '../market/quotes.js';
import { toast } from '../ui/toasts.js';
import {
  CONDITION_STATUS_WORDS,
  describeConditional,
  describeReason,
} from './conditional-words.js';
import { announceCredit } from './credit-news.js';
import { announceMargin } from './margin-news.js';

type Terms = Pick<Order, 'side' | 'quantity' | 'symbol'> & { price?: number | null; type?: string };

/** Describes an order as one says it on the phone: "Buy 1,000 HPG at 26.55". */
export function describeTerms(
  { side, quantity, symbol, price, type }: Terms,
  t: Translate,
): string {
  const at = price ? `${t('at', 'giá')} ${formatPrice(price, quotes.get(symbol)?.kind)}` : type;
  return `${t(...SIDE_WORDS[side])} ${whole(quantity)} ${symbol} ${at ?? ''}`.trim();
}

function announceConditional(order: ConditionalOrder, t: Translate): void {
  const { status, reason } = order;
  // A cancel with no reason is the user's own.
  if (status === 'ARMED' || (status === 'CANCELLED' && !reason)) return;
  const what = `${t(...CONDITION_STATUS_WORDS[status])} · ${describeConditional(order, t)}`;
  toast(
    status === 'FAILED' ? 'bad' : 'info',
    reason ? `${what} (${describeReason(reason, t)})` : what,
  );
}

/** Tells of what one would not want to miss while looking at another screen. */
export function announce({ type, data }: AccountEvent, t: Translate): void {
  if (type === 'balance' || type === 'trade' || type === 'reset') return;
  if (type === 'credit') return announceCredit(data, t);
  if (type === 'margin') return announceMargin(data, t);
  if (type === 'conditional-order') return announceConditional(data, t);
  const terms = describeTerms(data, t);
  if (type === 'correction') {
    return toast('info', `${t(...CORRECTION_WORDS[data.correction ?? 'ANNULLED'])}: ${terms}`);
  }
  const why = data.reason ? ` (${data.reason})` : '';
  if (data.cause === 'OFFERED') {
    toast('info', `${t('Put-through offered', 'Có đề nghị thỏa thuận')}: ${terms}`);
  } else if (data.cause === 'CHANGE_REFUSED') {
    toast('bad', `${t('Change refused', 'Sửa, hủy bị từ chối')}: ${terms}${why}`);
  } else if (data.status === 'REJECTED') {
    toast('bad', `${t('Rejected', 'Bị từ chối')}: ${terms}${why}`);
  } else if (data.status === 'FILLED' && type !== 'advertisement') {
    const filled = describeTerms({ ...data, price: data.averagePrice }, t);
    toast('good', `${t('Filled', 'Đã khớp')}: ${filled}`);
  }
}
