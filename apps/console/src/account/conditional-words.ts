import type { ConditionalOrder } from '#client';
import { whole } from '../i18n/format.js';
import type { Pair, Translate } from '../i18n/locale.js';
import { SIDE_WORDS } from '../i18n/words.js';
import { formatPrice } from '../market/prices.js';
import { quotes } from '../market/quotes.js';
import type { BadgeTone } from '../ui/panel.js';

export const CONDITION_WORDS: Record<ConditionalOrder['kind'], Pair> = {
  STOP: ['Stop', 'Lệnh dừng'],
  TRAILING_STOP: ['Trailing', 'Xu hướng'],
  OCO: ['OCO', 'OCO'],
  MULTI_DAY: ['Multi-day', 'Nhiều ngày'],
};

export const CONDITION_STATES: Record<ConditionalOrder['status'], [BadgeTone, Pair]> = {
  ARMED: ['info', ['Armed', 'Chờ kích hoạt']],
  TRIGGERED: ['good', ['Triggered', 'Đã kích hoạt']],
  CANCELLED: ['neutral', ['Cancelled', 'Đã hủy']],
  EXPIRED: ['neutral', ['Expired', 'Hết hạn']],
  FAILED: ['bad', ['Failed', 'Không đặt được']],
};

const REASON_WORDS: Record<string, Pair> = {
  FILLED: ['filled', 'đã khớp hết'],
  EX_DATE: ['an ex-date moved the price', 'giá điều chỉnh vào ngày GDKHQ'],
  RENAMED: ['the symbol was renamed', 'mã đã đổi tên'],
  DELISTED: ['delisted', 'đã hủy niêm yết'],
  CONTRACT_EXPIRED: ['the contract expired', 'hợp đồng đã đáo hạn'],
  ORDER_CANCELLED: ['its order was cancelled', 'lệnh con đã bị hủy'],
  INSUFFICIENT_BUYING_POWER: ['not enough buying power', 'không đủ sức mua'],
  INSUFFICIENT_SHARES: ['not enough shares', 'không đủ chứng khoán'],
  INSUFFICIENT_MARGIN: ['not enough margin', 'không đủ ký quỹ'],
  PRICE_OUT_OF_BAND: ["outside the day's limits", 'giá ngoài biên độ'],
  ACCOUNT_CLOSED: ['the account was closed', 'tài khoản đã đóng'],
  SELF_TRADE: ["it could meet the account's own order", 'có thể khớp với lệnh của chính tài khoản'],
  TRADING_STOPPED: ['trading was stopped', 'giao dịch bị tạm dừng'],
};

/** A rarer refusal is shown by its code, as an order's is. */
export function describeReason(reason: string, t: Translate): string {
  const words = REASON_WORDS[reason];
  return words ? t(...words) : reason;
}

/** "Stop: Sell 1,000 HPG". */
export function describeConditional(
  { kind, side, quantity, symbol }: ConditionalOrder,
  t: Translate,
): string {
  return `${t(...CONDITION_WORDS[kind])}: ${t(...SIDE_WORDS[side])} ${whole(quantity)} ${symbol}`;
}

/** What it waits for, and what it then sends: "≤ 25.00 → LO 24.90". */
export function describeCondition(order: ConditionalOrder, t: Translate): string {
  const written = (price: number | null) => formatPrice(price, quotes.get(order.symbol)?.kind);
  const rises = order.when ? order.when === '>=' : order.side === 'BUY';
  const stop = `${rises ? '≥' : '≤'} ${written(order.stopPrice)}`;
  const sent = `${order.type} ${written(order.price)}`.trim();
  switch (order.kind) {
    case 'STOP':
      return `${stop} → ${sent}`;
    case 'OCO':
      return `${sent}; ${stop} → LO ${written(order.stopOrderPrice)}`;
    case 'MULTI_DAY':
      return sent;
    case 'TRAILING_STOP': {
      const trail = order.trailPpm ? `${order.trailPpm / 10_000}%` : written(order.trail);
      const now = order.stopPrice === null ? '' : ` (${stop})`;
      return `${t('Trail', 'Biên trượt')} ${trail}${now}`;
    }
  }
}
