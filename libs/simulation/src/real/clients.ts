import { CASH, type OrderRequest, type OrderView } from '#broker';
import { entrySession, isFuture, opposite, type Channel } from '#market';
import { CLIENTS, COLLATERAL, isClient } from '../cast.js';
import { anyListing } from '../scene.js';
import { anyAmend, anyOffer, anyOrder } from '../terms.js';
import type { Call } from './api.js';
import { CONDITIONAL_REQUESTS } from './conditionals.js';
import { correctTrade, readStatement } from './corrections.js';
import type { Sitting } from './sitting.js';
import { makeMistake } from './twins.js';

const RECENT_ORDERS = 4;
/** With a `maxBacklog` below this, a 503 for an order is the setting at work. */
const TINY_BACKLOG = 1000;

export function refusalsOfEntry({ rulebook }: Sitting): number[] {
  return rulebook.settings.maxBacklog < TINY_BACKLOG ? [422, 503] : [422];
}

/** Waits for the exchange's answer too, so that the next step does not race with it. */
async function ask(
  sitting: Sitting,
  method: Call['method'],
  path: string,
  body?: { channel?: Channel } & Record<string, unknown>,
): Promise<OrderView | null> {
  const { admin, staff, client, ops } = sitting;
  const isStreet = path.startsWith('/admin');
  const ours = body?.channel === 'EMERGENCY' ? staff : client;
  const refusals = method === 'DELETE' ? [422] : refusalsOfEntry(sitting);
  const order = await (isStreet ? admin : ours).attempt<OrderView>(method, path, body, refusals);
  const hasLeft = order && order.status !== 'WAITING' && (isStreet || !ops.paused);
  if (hasLeft) await sitting.flush();
  return order;
}

export function keep(sitting: Sitting, order: OrderView | null): void {
  if (!order || sitting.placed.some(({ id }) => id === order.id)) return;
  sitting.orders += 1;
  sitting.placed.push(order);
  if (sitting.ops.paused) sitting.keptBack.add(order.id);
}

/** Other brokers trade no futures here: a settlement price is judged by our clients' trades. */
export async function send(sitting: Sitting, request: OrderRequest): Promise<void> {
  const { account, channel, margin, ...terms } = request;
  if (isClient(account) || isFuture(sitting.rulebook.listing(terms.symbol))) {
    const ours = isClient(account) ? account : sitting.dice.pick(CLIENTS).account;
    const path = `/accounts/${ours}/orders`;
    keep(sitting, await ask(sitting, 'POST', path, { ...terms, channel, margin }));
  } else {
    await ask(sitting, 'POST', '/admin/street/orders', { ...terms, account });
  }
}

/** With so few steps, most orders go to a symbol whose market takes them. */
export function anyLikelyOrder(sitting: Sitting): OrderRequest {
  const { rulebook, now } = sitting;
  const tradingDay = rulebook.calendar.tradingDayAt(now);
  const isOpen = (symbol: string) => {
    const listing = rulebook.listings.get(symbol);
    return listing?.reference && entrySession(listing, tradingDay, now).types.length > 0;
  };
  const open = sitting.symbols.filter(isOpen);
  const symbols = open.length > 0 ? open : sitting.symbols;
  return anyOrder({ dice: sitting.dice, rulebook, now, symbols });
}

async function placeBothSides(sitting: Sitting): Promise<void> {
  const order = anyLikelyOrder(sitting);
  const { account } = sitting.dice.pick(CLIENTS.filter((it) => it.account !== order.account));
  await send(sitting, order);
  await send(sitting, { ...order, account, side: opposite(order.side) });
}

function anyRecent({ dice, placed }: Sitting, type: OrderView['type']): OrderView | undefined {
  return dice.any(placed.filter((it) => it.type === type).slice(-RECENT_ORDERS));
}

