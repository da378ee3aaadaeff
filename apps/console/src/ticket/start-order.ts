import type { Side } from '#client';
import { startingPrice } from '../market/starting-price.js';
import { tradeSymbol } from '../state/draft.js';

export function startOrder(symbol: string, side: Side): void {
  tradeSymbol(symbol, side, startingPrice(symbol, side));
}
