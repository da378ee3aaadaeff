import { crc32 } from 'node:zlib';
import { isFinal, type OrderView, type Rulebook } from '#broker';
import { isFuture, scheduleOf, segmentOf, type Listing } from '#market';
import { dnseCode } from './errors.js';
import type { Holding } from './sub-account.js';
import {
  CASH_PACKAGE,
  DEFINITION_UNIT,
  DERIVATIVES_MARKET_ID,
  DNSE_SIDES,
  DNSE_STATUSES,
  MARKET_IDS,
  MARKET_TYPE_OF,
} from './vocabulary.js';

const DEAL_BOARD_IDS = { IN_HOURS: 'T1', AFTER_HOURS: 'T3' };

function statusOf({ status, pending }: OrderView): string {
  if (pending === 'CANCEL') return 'PendingCancel';
  return pending === 'REPLACE' ? 'PendingReplace' : DNSE_STATUSES[status];
}

/** `priceSecure` is the quoted price that the order is held at. */
export function dnseOrder(order: OrderView, priceSecure: number, rulebook: Rulebook) {
  const rest = order.quantity - order.filled;
  const isDone = isFinal(order);
  return {
    id: Number(order.id),
    accountNo: order.account,
    symbol: order.symbol,
    side: DNSE_SIDES[order.side],
    orderType: order.type,
    orderStatus: statusOf(order),
    orderCategory: 'NORMAL',
    marketType: MARKET_TYPE_OF[rulebook.listing(order.symbol).kind],
    loanPackageId: CASH_PACKAGE.id,
    price: order.type === 'LO' ? (order.price ?? 0) : 0,
    priceSecure,
    averagePrice: order.averagePrice ?? 0,
    quantity: order.quantity,
    fillQuantity: order.filled,
    leaveQuantity: isDone ? 0 : rest,
    canceledQuantity: isDone && order.status !== 'REJECTED' ? rest : 0,
    transDate: order.tradingDay,
    createdDate: order.createdAt,
    modifiedDate: order.updatedAt,
    error: order.reason === null ? '' : dnseCode({ code: order.reason }),
  };
}

/** `lastPrice` is the day's last match, in whole units. */
export function dnsePosition(
  account: string,
  { symbol, side, open, closable, cost }: Holding,
  lastPrice: number | undefined,
  rulebook: Rulebook,
) {
  const { kind, reference } = rulebook.listing(symbol);
  return {
    // A position has no number of its own, and clients want a steady 31-bit one.
    id: crc32(`${account} ${symbol}`) >>> 1,
    accountNo: account,
    symbol,
    marketType: MARKET_TYPE_OF[kind],
    loanPackageId: CASH_PACKAGE.id,
    side: DNSE_SIDES[side],
    status: 'OPEN',
    openQuantity: open,
    tradeQuantity: closable,
    costPrice: rulebook.quoted(symbol, cost),
    marketPrice: rulebook.quoted(symbol, lastPrice ?? reference ?? 0),
  };
}

function boardIdsOf(listing: Listing): string[] {
  const { roundLot, dealBoards } = segmentOf(listing);
  const takesPlo = scheduleOf(listing).some(({ types }) => types.includes('PLO'));
  return [
    'G1',
    ...(roundLot > 1 ? ['G4'] : []),
    ...(takesPlo ? ['G3'] : []),
    ...dealBoards.map(({ name }) => DEAL_BOARD_IDS[name]),
  ];
}

/** A row for each board that the symbol trades on. */
export function dnseDefinitions(listing: Listing, rulebook: Rulebook) {
  const { symbol, venue, kind } = listing;
  const quote = (units: number | null) =>
    rulebook.quoted(symbol, units ?? 0) / DEFINITION_UNIT[MARKET_TYPE_OF[kind]];
  return boardIdsOf(listing).map((boardId) => ({
    symbol,
    marketId: isFuture(listing) ? DERIVATIVES_MARKET_ID : MARKET_IDS[venue],
    boardId,
    basicPrice: quote(listing.reference),
    ceilingPrice: quote(listing.ceiling),
    floorPrice: quote(listing.floor),
  }));
}
