import type { Party, Report } from '#link/protocol';
import { OrderIndex } from './order-index.js';
import { copyRoom } from './room.js';
import type { Security } from './security.js';
import { Turnover } from './turnover.js';

/** Returns a function that undoes the symbol's later trades, and gives the reports that it withdrew. */
function savepoint(security: Security): () => Report[] {
  const { shard, books, room } = security;
  const { trades, reportCount } = shard;
  const matched = books.map((book) => book.matched && { ...book.matched });
  const state = copyRoom(room.state);
  const { figures } = security.turnover;
  return () => {
    shard.trades = trades;
    for (const [index, book] of books.entries()) book.matched = matched[index] ?? null;
    room.state = state;
    security.turnover = new Turnover(figures);
    return shard.retract(reportCount);
  };
}

/** Lists the orders that the broker takes to be live, without reading the books, which may be damaged. */
function liveParties({ orders, deals, advertisements }: Security, unsent: Report[]): Party[] {
  const parties: Party[] = [...advertisements.values()];
  orders.forEach((order) => parties.push(order));
  for (const deal of deals.values()) parties.push(deal, { ...deal, account: deal.counterparty });
  for (const report of unsent) {
    if (report.is === 'TRADE') parties.push(report.buy, report.sell);
    if (report.is === 'ENDED') parties.push(report);
  }
  const distinct = new Map(parties.map((party) => [`${party.id} ${party.account}`, party]));
  return [...distinct.values()].sort((a, b) => a.id - b.id || a.account.localeCompare(b.account));
}

function expireEverything(security: Security, unsent: Report[]): void {
  const { shard, room } = security;
  for (const party of liveParties(security, unsent)) shard.end(party, 'EXPIRED');
  security.orders = new OrderIndex();
  security.auctionSides.clear();
  security.deals.clear();
  security.advertisements.clear();
  for (const book of security.books) {
    book.clear();
    shard.changed(book);
  }
  room.giveBack(room.state.openBuys);
}

/**
 * Does a boundary's work for one symbol. There is nobody to refuse, so if it fails it is undone, the
 * symbol's orders expire, and it is done again on empty books. Other symbols never notice.
 */
export function contained(security: Security, work: (security: Security) => void): void {
  const undo = savepoint(security);
  try {
    work(security);
  } catch (error) {
    const { shard } = security;
    const { symbol } = security.market.listing;
    expireEverything(security, undo());
    shard.report({ is: 'FAULT', symbol, at: shard.now });
    shard.failures.push({ symbol, error });
    security.refresh();
    const undoAgain = savepoint(security);
    try {
      work(security);
    } catch {
      undoAgain();
    }
  }
}