async function amend(sitting: Sitting): Promise<void> {
  const order = anyRecent(sitting, 'LO');
  if (!order) return;
  const { id, account, symbol, channel } = order;
  const body = { ...anyAmend(sitting.dice, sitting.rulebook.listing(symbol)), channel };
  const amended = await ask(sitting, 'PATCH', `/accounts/${account}/orders/${id}`, body);
  if (amended?.id !== id) keep(sitting, amended);
}

async function cancel(sitting: Sitting): Promise<void> {
  const order = anyRecent(sitting, 'LO');
  if (!order) return;
  const answer = await ask(sitting, 'DELETE', `/accounts/${order.account}/orders/${order.id}`);
  if (answer) sitting.cancelling.add(order.id);
}

async function offerDeal(sitting: Sitting): Promise<void> {
  const { account: counterparty, ...terms } = anyOffer(sitting);
  const { account } = sitting.dice.pick(CLIENTS);
  const path = `/accounts/${account}/put-throughs`;
  keep(sitting, await ask(sitting, 'POST', path, { ...terms, counterparty }));
}

async function answerDeal(sitting: Sitting): Promise<void> {
  const deal = anyRecent(sitting, 'PUT_THROUGH');
  // One that has not reached the exchange is unknown to its counterparty.
  if (!deal?.counterparty || sitting.keptBack.has(deal.id)) return;
  const { id, counterparty, channel } = deal;
  const side = isClient(counterparty) ? `/accounts/${counterparty}` : '/admin/street';
  const path = `${side}/put-throughs/${id}/${sitting.dice.percent(85) ? 'confirm' : 'reject'}`;
  const body = isClient(counterparty) ? { channel } : undefined;
  // So is one that was rejected before it got there.
  const refusals = [404, ...refusalsOfEntry(sitting)];
  if (await sitting.admin.attempt('POST', path, body, refusals)) await sitting.flush();
}

/** False if it is refused. */
export async function transfer(
  { admin, books }: Sitting,
  account: string,
  asset: string,
  amount: number,
  details: { reference?: string } = {},
): Promise<boolean> {
  const isMoney = asset === CASH || asset === COLLATERAL;
  const field = asset === CASH ? 'cash' : 'collateral';
  const terms = isMoney ? { [field]: amount } : { symbol: asset, quantity: amount };
  const path = `/admin/accounts/${account}/transfers`;
  // The same transfer may be waiting for approval at that moment.
  const done = await admin.attempt('POST', path, { ...terms, ...details }, [409, 422]);
  if (done) books.transfer(account, asset, amount);
  return done !== null;
}

function moveSomething(sitting: Sitting): Promise<boolean> {
  const { dice } = sitting;
  const { account } = dice.pick(CLIENTS.filter(({ futures }) => futures));
  const sign = dice.pick([1, -1]);
  if (dice.percent(30)) return transfer(sitting, account, anyListing(sitting).symbol, sign * 2050);
  return transfer(sitting, account, dice.pick([CASH, COLLATERAL]), sign * dice.pick([5e6, 4e8]));
}

async function releaseHolds({ dice, staff }: Sitting): Promise<void> {
  const { account } = dice.pick(CLIENTS);
  await staff.attempt('POST', '/staff/releases', { account, reason: 'The client rang' }, [422]);
}

export const CLIENT_AND_STAFF_ACTIONS = {
  place: { weight: 14, races: true, act: (sitting: Sitting) => send(sitting, anyOrder(sitting)) },
  placeBothSides: { weight: 26, races: true, act: placeBothSides },
  amend: { weight: 6, races: true, act: amend },
  cancel: { weight: 9, races: true, act: cancel },
  ...CONDITIONAL_REQUESTS,
  offerDeal: { weight: 5, races: true, act: offerDeal },
  answerDeal: { weight: 5, races: true, act: answerDeal },
  transfer: { weight: 3, races: true, act: moveSomething },
  releaseHolds: { weight: 1, races: true, act: releaseHolds },
  makeMistake: { weight: 6, act: makeMistake },
  correctTrade: { weight: 4, act: correctTrade },
  readStatement: { weight: 1, act: readStatement },
};
