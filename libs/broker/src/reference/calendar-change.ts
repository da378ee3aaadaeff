import {
  contractOf,
  dayOf,
  isExpired,
  lastTradingDay,
  type Calendar,
  type Day,
  type TradingDay,
} from '#market';
import { Underlyings } from './change-checks.js';
import { changeOf, fieldsOf, type InstrumentChange } from './change.js';
import type { Catalogue, Facts, LoadedRow, LoadLog } from './facts.js';
import { figuresOf } from './figures.js';
import { withLastDay } from './instrument-changes.js';
import { Revision } from './revision.js';
import { applyDue, stillPasses } from './roll.js';

/** The live orders of day `from`, and the accounts' values counted for it, go to day `to`. */
export interface DayMove {
  from: Day;
  to: Day;
  /** Gives the name of the same auction on the new day: see `auctionName`. */
  auction: (name: string) => string;
}

/**
 * Between two trading days, new holidays can change which day comes next. All live orders then wait
 * at the broker, and move with the day. Finished ones keep their date.
 */
export function dayMoveOf({ rulebook, now }: Catalogue, calendar: Calendar): DayMove | null {
  const from = rulebook.calendar.tradingDayAt(now);
  const to = calendar.tradingDayAt(now);
  const auction = (name: string) => {
    const [phase, start] = name.split('@');
    return start ? `${phase}@${Number(start) + to.midnight - from.midnight}` : name;
  };
  return from.day === to.day ? null : { from: from.day, to: to.day, auction };
}

/** A final price that has not been used was for the last day as it stood then. */
function dropFinalPrices(revision: Revision, calendar: Calendar): void {
  const { rulebook, now } = revision.catalogue;
  const today = rulebook.calendar.tradingDayAt(now);
  for (const [symbol, instrument] of revision.instruments) {
    if (instrument.finalValue === null || isExpired(rulebook.listing(symbol), today)) continue;
    const contract = contractOf(symbol, today.day);
    if (lastTradingDay(contract, calendar) === lastTradingDay(contract, rulebook.calendar))
      continue;
    revision.instruments.set(symbol, { ...instrument, finalValue: null });
  }
}

/** A warrant that is trading today finishes the day, as it may have orders at the exchange. */
function moveLastDays(revision: Revision, { day }: TradingDay): void {
  const isUnderWay = revision.tradingDay.day === day && dayOf(revision.catalogue.now) === day;
  for (const [symbol, instrument] of revision.instruments) {
    if (!instrument.lastDay || instrument.expired) continue;
    const moved = withLastDay(instrument, revision.calendar);
    const isCutShort = isUnderWay && instrument.lastDay >= day && (moved.lastDay ?? day) < day;
    revision.instruments.set(symbol, isCutShort ? { ...moved, lastDay: day } : moved);
  }
}

/** A field that ops have changed again since then keeps its newer value. */
function undoOf(revision: Revision, { change, undo }: LoadedRow): InstrumentChange | null {
  const instrument = revision.instruments.get(change.symbol);
  if (!instrument || !undo) return null;
  const current = figuresOf(instrument, revision.logOf(change.symbol).room);
  const untouched = fieldsOf(undo).filter(
    (field) => change[field] === undefined || change[field] === current[field],
  );
  return changeOf(change.symbol, undo, untouched);
}

/** Moves a log to the new trading day. Its rows that are dated after that day wait again. */
function carryOver(revision: Revision, underlyings: Underlyings, log: LoadLog): void {
  const { day } = revision.tradingDay;
  const early = log.rows.filter(({ change }) => (change.effective ?? day) > day);
  const rows = log.rows.filter((row) => !early.includes(row));
  revision.logs.set(log.symbol, { ...log, day, rows });
  for (const row of early.toReversed()) {
    const undo = undoOf(revision, row);
    if (undo && stillPasses(revision, underlyings, undo)) revision.apply(undo, row.fromFile);
  }
  for (const { change, fromFile } of early) {
    revision.scheduled.push({ effective: change.effective ?? day, change, fromFile });
  }
}

/**
 * What new holidays do to the instruments. Between two trading days they can change which day comes
 * next, and so which dated changes are in force. `catalogue` still has the old calendar.
 */
export function followCalendar(catalogue: Catalogue, facts: Facts, calendar: Calendar): Revision {
  const before = catalogue.rulebook.calendar.tradingDayAt(catalogue.now);
  const revision = new Revision(catalogue, facts, calendar);
  dropFinalPrices(revision, calendar);
  moveLastDays(revision, before);
  if (revision.tradingDay.day === before.day) return revision;
  const underlyings = new Underlyings(revision.instruments, []);
  for (const log of facts.logs) if (log.day === before.day) carryOver(revision, underlyings, log);
  applyDue(revision);
  return revision;
}
