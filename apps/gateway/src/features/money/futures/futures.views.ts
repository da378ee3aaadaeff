import { marginRateOf, type Moment } from '#broker';
import {
  contractOf,
  isExpired,
  isFuture,
  krxCode,
  lastTradingDay,
  multiplierOf,
  olderCode,
  segmentOf,
  type Listing,
} from '#market';

/** Undefined for anything but a future. */
export function contractView(listing: Listing, { rulebook, now }: Moment) {
  if (!isFuture(listing)) return undefined;
  const tradingDay = rulebook.calendar.tradingDayAt(now);
  const contract = contractOf(listing.symbol, tradingDay.day);
  const multiplier = multiplierOf(segmentOf(listing));
  return {
    underlying: contract.underlying,
    code: krxCode(contract),
    olderCode: olderCode(contract),
    multiplier,
    initialMarginPpm: marginRateOf(listing, rulebook.settings),
    lastTradingDay: lastTradingDay(contract, rulebook.calendar),
    expired: isExpired(listing, tradingDay),
    settlementPrice: listing.settlementPrice
      ? rulebook.quoted(listing.symbol, listing.settlementPrice)
      : null,
    finalPrice: listing.finalValue ? listing.finalValue / multiplier : null,
  };
}
