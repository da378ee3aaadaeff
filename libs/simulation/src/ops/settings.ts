import { AMEND_MODES, DEFAULT_SETTINGS, SELF_TRADE_MODES, type Settings } from '#broker';
import { addDays, dayOf, type Day } from '#market';
import type { Scene } from '../scene.js';

/** No later day of a month is made a holiday, so that no run reaches the monthly collateral fee. */
const LAST_DATE_CLOSED = 22;

/** A day close at hand is added or dropped; or the list is emptied, or shuts the market for months. */
function anyHolidays({ dice, rulebook, now }: Scene): readonly Day[] {
  const { holidays } = rulebook.settings;
  const today = dayOf(now);
  if (dice.percent(10)) return [];
  if (dice.percent(10)) return Array.from({ length: 60 }, (_, day) => addDays(today, 100 + day));
  const day = addDays(today, dice.pick([-1, 0, 1, 1, 1, 2, 3, 4]));
  const others = holidays.filter((it) => it !== day);
  const adds = !holidays.includes(day) && Number(day.slice(8)) <= LAST_DATE_CLOSED;
  return adds ? [...others, day] : others;
}

/** A setting that is added needs a row here before this compiles. */
const SLIPS: { [Name in keyof Settings]: (scene: Scene) => Settings[Name] } = {
  amendMode: ({ dice }) => dice.pick(AMEND_MODES),
  selfTrade: ({ dice }) => dice.pick(SELF_TRADE_MODES),
  pcaLockoutMinutes: ({ dice }) => dice.between(5, 15),
  maxOrderValue: ({ dice }) => dice.pick([1, 50e6, 1e15]),
  maxDailyValue: ({ dice }) => dice.pick([1, 300e6, 1e15]),
  maxOpenOrders: ({ dice }) => dice.pick([1, 5, 1_000_000]),
  maxBacklog: ({ dice }) => dice.pick([1, 10_000_000]),
  maxQuantityHnx: ({ dice }) => dice.pick([100, 550, 1e9]),
  maxQuantityUpcom: ({ dice }) => dice.pick([100, 550, 1e9]),
  maxQuantityBond: ({ dice }) => dice.pick([1, 5, 1e9]),
  initialMarginPpm: ({ dice }) => dice.pick([1, 100_000, 250_000, 1_000_000]),
  brokerEquity: ({ dice }) => dice.pick([1, 1e9, 1e13]),
  advancePpm: ({ dice }) => dice.pick([0, 120_000, 1_000_000]),
  interestPpm: ({ dice }) => dice.pick([0, 120_000, 1_000_000]),
  maintenancePpm: ({ dice }) => dice.pick([300_000, 600_000]),
  forcedSalePpm: ({ dice }) => dice.pick([0, 300_000, 500_000]),
  keepEventsDays: ({ dice }) => dice.pick([365, 36_500]),
  keepJournalDays: ({ dice }) => dice.pick([1, 36_500]),
  approvalAbove: ({ dice }) => dice.pick([null, 1e15]),
  holidays: anyHolidays,
};

const NAMES = Object.keys(SLIPS) as (keyof Settings)[];
/** Any value of these lets the market go on. */
const HARMLESS: readonly (keyof Settings)[] = ['amendMode', 'selfTrade', 'holidays'];

export function anyPatch(scene: Scene): Partial<Settings> {
  const { dice } = scene;
  const name = dice.pick(dice.percent(50) ? NAMES : (['amendMode', 'holidays'] as const));
  return { [name]: SLIPS[name](scene) };
}

/** What gives the limits their defaults again; null if they have them. */
export function patchToDefaults(settings: Settings): Partial<Settings> | null {
  const astray = NAMES.filter((it) => !HARMLESS.includes(it));
  const changed = astray.filter((name) => settings[name] !== DEFAULT_SETTINGS[name]);
  if (changed.length === 0) return null;
  return Object.fromEntries(changed.map((name) => [name, DEFAULT_SETTINGS[name]]));
}
