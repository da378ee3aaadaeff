import { PHASES } from '#market';
import { attempt, type DemoApi } from './api.js';
import { ADVERTISEMENTS, ADVERTISER } from './catalogue.js';

const DEALS = '/v1/admin/street/put-throughs';

/** Confirms each put-through that is addressed to another broker's client, or rejects it if it can't. */
export async function answerDeals(api: DemoApi): Promise<void> {
  for (const { id, initiator, pending } of await api.all(DEALS, { query: { status: ['OPEN'] } })) {
    if (initiator || pending) continue;
    const confirmed = await attempt(api.post(`${DEALS}/{id}/confirm`, { path: { id } }));
    if (!confirmed) await attempt(api.post(`${DEALS}/{id}/reject`, { path: { id } }));
  }
}

/** Posts those of its advertisements that are not on the board, at the reference price. */
export async function advertise(api: DemoApi): Promise<void> {
  const posted = await api.all('/v1/advertisements');
  for (const advertisement of ADVERTISEMENTS) {
    const { symbol, side } = advertisement;
    if (posted.some((other) => other.symbol === symbol && other.side === side)) continue;
    if (PHASES[(await api.board(symbol)).phase].matching === 'NONE') continue;
    const { reference: price } = await api.listing(symbol);
    if (price === null) continue;
    const body = { ...advertisement, account: ADVERTISER, price };
    await attempt(api.post('/v1/admin/street/advertisements', { body }));
  }
}
