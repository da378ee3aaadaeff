import type { Day } from './time.js';

/** Weekdays on which the exchanges are shut. 2027 is provisional; ops can edit all of them. */
const BY_YEAR = {
  2025: '01-01 01-27 01-28 01-29 01-30 01-31 04-07 04-30 05-01 05-02 09-01 09-02',
  2026: '01-01 01-02 02-16 02-17 02-18 02-19 02-20 04-27 04-30 05-01 08-31 09-01 09-02 11-24',
  2027: '01-01 02-04 02-05 02-08 02-09 02-10 04-16 04-30 05-03 09-02 09-03 11-24',
};

export const DEFAULT_HOLIDAYS: readonly Day[] = Object.entries(BY_YEAR).flatMap(([year, days]) =>
  days.split(' ').map((day) => `${year}-${day}`),
);
