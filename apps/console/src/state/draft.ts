import type { Side } from '#client';
import { goTo } from './route.js';
import { Signal } from './signal.js';

export interface Draft {
  symbol: string;
  side: Side;
}

/** What another part of the console asks the ticket to start with. */
export const draft = new Signal<Draft & { serial: number }>({ symbol: '', side: 'BUY', serial: 0 });

export function draftOrder(symbol: string, side: Side): void {
  draft.set({ symbol, side, serial: draft.get().serial + 1 });
}

export function tradeSymbol(symbol: string, side: Side): void {
  draftOrder(symbol, side);
  goTo('trade');
}
