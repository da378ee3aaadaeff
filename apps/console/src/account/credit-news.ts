import type { CreditChange } from '#client';
import { dong } from '../i18n/format.js';
import type { Pair, Translate } from '../i18n/locale.js';
import { toast } from '../ui/toasts.js';

const NEWS: Partial<Record<CreditChange['cause'], [Parameters<typeof toast>[0], Pair]>> = {
  CALLED: ['bad', ['Margin call. Deposit', 'Lệnh gọi ký quỹ. Cần nộp']],
  FORCED_SALE_DUE: [
    'bad',
    ['Your shares may now be sold. Deposit', 'Chứng khoán có thể bị bán giải chấp. Cần nộp'],
  ],
  LATE: ['bad', ['A purchase is unpaid. Deposit', 'Giao dịch mua chưa được thanh toán. Cần nộp']],
  CURED: ['good', ['The margin call is lifted', 'Lệnh gọi ký quỹ đã được gỡ']],
};

export function announceCredit({ cause, call, unfunded }: CreditChange, t: Translate): void {
  const news = NEWS[cause];
  if (!news) return;
  const [tone, words] = news;
  const sum = cause === 'LATE' ? unfunded : call?.cash;
  toast(tone, sum === undefined ? t(...words) : `${t(...words)} ${dong(sum)}`);
}
