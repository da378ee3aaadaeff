import type {
  AdvertiseCommand,
  AnswerDealCommand,
  EndedReport,
  RejectionCode,
  StartDealCommand,
} from '#link/protocol';
import { checkDeal, crossesBorder, dealBoardAt, opposite } from '#market';
import { malformed, roomRefusal } from './orders.js';
import type { Advertisement, Deal, Security } from './security.js';

type Refusal = RejectionCode | undefined;
type Sides = Pick<Deal, 'account' | 'counterparty' | 'side'>;

function starterTakesRoom({ account, counterparty, side }: Sides): boolean {
  return side === 'BUY' && crossesBorder(account, counterparty);
}

function counterpartyTakesRoom({ account, counterparty, side }: Sides): boolean {
  return side === 'SELL' && crossesBorder(counterparty, account);
}

function ruleBroken({ market, shard }: Security, terms: Pick<Deal, 'quantity' | 'price'>): Refusal {
  const { quantity, price } = terms;
  return checkDeal(market, { quantity, price, at: shard.now })[0]?.code;
}

function offerRefusal(security: Security, offer: StartDealCommand | AdvertiseCommand): Refusal {
  const { tradingDay, now } = security.shard;
  if (offer.day !== tradingDay.day || now >= offer.boardEnds) return 'LATE';
  return malformed(offer.quantity, offer.price) ?? ruleBroken(security, offer);
}

function boardEnd({ market, shard }: Security): number {
  return dealBoardAt(market.listing, shard.tradingDay, shard.now)?.until ?? shard.now;
}

export function advertise(security: Security, command: AdvertiseCommand): void {
  const refusal = offerRefusal(security, command);
  if (refusal) return security.shard.reject(command, refusal);
  const { id, account, side, quantity } = command;
  const expires = boardEnd(security);
  security.advertisements.set(id, { id, account, side, quantity, answered: false, expires });
  security.shard.accept(command);
}

/** A put-through that answers it stays open: the advertiser can still confirm or reject that. */
export function endAdvertisement(
  security: Security,
  advertisement: Advertisement,
  status: EndedReport['status'],
): void {
  security.advertisements.delete(advertisement.id);
  security.shard.end(advertisement, status);
}

function advertisementOf(
  { advertisements }: Security,
  { advertisement }: Pick<Deal, 'advertisement'>,
): Advertisement | undefined {
  return advertisement === null ? undefined : advertisements.get(advertisement);
}

function markAnswered(security: Security, deal: Deal, answered: boolean): void {
  const advertisement = advertisementOf(security, deal);
  if (!advertisement) return;
  advertisement.answered = answered;
  const { id, account } = advertisement;
  security.shard.report({ is: 'ADVERTISEMENT', id, account, answered });
}

function counterpartyRefusal(security: Security, command: StartDealCommand): Refusal {
  if (command.counterparty === command.account) return 'INVALID_COUNTERPARTY';
  if (command.advertisement === null) return undefined;
  const advertisement = advertisementOf(security, command);
  if (!advertisement || advertisement.answered) return 'ADVERTISEMENT_TAKEN';
  const fits =
    advertisement.account === command.counterparty && advertisement.side !== command.side;
  return fits ? undefined : 'INVALID_COUNTERPARTY';
}

export function startDeal(security: Security, command: StartDealCommand): void {
  const { shard } = security;
  const { id, account, counterparty, symbol, side, quantity, price, channel, day } = command;
  const refusal =
    offerRefusal(security, command) ??
    counterpartyRefusal(security, command) ??
    (starterTakesRoom(command) ? roomRefusal(security, quantity) : undefined);
  if (refusal) return shard.reject(command, refusal);

  const { advertisement } = command;
  const expires = boardEnd(security);
  const deal = {
    id,
    account,
    counterparty,
    side,
    quantity,
    price,
    channel,
    advertisement,
    expires,
  };
  security.deals.set(id, deal);
  if (starterTakesRoom(deal)) security.room.take(quantity);
  shard.accept(deal);
  shard.report({
    is: 'DEAL_OFFERED',
    id,
    account: counterparty,
    starter: account,
    symbol,
    side: opposite(side),
    quantity,
    price,
    channel,
    day,
  });
  markAnswered(security, deal, true);
}

export function confirmDeal(security: Security, deal: Deal, command: AnswerDealCommand): void {
  const { room, market } = security;
  const { id, quantity, price } = deal;
  const refusal =
    (command.channel === deal.channel ? undefined : 'WRONG_CHANNEL') ??
    ruleBroken(security, deal) ??
    (counterpartyTakesRoom(deal) ? roomRefusal(security, quantity) : undefined);
  if (refusal) return security.shard.refuseChange(command, refusal);

  security.deals.delete(id);
  if (counterpartyTakesRoom(deal)) room.take(quantity);
  const [buy, sell] = deal.side === 'BUY' ? [deal, command] : [command, deal];
  security.reportTrade('PUT_THROUGH', buy, sell, price, quantity);
  if (crossesBorder(buy.account, sell.account)) room.bought(quantity);
  if (crossesBorder(sell.account, buy.account)) room.sold(quantity, market.segment.settlement);
  const advertisement = advertisementOf(security, deal);
  if (advertisement) endAdvertisement(security, advertisement, 'FILLED');
}

/** Ends a put-through that did not come about. */
export function dropDeal(security: Security, deal: Deal, status: EndedReport['status']): void {
  security.deals.delete(deal.id);
  security.shard.end(deal, status);
  security.shard.end({ id: deal.id, account: deal.counterparty }, status);
  markAnswered(security, deal, false);
  if (starterTakesRoom(deal)) security.room.giveBack(deal.quantity);
}

/** Advertisements go first, so that none is reported free in the instant that it expires. */
export function expireOffers(security: Security, upTo: number): void {
  const { advertisements, deals } = security;
  if (advertisements.size + deals.size === 0) return;
  for (const advertisement of advertisements.values()) {
    if (advertisement.expires <= upTo) endAdvertisement(security, advertisement, 'EXPIRED');
  }
  for (const deal of deals.values()) {
    if (deal.expires <= upTo) dropDeal(security, deal, 'EXPIRED');
  }
}
