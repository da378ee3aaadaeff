import { createHash, randomBytes } from 'node:crypto';
import type { Sql } from '#platform';
import type { Role } from '../../store/access-tables.js';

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
}

/** Keys are long and random, so a fast hash is enough. */
export function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

export async function createKey(
  sql: Sql,
  request: KeyRequest,
  key = `lenh_${randomBytes(24).toString('base64url')}`,
): Promise<{ id: string; key: string }> {
  const { role, name, accounts = [], readsPerSecond = DEFAULT_READ_RATES[role] } = request;
  const { ordersPerSecond = role === 'CLIENT' ? DEFAULT_CLIENT_RATE : null } = request;
  const [row] = await sql.query<{ id: number }>(
    `INSERT INTO api_keys (hash, role, name, accounts, orders_per_second, reads_per_second, revoked)
     VALUES ($1, $2, $3, $4, $5, $6, false) RETURNING id`,
    [hashKey(key), role, name, JSON.stringify(accounts), ordersPerSecond, readsPerSecond],
  );
  return { id: String(row?.id), key };
}
