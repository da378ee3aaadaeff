import type { Account, AccountEvent, Changes, Entitlement, Order, Position } from '#broker';
import { inChunks } from '#link/protocol';
import type { Transaction } from '#platform';
import {
  ACCOUNT_EVENTS,
  ACCOUNTS,
  LEDGER,
  ORDERS,
  POSITIONS,
  TRADES,
  type EventRow,
} from './client-tables.js';
import { saveLending } from './credit-records.js';
import { ENTITLEMENTS } from './entitlement-table.js';
import { ROOMS } from './market-tables.js';
import { saveOrderKeys, type Tickets } from './order-keys.js';
import { packEvents } from './packed-events.js';

/** Consecutive events of one account; the last of them has the number `lastEvent`. */
export interface EventRun {
  account: string;
  lastEvent: number;
  events: AccountEvent[];
}

const EVENTS_PER_ROW = 100;

const ACCOUNT_FIELDS: (keyof Account)[] = [
  'feePpm',
  'suspended',
  'maxDailyValue',
  'cash',
  'held',
  'unreleased',
  'incoming',
  'receivable',
  'mostProceeds',
  'openOrders',
  'forcedOrders',
  'dayValue',
  'valueDay',
  'lastEvent',
];
const POSITION_FIELDS: (keyof Position)[] = [
  'quantity',
  'held',
  'unreleased',
  'incoming',
  'receivable',
  'dividendShares',
  'averageCost',
  'unsettled',
];
const ENTITLEMENT_FIELDS: (keyof Entitlement)[] = [
  'status',
  'symbol',
  'held',
  'quantity',
  'gross',
  'tax',
  'subscribed',
  'due',
  'cost',
  'closedAt',
];
const ORDER_FIELDS: (keyof Order)[] = [
  'price',
  'quantity',
  'basis',
  'status',
  'pending',
  'reason',
  'filled',
  'filledValue',
  'fee',
  'tax',
  'holdPrice',
  'heldCash',
  'heldShares',
  'heldRoom',
  'heldBought',
  'heldValue',
  'mostProceeds',
  'sent',
  'ticket',
  'auction',
  'replacedBy',
  'amendQuantity',
  'amendPrice',
  'awaitingRelease',
  'releaseRequestedAt',
  'live',
  'lastEvent',
  'reportOffset',
  'updatedAt',
];

/** An account's events from one batch share a row: a row each would be most of the writing. */
function eventRuns(changes: Changes): EventRun[] {
  const runs: EventRun[] = [];
  for (const [{ account, lastEvent: newest }, events] of changes.events) {
    let lastEvent = newest - events.length;
    for (const chunk of inChunks(events, EVENTS_PER_ROW)) {
      lastEvent += chunk.length;
      runs.push({ account, lastEvent, events: chunk });
    }
  }
  return runs;
}

function eventRow({ account, lastEvent, events }: EventRun): EventRow {
  return { account, lastEvent, events: packEvents(events) };
}

function without<Row>(changed: Set<Row>, added: Set<Row>): Row[] {
  return [...changed].filter((row) => !added.has(row));
}

/** PostgreSQL goes through an index about a fifth sooner in its order. */
function byAccount<Row extends { account: string }>(rows: Row[]): Row[] {
  return rows.sort((a, b) => (a.account < b.account ? -1 : Number(a.account > b.account)));
}

/** Writes what a desk did, a statement for each table. Returns the events, for open streams. */
export function saveChanges(
  transaction: Transaction,
  changes: Changes,
  tickets: Tickets,
): EventRun[] {
  ACCOUNTS.insert(transaction, [...changes.newAccounts]);
  ACCOUNTS.update(
    transaction,
    byAccount(without(changes.accounts, changes.newAccounts)),
    ACCOUNT_FIELDS,
  );
  for (const [part, accounts] of changes.parts) ACCOUNTS.update(transaction, [...accounts], [part]);
  POSITIONS.insert(transaction, [...changes.newPositions]);
  POSITIONS.update(
    transaction,
    byAccount(without(changes.positions, changes.newPositions)),
    POSITION_FIELDS,
  );
  ORDERS.insert(transaction, [...changes.newOrders]);
  ORDERS.update(transaction, without(changes.orders, changes.newOrders), ORDER_FIELDS);
  saveOrderKeys(transaction, changes, tickets);
  ROOMS.update(transaction, [...changes.rooms], ['room', 'inFlight', 'reportOffset']);
  ENTITLEMENTS.insert(transaction, [...changes.newEntitlements]);
  ENTITLEMENTS.update(
    transaction,
    without(changes.entitlements, changes.newEntitlements),
    ENTITLEMENT_FIELDS,
  );
  saveLending(transaction, changes.lending);
  TRADES.insert(transaction, changes.trades);
  LEDGER.insert(transaction, changes.entries);
  const runs = byAccount(eventRuns(changes));
  ACCOUNT_EVENTS.insert(transaction, runs.map(eventRow));
  return runs;
}
