import { PHASES } from '#market';
import type { DemoApi, StreetOrder } from './api.js';
import { ADVERTISEMENTS, ADVERTISER } from './catalogue.js';

const DEALS = '/admin/street/put-throughs';

/** Confirms each put-through that is addressed to another broker's client, or rejects it if it can't. */
export async function answerDeals(api: DemoApi): Promise<void> {
  for (const { id, initiator, pending } of await api.list<StreetOrder>(DEALS, { status: 'OPEN' })) {
    if (initiator || pending) continue;
    const confirmed = await api.attempt('POST', `${DEALS}/${id}/confirm`);
    if (!confirmed) await api.attempt('POST', `${DEALS}/${id}/reject`);
  }
}

/** Posts those of its advertisements that are not on the board, at the reference price. */
export async function advertise(api: DemoApi): Promise<void> {
  const posted = await api.list<Pick<StreetOrder, 'symbol' | 'side'>>('/advertisements');
  for (const advertisement of ADVERTISEMENTS) {
    const { symbol, side } = advertisement;
    if (posted.some((other) => other.symbol === symbol && other.side === side)) continue;
    if (PHASES[(await api.board(symbol)).phase].matching === 'NONE') continue;
    const { reference: price } = await api.listing(symbol);
    const body = { ...advertisement, account: ADVERTISER, price };
    await api.attempt('POST', '/admin/street/advertisements', body);
  }
}
