import { MAX_VALUE, maxQuantityOf, roundDownToLot, segmentOf, toUnits } from '#market';
import type { Desk } from '../desk/desk.js';
import { holdPriceOf } from '../desk/drafts.js';
import { mostToSell } from '../desk/proceeds.js';
import { Refusal } from '../refusals/refusals.js';

export interface BuyingPower {
  maxBuy: number;
  maxSell: number;
  /** The same before rounding to lots and before any limit on one order. */
  affordable: number;
  sellable: number;
}

/** The most that one order could be for at a quoted price or, without one, at the ceiling. */
export function buyingPower(
  desk: Desk,
  request: { account: string; symbol: string; price?: number; margin?: boolean },
): BuyingPower | Refusal {
  const { symbol, price, margin } = request;
  const listing = desk.rulebook.listings.get(symbol);
  if (!listing) return Refusal.of({ code: 'UNKNOWN_SYMBOL', symbol });
  if (listing.reference === null) return Refusal.of({ code: 'NO_REFERENCE_PRICE', symbol });
  const { settings } = desk.rulebook;
  const segment = segmentOf(listing);
  const account = desk.account(request.account);
  const unpriced = desk.closeOf(listing) ?? listing.ceiling ?? listing.reference;
  const units = holdPriceOf(price ? toUnits(segment, price) : unpriced, 1);

  const traded = account.valueDay === desk.tradingDay.day ? account.dayValue : 0;
  const leftToday = (account.maxDailyValue ?? settings.maxDailyValue ?? Infinity) - traded;
  const maxValue = Math.min(MAX_VALUE, settings.maxOrderValue ?? Infinity, leftToday);
  const most = Math.min(
    maxQuantityOf(segment, settings),
    Math.floor(maxValue / (units * segment.unitValue)),
  );

  const funding = desk.funding(symbol);
  const { affordable, sellable } = funding.capacity(desk, account, listing, units, !!price, margin);
  return {
    maxBuy: roundDownToLot(listing, Math.min(affordable, most)),
    maxSell: roundDownToLot(listing, Math.min(sellable, most, mostToSell(listing))),
    affordable,
    sellable,
  };
}
