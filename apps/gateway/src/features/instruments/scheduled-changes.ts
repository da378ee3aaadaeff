import type { InstrumentChange } from '#broker';
import type { Day } from '#market';
import { Table } from '#platform';

export interface ScheduledChange {
  id: number;
  effective: Day;
  change: InstrumentChange;
}

export const INSTRUMENT_CHANGES = new Table<ScheduledChange>(
  'instrument_changes',
  { id: 'bigint', effective: 'date', change: 'json' },
  ['id'],
  'id',
);
