import {
  changeOf,
  fieldsOf,
  PRICING_FIELDS,
  type InstrumentChange,
  type InstrumentField,
} from './change.js';
import type { LoadedRow, LoadLog } from './facts.js';

/** Senders give these or leave them out as they please. */
const IDENTITY: readonly InstrumentField[] = ['venue', 'kind'];
const PRICING: readonly InstrumentField[] = PRICING_FIELDS;

function shapeOf(change: InstrumentChange): string {
  return fieldsOf(change)
    .filter((field) => !IDENTITY.includes(field))
    .join();
}

/** An order about one field, such as a halt. It means the same however often it has been given. */
export function isInstruction({ change, fromFile }: LoadedRow): boolean {
  if (fromFile || change.effective) return false;
  return fieldsOf(change).length === 1 || shapeOf(change) === 'status';
}

function repeats(earlier: InstrumentChange, change: InstrumentChange): boolean {
  const same = fieldsOf(change).every((field) => earlier[field] === change[field]);
  return same && shapeOf(earlier) === shapeOf(change);
}

export function isAmong(rows: readonly LoadedRow[], change: InstrumentChange): boolean {
  return rows.some((row) => repeats(row.change, change));
}

/**
 * The earlier row that this one is a new version of: the last with the same fields, from the same
 * kind of sender if there is one. A file's row is a copy of any that says the same.
 */
function earlierVersion(rows: readonly LoadedRow[], { change, fromFile }: LoadedRow) {
  const alike = rows.filter((row) => shapeOf(row.change) === shapeOf(change));
  const copy = fromFile ? alike.find((row) => repeats(row.change, change)) : undefined;
  return (copy ?? alike.findLast((row) => row.fromFile === fromFile) ?? alike.at(-1))?.change;
}

export function isRepeat(rows: readonly LoadedRow[], row: LoadedRow): boolean {
  const earlier = earlierVersion(rows, row);
  return earlier !== undefined && repeats(earlier, row.change);
}

/** The fields in which a row says nothing that its earlier version did not. */
function restated(rows: readonly LoadedRow[], row: LoadedRow): InstrumentField[] {
  const { change } = row;
  const earlier = earlierVersion(rows, row);
  if (!earlier) return [];
  const fields = fieldsOf(change);
  const same = fields.filter((field) => earlier[field] === change[field]);
  const repriced = fields.some((field) => PRICING.includes(field) && !same.includes(field));
  return repriced ? same.filter((field) => !PRICING.includes(field)) : same;
}

/** Loading a figure twice would give back the room that has been bought in between. */
function roomIsSpent(log: LoadLog, row: LoadedRow): boolean {
  const figure = row.change.foreignRoom;
  if (typeof figure !== 'number') return false;
  if (figure === log.room) return true;
  return !isInstruction(row) && log.rows.some(({ change }) => change.foreignRoom === figure);
}

/**
 * What is new in a row, given what has been loaded for its trading day. The rest would undo what
 * has happened since. A symbol that has `stopped` for want of a reference takes its prices again.
 */
export function newsIn(row: LoadedRow, log: LoadLog, stopped: boolean): InstrumentChange {
  const { change } = row;
  const old = isInstruction(row) ? [] : restated(log.rows, row);
  const stale = stopped ? old.filter((field) => !PRICING.includes(field)) : old;
  if (roomIsSpent(log, row)) stale.push('foreignRoom');
  const fresh = fieldsOf(change).filter((field) => !stale.includes(field));
  return changeOf(change.symbol, change, fresh);
}
