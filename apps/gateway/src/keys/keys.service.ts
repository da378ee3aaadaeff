import { Injectable } from '@nestjs/common';
import { In, MoreThan } from 'typeorm';
import { Database, type Transaction } from '#platform';
import type { Answer, Call } from '../core/call.js';
import { MarketState } from '../core/market-state.js';
import { Writes } from '../core/writes.js';
import { DnseKeys } from '../dnse/dnse-keys.js';
import { pageOf, type PageQuery } from '../http/paging.js';
import { Problem, THINGS } from '../http/problem.js';
import { API_KEYS, type ApiKey } from '../store/access-tables.js';
import { ACCOUNTS } from '../store/client-tables.js';
import { createKey, hashKey, type KeyRequest } from './key-store.js';

const MAX_CACHED_KEYS = 100_000;

export function keyView({ id, role, name, accounts, ordersPerSecond, revoked }: ApiKey) {
  return { id: String(id), role, name, accounts, ordersPerSecond, revoked };
}

async function assertAccountsExist({ manager }: Transaction, numbers: string[]): Promise<void> {
  const found = await manager.findBy(ACCOUNTS.entity, { account: In(numbers), street: false });
  const missing = numbers.find((number) => !found.some(({ account }) => account === number));
  if (missing) throw Problem.notFound(THINGS.account, missing);
}

@Injectable()
export class Keys {
  /** A key never changes but for being revoked, and the market state lists those. */
  private readonly known = new Map<string, ApiKey>();

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly dnse: DnseKeys,
  ) {}

  async authenticate(secret: string): Promise<ApiKey> {
    const key = this.known.get(secret) ?? (await this.lookUp(secret));
    if (!key || this.isRevoked(key)) throw Problem.unauthenticated();
    return key;
  }

  isRevoked(key: ApiKey): boolean {
    return key.revoked || this.market.latest.revokedKeys.has(key.id);
  }

  async list({ limit, after = 0 }: PageQuery) {
    const rows = await this.database.manager.find(API_KEYS.entity, {
      where: { id: MoreThan(after) },
      order: { id: 'ASC' },
      take: limit + 1,
    });
    return pageOf(rows, limit, ({ id }) => id, keyView);
  }

  create(call: Call, request: KeyRequest & { dialect?: 'DNSE' }): Promise<Answer> {
    return this.writes.inTransaction(call, 'SHARED', async (transaction) => {
      await assertAccountsExist(transaction, request.accounts ?? []);
      const { id, key } = await createKey(transaction, request);
      // Its bearer secret is never shown, so a DNSE key cannot get round its passcode.
      if (request.dialect) return { status: 201, ...this.dnse.issue(transaction, id) };
      return { status: 201, body: { id, key }, repeatBody: { id, key: null } };
    });
  }

  revoke(call: Call, id: number): Promise<Answer> {
    return this.writes.inTransaction(call, 'ALONE', async (transaction) => {
      const { manager } = transaction;
      const key = await manager.findOneBy(API_KEYS.entity, { id });
      if (!key) throw Problem.notFound(THINGS.key, id);
      await manager.update(API_KEYS.entity, { id }, { revoked: true });
      if (!(await manager.existsBy(API_KEYS.entity, { role: 'OPS', revoked: false }))) {
        throw Problem.of(422, 'CHANGE_NOT_ALLOWED', {
          en: 'This is the last ops key. Make another before revoking it.',
          vi: 'Đây là khóa vận hành cuối cùng. Hãy tạo khóa khác trước khi thu hồi.',
        });
      }
      this.market.invalidate(transaction);
      return { status: 200, body: keyView({ ...key, revoked: true }) };
    });
  }

  private async lookUp(secret: string): Promise<ApiKey | null> {
    const [key = null] = await this.database.query<ApiKey>(
      `SELECT ${API_KEYS.columns} FROM api_keys WHERE hash = $1`,
      [hashKey(secret)],
    );
    if (this.known.size >= MAX_CACHED_KEYS) this.known.clear();
    if (key) this.known.set(secret, key);
    return key;
  }
}
