import type { DatedChange, LoadLog } from '#broker';
import { Table } from '#platform';

export interface ScheduledChange extends DatedChange {
  id: number;
}

export const INSTRUMENT_CHANGES = new Table<ScheduledChange>(
  'instrument_changes',
  { id: 'bigint', effective: 'date', change: 'json', fromFile: 'boolean' },
  ['id'],
  'id',
);

export const LOAD_LOGS = new Table<LoadLog>(
  'instrument_loads',
  { day: 'date', symbol: 'text', rows: 'json', room: 'bigint' },
  ['day', 'symbol'],
);
