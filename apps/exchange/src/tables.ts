import { Table } from '#platform';

interface LeaseRow {
  shard: number;
  /** Rises with every change of writer. */
  epoch: number;
  /** Milliseconds since 1970 on the database's clock, the only one that all contenders share. */
  expiresAt: number;
}

/** One step of a shard: everything that is needed to take it again. */
export interface JournalRow {
  shard: number;
  seq: number;
  epoch: number;
  /** The last command frame applied, in this step or an earlier one. */
  answers: number;
  /** A JSON array of the command batches, each as it arrived. */
  batches: string;
  /** Whether the changed boards were published after them. */
  boards: boolean;
  /** SHA-256 of the report frames that the step gave. */
  reportsHash: string;
  /** The edition of the exchange's rules that decided it. */
  edition: number;
}

/** The state after journal entry `seq`. It is written after its orders, so it proves them whole. */
export interface SnapshotRow {
  shard: number;
  seq: number;
  answers: number;
  version: number;
  chunks: number;
  state: string;
}

interface SnapshotOrdersRow {
  shard: number;
  seq: number;
  chunk: number;
  orders: string;
}

export const LEASES = new Table<LeaseRow>(
  'exchange_leases',
  { shard: 'integer', epoch: 'bigint', expiresAt: 'bigint' },
  ['shard'],
);

export const JOURNAL = new Table<JournalRow>(
  'exchange_journal',
  {
    shard: 'integer',
    seq: 'bigint',
    epoch: 'bigint',
    answers: 'bigint',
    batches: 'text',
    boards: 'boolean',
    reportsHash: 'text',
    edition: 'integer',
  },
  ['shard', 'seq'],
);

export const SNAPSHOTS = new Table<SnapshotRow>(
  'exchange_snapshots',
  {
    shard: 'integer',
    seq: 'bigint',
    answers: 'bigint',
    version: 'integer',
    chunks: 'integer',
    state: 'text',
  },
  ['shard', 'seq'],
);

export const SNAPSHOT_ORDERS = new Table<SnapshotOrdersRow>(
  'exchange_snapshot_orders',
  { shard: 'integer', seq: 'bigint', chunk: 'integer', orders: 'text' },
  ['shard', 'seq', 'chunk'],
);
