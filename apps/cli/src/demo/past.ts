import type { PastDay } from '#gateway';
import {
  Calendar,
  DEFAULT_HOLIDAYS,
  roundDownToTick,
  segmentOf,
  toQuoted,
  toUnits,
  type Day,
} from '#market';
import { BUSIEST, INSTRUMENTS } from './catalogue.js';
import { Chance } from './chance.js';
import { contractsOn } from './futures.js';

const DAYS = 40;
const MAX_MOVE = 0.02;
const MAX_WICK = 0.008;

/** Makes up a symbol's past days on request, by walking back from its first reference. */
export function pastOf(symbol: string, firstDay: Day): PastDay[] {
  const instrument = [...INSTRUMENTS, ...contractsOn(firstDay)].find((it) => it.symbol === symbol);
  if (!instrument) return [];
  const segment = segmentOf(instrument);
  const calendar = new Calendar(DEFAULT_HOLIDAYS);
  const chance = new Chance(symbol);
  const onTick = (price: number) => roundDownToTick(segment.ticks, Math.round(price));
  const quoted = (price: number) => toQuoted(segment, onTick(price));
  const calm = instrument.kind.startsWith('BOND') ? 0.1 : 1;
  const lots = BUSIEST.includes(symbol) ? 8000 : 1000;
  const days: PastDay[] = [];
  let close = toUnits(segment, instrument.reference);
  for (let back = 1; back <= DAYS; back++) {
    const open = close * (1 + calm * MAX_MOVE * (2 * chance.fraction() - 1));
    const wick = () => calm * MAX_WICK * chance.fraction();
    days.unshift({
      date: calendar.shift(firstDay, -back),
      open: quoted(open),
      high: quoted(Math.max(open, close) * (1 + wick())),
      low: quoted(Math.min(open, close) * (1 - wick())),
      close: quoted(close),
      volume: segment.roundLot * chance.between(lots, 4 * lots),
    });
    close = open;
  }
  return days;
}
