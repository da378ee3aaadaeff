import { Table } from '#platform';

export const ROLES = ['CLIENT', 'STAFF', 'OPS'] as const;
export type Role = (typeof ROLES)[number];

export interface ApiKey {
  id: number;
  hash: string;
  role: Role;
  name: string;
  accounts: string[];
  /** Null for no limit. */
  ordersPerSecond: number | null;
  /** Null for no limit. */
  readsPerSecond: number | null;
  readOnly: boolean;
  /** By the wall clock; null for never. */
  expiresAt: number | null;
  /** For a caller who comes with the broker's own sign-in, and has no key of ours: the JWT's `sub`. */
  subject: string | null;
  /** The id of the key that made it; null if lenh did, or if it is older than this record. */
  madeBy: number | null;
  /** Whom it counts as when a second person is needed, if not itself: see `keys/person.ts`. */
  person: string[] | null;
  revoked: boolean;
}

export interface RateBucket {
  keyId: number;
  tokens: number;
  /** Rates and stored answers go by the wall clock, whatever the market's clock does. */
  at: number;
}

export interface StoredAnswer {
  keyId: number;
  key: string;
  fingerprint: string;
  status: number;
  /** JSON, just as it was sent. */
  body: string;
  storedAt: number;
}

export interface AuditEntry {
  id: number;
  at: number;
  /** The id of the key that made the request. */
  actor: number;
  action: string;
  account: string | null;
  orderId: number | null;
  request: string | null;
  status: number;
  code: string | null;
}

export const API_KEYS = new Table<ApiKey>(
  'api_keys',
  {
    id: 'bigint',
    hash: 'text',
    role: 'text',
    name: 'text',
    accounts: 'json',
    ordersPerSecond: 'integer',
    readsPerSecond: 'integer',
    readOnly: 'boolean',
    expiresAt: 'bigint',
    subject: 'text',
    madeBy: 'bigint',
    person: 'json',
    revoked: 'boolean',
  },
  ['id'],
  'id',
);

export const RATE_BUCKETS = new Table<RateBucket>(
  'rate_buckets',
  { keyId: 'bigint', tokens: 'float8', at: 'float8' },
  ['keyId'],
);

export const STORED_ANSWERS = new Table<StoredAnswer>(
  'stored_answers',
  {
    keyId: 'bigint',
    key: 'text',
    fingerprint: 'text',
    status: 'integer',
    body: 'text',
    storedAt: 'float8',
  },
  ['keyId', 'key'],
);

export const AUDIT = new Table<AuditEntry>(
  'audit',
  {
    id: 'bigint',
    at: 'bigint',
    actor: 'bigint',
    action: 'text',
    account: 'text',
    orderId: 'bigint',
    request: 'text',
    status: 'integer',
    code: 'text',
  },
  ['id'],
  'id',
);
