import type { AccountEvent, ConditionalOrder, CreditChange, MarginChange, Order } from '#client';
import { dong, whole } from '../i18n/format.js';
import type { Pair, Translate } from '../i18n/locale.js';
import { CORRECTION_WORDS, SIDE_WORDS } from '../i18n/words.js';
import { formatPrice } from '../market/prices.js';
import { quotes } from '../market/quotes.js';
import { toast } from '../ui/toasts.js';
import { CONDITION_STATES, describeConditional, describeReason } from './conditional-words.js';

type Terms = Pick<Order, 'side' | 'quantity' | 'symbol'> & { price?: number | null; type?: string };

/** Describes an order as one says it on the phone: "Buy 1,000 HPG at 26.55". */
export function describeTerms(
  { side, quantity, symbol, price, type }: Terms,
  t: Translate,
): string {
  const at = price ? `${t('at', 'giá')} ${formatPrice(price, quotes.get(symbol)?.kind)}` : type;
  return `${t(...SIDE_WORDS[side])} ${whole(quantity)} ${symbol} ${at ?? ''}`.trim();
}

type News<Cause extends string> = Partial<Record<Cause, [Parameters<typeof toast>[0], Pair]>>;

const CREDIT_NEWS: News<CreditChange['cause']> = {
  CALLED: ['bad', ['Margin call. Deposit', 'Lệnh gọi ký quỹ. Cần nộp']],
  FORCED_SALE_DUE: [
    'bad',
    ['Your shares may now be sold. Deposit', 'Chứng khoán có thể bị bán giải chấp. Cần nộp'],
  ],
  LATE: ['bad', ['A purchase is unpaid. Deposit', 'Giao dịch mua chưa được thanh toán. Cần nộp']],
  CURED: ['good', ['The margin call is lifted', 'Lệnh gọi ký quỹ đã được gỡ']],
};

function announceCredit({ cause, call, unfunded }: CreditChange, t: Translate): void {
  const news = CREDIT_NEWS[cause];
  if (!news) return;
  const [tone, words] = news;
  const sum = cause === 'LATE' ? unfunded : call?.cash;
  toast(tone, sum === undefined ? t(...words) : `${t(...words)} ${dong(sum)}`);
}

const MARGIN_NEWS: News<MarginChange['cause']> = {
  MARKED: ['info', ['Marked to market', 'Lãi, lỗ trong ngày']],
  EXPIRED: ['info', ['Closed at the final price', 'Tất toán khi đáo hạn']],
  NOTICE: ['bad', ['Margin call, due by 09:30', 'Cần bổ sung ký quỹ trước 09:30']],
  BLOCKED: ['bad', ['Blocked, short of margin by', 'Bị tạm khóa do thiếu ký quỹ']],
  UNBLOCKED: ['good', ['The account is unblocked', 'Tài khoản đã được mở khóa']],
};

function announceMargin({ cause, amount, marks }: MarginChange, t: Translate): void {
  const news = MARGIN_NEWS[cause];
  if (!news) return;
  const [tone, words] = news;
  const sum = amount ?? marks?.reduce((total, mark) => total + mark.amount, 0);
  toast(tone, sum === undefined ? t(...words) : `${t(...words)}: ${dong(sum)}`);
}

function announceConditional(order: ConditionalOrder, t: Translate): void {
  const { status, reason } = order;
  // A cancel with no reason is the user's own.
  if (status === 'ARMED' || (status === 'CANCELLED' && !reason)) return;
  const what = `${t(...CONDITION_STATES[status][1])} · ${describeConditional(order, t)}`;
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
