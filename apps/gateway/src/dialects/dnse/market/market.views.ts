import type { Rulebook } from '#broker';
import type { Board, Level } from '#link/protocol';
import {
  formatInstant,
  isFuture,
  isHalted,
  segmentOf,
  toQuoted,
  type Instrument,
  type Listing,
} from '#market';
import { roomView } from '../../../features/feeds/market/market.views.js';
import type { Print, Totals } from '../../../features/feeds/market/totals.js';
import {
  DATA_UNITS,
  DERIVATIVES_MARKET_ID,
  MARKET_IDS,
  MARKET_TYPE_OF,
  SECURITY_GROUPS,
} from '../vocabulary.js';
import { boardIdAt } from './boards.js';

const BILLION = 1e9;

export function marketIdOf(listing: Listing): string {
  return isFuture(listing) ? DERIVATIVES_MARKET_ID : MARKET_IDS[listing.venue];
}

/** Turns lenh's whole units into those of DNSE's market data. */
export function unitsOf(listing: Listing) {
  const segment = segmentOf(listing);
  const unit = DATA_UNITS[MARKET_TYPE_OF[listing.kind]];
  return {
    price: (units: number | null) => toQuoted(segment, units ?? 0) / unit.price,
    quantity: (quantity: number) => quantity / unit.quantity,
    dong: (value: number) => value * segment.unitValue,
  };
}

export function restTime(instant: number): string {
  return formatInstant(instant).slice(0, 23).replace('T', ' ');
}

export function seconds(instant: number): number {
  return Math.floor(instant / 1000);
}

export function streamTime(instant: number) {
  return { Seconds: seconds(instant), Nanos: Math.floor(instant % 1000) * 1e6 };
}

/** lenh keeps no ISINs. */
export function headOf(listing: Listing, boardId: string) {
  return { marketId: marketIdOf(listing), boardId, isin: '', symbol: listing.symbol };
}

export function dnseDefinition(listing: Listing, boardId: string) {
  const { price } = unitsOf(listing);
  return {
    symbol: listing.symbol,
    marketId: marketIdOf(listing),
    boardId,
    basicPrice: price(listing.reference),
    ceilingPrice: price(listing.ceiling),
    floorPrice: price(listing.floor),
  };
}

export function streamedDefinition(listing: Listing, boardId: string) {
  return {
    ...headOf(listing, boardId),
    ...dnseDefinition(listing, boardId),
    productGrpId: marketIdOf(listing),
    securityGroupId: SECURITY_GROUPS[listing.kind],
    securityStatus: isHalted(listing) ? 'HALT' : 'NO_HALT',
  };
}

export function dnseInstrument({ symbol, name, kind }: Instrument, rulebook: Rulebook) {
  const marketId = marketIdOf(rulebook.listing(symbol));
  const groups = { securityGroupId: SECURITY_GROUPS[kind], symbolType: '', indexName: [] };
  return { symbol, marketId, ...groups, listedDate: '', name, shortName: name };
}

export function dnseTick(listing: Listing, print: Print, totals: Totals) {
  const { price, quantity, dong } = unitsOf(listing);
  return {
    ...headOf(listing, boardIdAt(listing, print.board, print.at)),
    matchPrice: price(print.price),
    matchQtty: quantity(print.quantity),
    totalVolumeTraded: quantity(totals.volume),
    grossTradeAmount: dong(totals.value) / BILLION,
    openPrice: price(totals.open),
    highestPrice: price(totals.high),
    lowestPrice: price(totals.low),
  };
}

/** The exchange does not report which side of a trade came last. */
export function tickExtras(listing: Listing, { value, volume }: Totals) {
  return { avgPrice: unitsOf(listing).price(value / volume), side: 'UNSPECIFIED' };
}

export function dnseQuote(listing: Listing, boardId: string, { bids, asks }: Board) {
  const units = unitsOf(listing);
  const level = ({ price, quantity }: Level) => ({
    price: units.price(price),
    qtty: units.quantity(quantity),
    quantity: units.quantity(quantity),
  });
  const total = (levels: Level[]) =>
    units.quantity(levels.reduce((sum, { quantity }) => sum + quantity, 0));
  return {
    ...headOf(listing, boardId),
    bid: bids.map(level),
    offer: asks.map(level),
    totalBidQtty: total(bids),
    totalOfferQtty: total(asks),
  };
}

export function dnseExpected(listing: Listing, boardId: string, { expected, last }: Board) {
  const { price, quantity } = unitsOf(listing);
  return {
    ...headOf(listing, boardId),
    closePrice: price(last?.price ?? listing.reference),
    expectedTradePrice: price(expected?.price ?? 0),
    expectedTradeQuantity: quantity(expected?.quantity ?? 0),
  };
}

/** `room` is null for a symbol without a limit. */
export function dnseForeign(listing: Listing, print: Print, totals: Totals, room: number | null) {
  const { dong } = unitsOf(listing);
  const bought = print.foreignBuyer ? print.quantity : 0;
  const sold = print.foreignSeller ? print.quantity : 0;
  const left = roomView(room) ?? Number.MAX_SAFE_INTEGER;
  return {
    marketId: marketIdOf(listing),
    boardId: boardIdAt(listing, print.board, print.at),
    symbol: listing.symbol,
    transactTime: new Date(print.at).toISOString().slice(11).replace(/\D/g, ''),
    buyVolume: bought,
    buyTradedAmount: dong(bought * print.price),
    sellVolume: sold,
    sellTradedAmount: dong(sold * print.price),
    totalBuyVolume: totals.foreignBought,
    totalBuyTradedAmount: dong(totals.foreignBoughtValue),
    totalSellVolume: totals.foreignSold,
    totalSellTradedAmount: dong(totals.foreignSoldValue),
    foreignerOrderLimitQuantity: left,
    foreignerBuyPossibleQuantity: left,
  };
}
