import { bandLimits, formatInstant, MINUTE, segmentOf, type Listing } from '#market';
import type { DemoApi } from './api.js';
import { FIRST_ORDER } from './catalogue.js';
import { nextSession } from './next-session.js';
import { validPrice } from './strategy.js';

export interface FirstOrder {
  account: string;
  body: object;
  /** It is null if the order can be filled now. Ops can move a simulated clock to this time. */
  opening: { at: string; simulated: boolean } | null;
}

/** A person needs about this long to copy the order, and the phase must last until then. */
const TIME_TO_PASTE_MS = MINUTE;
const MAX_MARGIN_MS = 30 * MINUTE;

/** An order that will be filled, worked out from where the clock and the prices stand. */
export async function firstOrder(api: DemoApi): Promise<FirstOrder> {
  const { account, symbol, quantity } = FIRST_ORDER;
  const [market, today, board, calendar] = await Promise.all([
    api.market(),
    api.listing(symbol),
    api.board(symbol),
    api.calendar(),
  ]);
  const now = Date.parse(market.now);
  const margin = Math.min(market.clock.speed * TIME_TO_PASTE_MS, MAX_MARGIN_MS);
  const at = nextSession(today, calendar, { phase: 'CONTINUOUS', now, margin })?.at ?? now;
  const sameDay = calendar.tradingDayAt(at).day === market.tradingDay;
  const listing = sameDay || !board.last ? today : withReference(today, board.last.price);
  const price = validPrice(listing, FIRST_ORDER.price);
  const simulated = market.clock.mode === 'SIMULATED';
  return {
    account,
    body: { symbol, side: 'BUY', type: 'LO', quantity, price },
    opening: at === now ? null : { at: formatInstant(at), simulated },
  };
}

function withReference(listing: Listing, reference: number): Listing {
  const { band, ticks } = segmentOf(listing);
  if (typeof band === 'string') return listing;
  return { ...listing, reference, ...bandLimits(ticks, reference, band.normal) };
}
