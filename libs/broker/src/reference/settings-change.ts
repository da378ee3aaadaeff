import type { ConfigureCommand } from '#link/protocol';
import {
  addDays,
  BOUNDARY_TIMES,
  Calendar,
  isExpired,
  isFuture,
  midnightOf,
  type Day,
} from '#market';
import type { Text } from '../refusals/language.js';
import type { Moment } from './rulebook.js';
import type { Settings } from './settings.js';

/** In calendar days. Tet, the longest holiday, shuts the market for nine or ten. */
const LONGEST_CLOSURE = 30;

export type SettingsPlan =
  { fault: null; settings: Settings } | { fault: { field: keyof Settings; detail: Text } };

export function configureCommand(settings: Settings): ConfigureCommand {
  const { holidays, maxQuantityHnx, maxQuantityUpcom, maxQuantityBond } = settings;
  const sizeLimits = { maxQuantityHnx, maxQuantityUpcom, maxQuantityBond };
  const { keepJournalDays } = settings;
  return { do: 'CONFIGURE', holidays, sizeLimits, ...(keepJournalDays && { keepJournalDays }) };
}

function hasBegun(day: Day, clock: number): boolean {
  return midnightOf(day) + Math.min(...BOUNDARY_TIMES) <= clock;
}

/** Trades and settlements already depend on the days that have begun. */
function changesThePast(added: readonly Day[], clock: number): Text | null {
  const begun = added.find((day) => hasBegun(day, clock));
  if (!begun) return null;
  return {
    en: `${begun} has already begun, so it cannot be changed`,
    vi: `ngày ${begun} đã bắt đầu nên không thể thay đổi`,
  };
}

function shutsTheMarket(added: readonly Day[], calendar: Calendar): Text | null {
  let reopens = '';
  for (const day of added) {
    if (day < reopens) continue;
    const closes = addDays(calendar.shift(day, -1), 1);
    reopens = calendar.shift(day, 1);
    if (reopens <= addDays(closes, LONGEST_CLOSURE)) continue;
    return {
      en: `the market would be shut from ${closes} until ${reopens}, which is over ${LONGEST_CLOSURE} days`,
      vi: `thị trường sẽ đóng cửa từ ${closes} đến ${reopens}, tức là quá ${LONGEST_CLOSURE} ngày`,
    };
  }
  return null;
}

function revivesAContract({ rulebook, now }: Moment, calendar: Calendar): Text | null {
  const [before, after] = [rulebook.calendar.tradingDayAt(now), calendar.tradingDayAt(now)];
  if (after.day >= before.day) return null;
  const listings = [...rulebook.listings.values()];
  const revived = listings.find(
    (it) => isFuture(it) && isExpired(it, before) && !isExpired(it, after),
  );
  if (!revived) return null;
  return {
    en: `${revived.symbol} has expired, and would trade again if ${after.day} were a trading day`,
    vi: `${revived.symbol} đã đáo hạn, và sẽ lại được giao dịch nếu ${after.day} là ngày giao dịch`,
  };
}

/** The settings that a patch leads to. `clock` is the time itself, which `now` may lag behind. */
export function planSettings(
  moment: Moment,
  patch: Partial<Settings>,
  clock = moment.now,
): SettingsPlan {
  const { rulebook } = moment;
  const patched = { ...rulebook.settings, ...patch };
  if (patched.forcedSalePpm > patched.maintenancePpm) {
    const detail = {
      en: 'must not be above maintenancePpm',
      vi: 'không được lớn hơn maintenancePpm',
    };
    return { fault: { field: 'forcedSalePpm', detail } };
  }
  // Holidays that have begun stay whether or not the new list repeats them.
  const past = rulebook.settings.holidays.filter((day) => hasBegun(day, clock));
  const holidays = [...new Set([...past, ...patched.holidays])].sort();
  const calendar = new Calendar(holidays);
  const added = holidays.filter((day) => rulebook.calendar.isTradingDay(day));
  const detail =
    changesThePast(added, clock) ??
    shutsTheMarket(added, calendar) ??
    revivesAContract(moment, calendar);
  if (detail) return { fault: { field: 'holidays', detail } };
  return { fault: null, settings: { ...patched, holidays } };
}
