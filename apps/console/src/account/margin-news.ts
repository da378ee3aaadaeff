import type { MarginChange } from '#client';
import { dong } from '../i18n/format.js';
import type { Pair, Translate } from '../i18n/locale.js';
import { toast } from '../ui/toasts.js';

const NEWS: Partial<Record<MarginChange['cause'], [Parameters<typeof toast>[0], Pair]>> = {
  MARKED: ['info', ['Marked to market', 'Lãi, lỗ trong ngày']],
  EXPIRED: ['info', ['Closed at the final price', 'Tất toán khi đáo hạn']],
  NOTICE: ['bad', ['Margin call, due by 09:30', 'Cần bổ sung ký quỹ trước 09:30']],
  BLOCKED: ['bad', ['Blocked, short of margin by', 'Bị tạm khóa do thiếu ký quỹ']],
  UNBLOCKED: ['good', ['The account is unblocked', 'Tài khoản đã được mở khóa']],
};

export function announceMargin({ cause, amount, marks }: MarginChange, t: Translate): void {
  const news = NEWS[cause];
  if (!news) return;
  const [tone, words] = news;
  const sum = amount ?? marks?.reduce((total, mark) => total + mark.amount, 0);
  toast(tone, sum === undefined ? t(...words) : `${t(...words)}: ${dong(sum)}`);
}
