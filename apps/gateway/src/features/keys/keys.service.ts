import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { In, MoreThan } from 'typeorm';
import { Database, type Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, THINGS } from '../../calls/problem.js';
import type { Authenticator } from '../../http/access.js';
import type { Dialect } from '../../http/dialect.js';
import { pageOf, type PageQuery } from '../../http/paging.js';
import { API_KEYS, type ApiKey } from '../../store/access-tables.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { createKey, hashKey, type KeyRequest } from './key-store.js';

const MAX_CACHED_KEYS = 100_000;

export function keyView(key: ApiKey) {
  const { id, role, name, accounts, ordersPerSecond, readsPerSecond, revoked } = key;
  return { id: String(id), role, name, accounts, ordersPerSecond, readsPerSecond, revoked };
}

async function assertAccountsExist({ manager }: Transaction, numbers: string[]): Promise<void> {
  const found = await manager.findBy(ACCOUNTS.entity, { account: In(numbers), street: false });
  const missing = numbers.find((number) => !found.some(({ account }) => account === number));
  if (missing) throw Problem.notFound(THINGS.account, missing);
}

@Injectable()
export class Keys implements Authenticator {
  /** A key never changes but for being revoked, and the market state lists those. */
  private readonly known = new Map<string, ApiKey>();

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly modules: ModuleRef,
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

  create(call: Call, request: KeyRequest, dialect?: Dialect): Promise<Answer> {
    return this.writes.inTransaction(call, 'SHARED', async (transaction) => {
      await assertAccountsExist(transaction, request.accounts ?? []);
      const { id, key } = await createKey(transaction, request);
      if (!dialect) return { status: 201, body: { id, key }, repeatBody: { id, key: null } };
      // Its bearer secret is never shown, so the key cannot get round its dialect's own checks.
      const issuer = this.modules.get(dialect.issuer, { strict: false });
      return { status: 201, ...issuer.issue(transaction, id) };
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
