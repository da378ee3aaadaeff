import type { Transaction } from './database.js';
import { Table, type Column, type Property } from './table.js';

/** Assignability ignores `readonly`, and this comparison does not. */
type IfSame<One, Other, Then, Else> =
  (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? Then : Else;

type Writable<Row> = {
  [Name in Property<Row>]: IfSame<Pick<Row, Name>, Readonly<Pick<Row, Name>>, never, Name>;
}[Property<Row>];

/** A field must be listed as `changing` unless its type is `readonly`, so no assignment is lost. */
export interface Layout<Row> {
  fixed: Record<Exclude<Property<Row>, Writable<Row>>, Column>;
  changing: Record<Writable<Row>, Column>;
}

/** A table of records that are loaded, changed in memory and saved. */
export class ChangingTable<Row extends object> extends Table<Row> {
  private readonly changing: Property<Row>[];

  constructor(name: string, layout: Layout<Row>, key: Property<Row>[], serial?: Property<Row>) {
    const columns = { ...layout.fixed, ...layout.changing } as Record<Property<Row>, Column>;
    super(name, columns, key, serial);
    this.changing = Object.keys(layout.changing) as Property<Row>[];
  }

  /** Inserts the rows that were added, and writes the changing columns of the others. */
  save(
    transaction: Transaction,
    changed: Iterable<Partial<Row>>,
    added: ReadonlySet<Partial<Row>> = new Set(),
  ): void {
    const stored = [...changed].filter((row) => !added.has(row));
    this.insert(transaction, [...added]);
    this.update(transaction, stored, this.changing);
  }
}
