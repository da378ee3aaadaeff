import { addDays, SEGMENTS, type Day, type Instrument, type Kind, type Venue } from '#market';
import { fault, type Text } from '../refusals/language.js';
import type { InstrumentChange } from './change.js';
import type { Catalogue } from './facts.js';

/** In calendar days. Anything longer is a slip of the year or the month. */
const LONGEST_REST = 30;

/** Which of a venue's symbols are meant: those named, or else all of these kinds. */
export interface Movers {
  from: Venue;
  kinds?: Kind[];
  symbols?: string[];
}

export interface VenueMove extends Movers {
  to: Venue;
  /** The last trading day on the old venue, and the first on the new one. */
  lastDay: Day;
  firstDay: Day;
}

export interface MoveFault {
  field: keyof VenueMove;
  detail: Text;
}

export function moversAmong({ instruments }: Catalogue, movers: Movers): Instrument[] {
  const { from, kinds = ['STOCK'] } = movers;
  const named = movers.symbols && new Set(movers.symbols);
  return [...instruments.values()].filter(({ symbol, venue, kind, status }) => {
    if (venue !== from) return false;
    return named ? named.has(symbol) : kinds.includes(kind) && status !== 'DELISTED';
  });
}

function checkDays({ rulebook: { calendar }, now }: Catalogue, move: VenueMove): MoveFault | null {
  for (const field of ['lastDay', 'firstDay'] as const) {
    if (!calendar.isTradingDay(move[field]))
      return fault(field, 'is not a trading day', 'không phải ngày giao dịch');
  }
  if (move.firstDay <= move.lastDay)
    return fault('firstDay', 'must be after lastDay', 'phải sau lastDay');
  if (move.firstDay > addDays(move.lastDay, LONGEST_REST)) {
    return fault(
      'firstDay',
      `must be within ${LONGEST_REST} days of lastDay`,
      `phải cách lastDay không quá ${LONGEST_REST} ngày`,
    );
  }
  if (move.firstDay >= calendar.tradingDayAt(now).day) return null;
  return fault('firstDay', 'has ended', 'đã qua');
}

export function checkVenueMove(catalogue: Catalogue, move: VenueMove): MoveFault | null {
  const { from, to } = move;
  if (from === to) return fault('to', 'is the same as from', 'trùng với from');
  const stray = move.symbols?.find((it) => catalogue.instruments.get(it)?.venue !== from);
  if (stray) return fault('symbols', `${stray} is not on ${from}`, `${stray} không thuộc ${from}`);
  const movers = moversAmong(catalogue, move);
  if (movers.length === 0)
    return fault('from', `${from} has no such symbols`, `${from} không có mã nào như vậy`);
  const kind = movers.find((it) => !SEGMENTS[to][it.kind])?.kind;
  if (kind) return fault('to', `${to} does not trade ${kind}`, `${to} không giao dịch ${kind}`);
  return checkDays(catalogue, move);
}

/** The dated changes that make a move. Each of them says whether its symbol is `resting`. */
export function changesForMove(catalogue: Catalogue, move: VenueMove): InstrumentChange[] {
  const { calendar } = catalogue.rulebook;
  const today = calendar.tradingDayAt(catalogue.now).day;
  const dayAfter = calendar.shift(move.lastDay, 1);
  const restsFrom = dayAfter > today ? dayAfter : today;
  // A change for today is an instruction, which is carried out however often it has been given.
  const on = (day: Day) => day > today && { effective: day };
  return moversAmong(catalogue, move).flatMap(({ symbol, resting }) => {
    const arrival = { symbol, venue: move.to, resting: false, effective: move.firstDay };
    const rests = restsFrom < move.firstDay;
    const wakes = resting && restsFrom > today;
    return [
      ...(wakes ? [{ symbol, resting: false }] : []),
      ...(rests ? [{ symbol, resting: true, ...on(restsFrom) }] : []),
      arrival,
    ];
  });
}
