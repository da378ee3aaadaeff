import {
  EntitlementChanges,
  BatchRecords,
  type Account,
  type Changes,
  type Entitlement,
  type Order,
  type Position,
  type Room,
} from '#broker';
import { demandEqual } from './breach.js';
import { copyOf } from './plain.js';

/** Copies of records, as a table would keep them. */
class Rows<Row> {
  private readonly copies = new Map<string, Row>();

  constructor(private readonly keyOf: (row: Row) => string) {}

  save(...groups: Iterable<Row>[]): void {
    for (const rows of groups) {
      for (const row of rows) this.copies.set(this.keyOf(row), copyOf(row));
    }
  }

  /** Gives the stored rows, which must be just those in memory. */
  reload(inMemory: { values(): Iterable<Row> }): Row[] {
    return [...inMemory.values()].map((row) => {
      const key = this.keyOf(row);
      const stored = this.copies.get(key);
      demandEqual(`Stored record ${key}`, stored, row);
      return copyOf(stored as Row);
    });
  }
}

/** The gateway's database: it knows only what desks have marked as changed. */
export class Store {
  private readonly accounts = new Rows<Account>(({ account }) => account);
  private readonly positions = new Rows<Position>((it) => `${it.account} ${it.symbol}`);
  private readonly orders = new Rows<Order>((it) => `${it.account} ${it.id}`);
  private readonly rooms = new Rows<Room>(({ symbol }) => symbol);
  private readonly entitlements = new Rows<Entitlement>(
    (it) => `${it.account} ${it.action} ${it.appliedAt} ${it.kind}`,
  );

  save(changes: Changes): void {
    const { changed, added } = changes.of(EntitlementChanges);
    this.entitlements.save(changed, added);
    this.accounts.save(changes.accounts, changes.newAccounts);
    this.positions.save(changes.positions, changes.newPositions);
    this.orders.save(changes.orders, changes.newOrders);
    this.rooms.save(changes.rooms);
  }

  reload(memory: BatchRecords): BatchRecords {
    const records = new BatchRecords();
    for (const it of this.accounts.reload(memory.accounts)) records.accounts.set(it.account, it);
    for (const it of this.positions.reload(memory.positions)) records.addPosition(it);
    for (const it of this.orders.reload(memory.orders)) records.addOrder(it);
    for (const it of this.rooms.reload(memory.rooms)) records.rooms.set(it.symbol, it);
    const entitlements = [...memory.entitlements.values()].flat();
    for (const it of this.entitlements.reload(entitlements)) records.addEntitlement(it);
    for (const [symbol, lent] of memory.lending) records.lending.set(symbol, lent);
    records.queue.linkPaused = memory.queue.linkPaused;
    return records;
  }
}
