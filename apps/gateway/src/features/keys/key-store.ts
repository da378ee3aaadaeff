import { createHash, randomBytes } from 'node:crypto';
import type { Sql } from '#platform';
import { API_KEYS, type ApiKey, type Role } from '../../store/access-tables.js';

export const DEFAULT_CLIENT_RATE = 50;
/** Ops have no limit, so that nothing keeps them from looking during an incident. */
const DEFAULT_READ_RATES: Record<Role, number | null> = { CLIENT: 100, STAFF: 500, OPS: null };

export interface KeyRequest {
  role: Role;
  name: string;
  accounts?: string[];
  /** Null for no limit. */
  ordersPerSecond?: number | null;
  /** Null for no limit. */
  readsPerSecond?: number | null;
  readOnly?: boolean;
  expiresAt?: number | null;
}

/** Keys are long and random, so a fast hash is enough. */
export function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

function ratesOf({ role, ...given }: Omit<KeyRequest, 'name'>): (number | null)[] {
  const { ordersPerSecond = role === 'CLIENT' ? DEFAULT_CLIENT_RATE : null } = given;
  const { readsPerSecond = DEFAULT_READ_RATES[role] } = given;
  return [ordersPerSecond, readsPerSecond];
}

export async function createKey(
  sql: Sql,
  request: KeyRequest,
  key = `lenh_${randomBytes(24).toString('base64url')}`,
): Promise<{ id: string; key: string }> {
  const { role, name, accounts = [], readOnly = false, expiresAt = null } = request;
  const [row] = await sql.query<{ id: number }>(
    `INSERT INTO api_keys (hash, role, name, accounts, read_only, expires_at,
                           orders_per_second, reads_per_second, revoked)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, false) RETURNING id`,
    [hashKey(key), role, name, JSON.stringify(accounts), readOnly, expiresAt, ...ratesOf(request)],
  );
  return { id: String(row?.id), key };
}

export async function findKey(sql: Sql, hash: string): Promise<ApiKey | null> {
  const [key = null] = await sql.query<ApiKey>(
    `SELECT ${API_KEYS.columns} FROM api_keys WHERE hash = $1`,
    [hash],
  );
  return key;
}

/**
 * The row that stands for a subject in one role, which its audit entries, rates and idempotency
 * keys go by. It is made on first sight. Its `hash` has a space, so no secret can lead to it.
 */
export async function rowOfSubject(sql: Sql, subject: string, role: Role): Promise<ApiKey> {
  const name = `${role} ${subject}`;
  const known = await findKey(sql, name);
  if (known) return known;
  await sql.query(
    `INSERT INTO api_keys (hash, role, name, subject, accounts, orders_per_second, reads_per_second, revoked)
     VALUES ($1, $2, $3, $3, '[]', $4, $5, false) ON CONFLICT DO NOTHING`,
    [name, role, subject, ...ratesOf({ role })],
  );
  return rowOfSubject(sql, subject, role);
}
