import type { DealOfferedReport } from '#link/protocol';
import { checkDeal, dealBoardAt, memberOf, type Channel, type Listing, type Side } from '#market';
import type { Desk } from '../desk/desk.js';
import { draftOrder } from '../desk/drafts.js';
import { dispatchChange } from '../orders/lifecycle.js';
import { checkProposal, unknownSymbol } from '../orders/pre-trade.js';
import { isFinal, move } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { admitToStreet } from './street.js';

export interface OfferRequest {
  account: string;
  symbol: string;
  side: Side;
  quantity: number;
  price: number;
  channel: Channel;
}

export interface DealRequest extends OfferRequest {
  counterparty: string;
  /** The advertisement that it answers. */
  advertisement: number | null;
}

/** The market's rules and the broker's, as for an order. */
function checkSide(desk: Desk, listing: Listing, order: Order): (Violation | null)[] {
  const terms = { quantity: order.quantity, price: order.price ?? 0, at: desk.now };
  const account = desk.account(order.account);
  const extra = desk.holdFor(order, null);
  return [
    ...checkDeal(desk.market(listing), terms),
    ...checkProposal(desk, { account, listing, order, extra, isNew: order.initiator }),
  ];
}

/**
 * An unknown number is a slip if it has our member code, or if another broker addresses it to us.
 * Put on file as another broker's client, it could never be opened as ours.
 */
function checkCounterparty(desk: Desk, { account, counterparty }: DealRequest): Violation | null {
  if (counterparty === account) return { code: 'INVALID_COUNTERPARTY', rule: 'SELF' };
  const ours = memberOf(counterparty) === memberOf(account) || desk.account(account).street;
  const unknown = ours && !desk.holdings.accounts.has(counterparty);
  return unknown ? { code: 'INVALID_COUNTERPARTY', rule: 'UNKNOWN' } : null;
}

function checkAdvertisement(
  desk: Desk,
  { counterparty, advertisement }: DealRequest,
): Violation | null {
  if (advertisement === null) return null;
  const { status, pending } = desk.order(counterparty, advertisement);
  return status === 'OPEN' && pending === null ? null : { code: 'ADVERTISEMENT_TAKEN' };
}

/** Gives a checked put-through or advertisement its id, and returns what its command has to say. */
function enter(desk: Desk, listing: Listing, order: Order, { price }: OfferRequest) {
  order.id = desk.nextId();
  order.sent = true;
  desk.add(order);
  desk.record(order, 'PLACED');
  const { id, account, symbol, side, quantity, day, channel } = order;
  const boardEnds = dealBoardAt(listing, desk.tradingDay, desk.now)?.until ?? desk.now;
  return { id, account, symbol, side, quantity, price, day, channel, boardEnds };
}

export function startDeal(desk: Desk, request: DealRequest): Order | Refusal {
  const listing = desk.rulebook.listings.get(request.symbol);
  if (!listing) return unknownSymbol(desk, request);
  const { counterparty, advertisement } = request;
  const deal = draftOrder(desk, { ...request, type: 'PUT_THROUGH' }, request.price);
  deal.counterparty = counterparty;
  deal.advertisement = advertisement;
  const findings = [
    checkCounterparty(desk, request),
    checkAdvertisement(desk, request),
    ...checkSide(desk, listing, deal),
  ];
  const refusal = Refusal.from(findings, deal.symbol);
  if (refusal) return refusal;
  admitToStreet(desk, counterparty);
  desk.send({
    do: 'START_DEAL',
    ...enter(desk, listing, deal, request),
    counterparty,
    advertisement,
  });
  return deal;
}

export function advertise(desk: Desk, request: OfferRequest): Order | Refusal {
  const listing = desk.rulebook.listings.get(request.symbol);
  if (!listing) return unknownSymbol(desk, request);
  const advertisement = draftOrder(desk, { ...request, type: 'ADVERTISEMENT' }, request.price);
  const refusal = Refusal.from(checkSide(desk, listing, advertisement), request.symbol);
  if (refusal) return refusal;
  desk.send({ do: 'ADVERTISE', ...enter(desk, listing, advertisement, request) });
  return advertisement;
}

/** Makes the counterparty's side of a put-through, which holds nothing until it is confirmed. */
export function receiveDeal(desk: Desk, report: DealOfferedReport, reportOffset: number): void {
  const deal = draftOrder(desk, { ...report, type: 'PUT_THROUGH' }, report.price);
  const { id, day, starter: counterparty } = report;
  const { advertisement } = desk.order(counterparty, id);
  Object.assign(deal, {
    id,
    day,
    counterparty,
    advertisement,
    reportOffset,
    initiator: false,
    sent: true,
  });
  move(deal, 'ACCEPT');
  desk.add(deal);
  desk.record(deal, 'OFFERED');
}

function checkConfirmation(desk: Desk, deal: Order, channel: Channel): Refusal | null {
  const listing = desk.rulebook.listing(deal.symbol);
  const findings: (Violation | null)[] = [
    channel === deal.channel ? null : { code: 'WRONG_CHANNEL', channel: deal.channel },
    ...checkSide(desk, listing, { ...deal, pending: 'CONFIRM' }),
  ];
  return Refusal.from(findings, deal.symbol);
}

/** The counterparty's answer. A confirmation that is refused leaves the deal open. */
export function answerDeal(
  desk: Desk,
  deal: Order,
  answer: 'CONFIRM' | 'REJECT',
  channel: Channel,
): Order | Refusal {
  if (isFinal(deal)) return Refusal.of({ code: 'ORDER_DONE' });
  if (deal.initiator) return Refusal.of({ code: 'CHANGE_NOT_ALLOWED', rule: 'NOT_COUNTERPARTY' });
  if (deal.pending) return Refusal.of({ code: 'CHANGE_PENDING' });
  const refusal = answer === 'CONFIRM' ? checkConfirmation(desk, deal, channel) : null;
  if (refusal) return refusal;
  deal.pending = answer;
  deal.reason = null;
  dispatchChange(desk, deal, desk.nextId);
  desk.record(deal, 'CHANGE_REQUESTED');
  return deal;
}
