import type { Side } from '#client';
import { draftOrder } from '../state/draft.js';
import { goTo } from '../state/route.js';
import { formatPrice } from './prices.js';
import { quotes } from './quotes.js';

export function startOrder(symbol: string, side: Side): void {
  draftOrder(symbol, side, startingPrice(symbol, side));
  goTo('trade');
}

/** Where a ticket starts: the other side's best price, or else the last or the reference. */
export function startingPrice(symbol: string, side: Side): string {
  const quote = quotes.get(symbol);
  const [best] = (side === 'BUY' ? quote?.board.asks : quote?.board.bids) ?? [];
  const { expected, last } = quote?.board ?? {};
  const price = expected?.price ?? best?.price ?? last?.price ?? quote?.reference;
  return formatPrice(price, quote?.kind);
}
