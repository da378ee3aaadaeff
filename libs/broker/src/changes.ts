import type { OrderCommand } from '#link/protocol';
import type { AccountEvent } from './events.js';
import type { LedgerEntry } from './ledger.js';
import type { Account, Order, Position, Room, Trade } from './records.js';

export interface Outgoing {
  command: OrderCommand;
  /** Other brokers' clients do not use our link, so pausing it does not hold them up. */
  street: boolean;
}

/** Everything that a desk did, to be stored in one transaction. */
export class Changes {
  readonly accounts = new Set<Account>();
  readonly newAccounts = new Set<Account>();
  /** The accounts whose `futures` changed, which is stored apart from the rest. */
  readonly margins = new Set<Account>();
  readonly positions = new Set<Position>();
  readonly newPositions = new Set<Position>();
  readonly orders = new Set<Order>();
  readonly newOrders = new Set<Order>();
  readonly rooms = new Set<Room>();
  readonly entries: LedgerEntry[] = [];
  readonly trades: Trade[] = [];
  /** For each account, its new events in order. The last has the number `account.lastEvent`. */
  readonly events = new Map<Account, AccountEvent[]>();
  readonly commands: Outgoing[] = [];
}
