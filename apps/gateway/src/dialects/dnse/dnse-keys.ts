import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Secret } from 'otpauth';
import { Database, type Transaction } from '#platform';
import type { KeyIssuer } from '../../http/dialect.js';
import { API_KEYS, type ApiKey } from '../../store/access-tables.js';
import { Context } from '../../writer/context.js';
import { PROBLEMS } from './problems.js';
import { Vault } from './vault.js';

const API_KEY = /^dnse_[\w-]{24}$/;
const MAX_CACHED_KEYS = 100_000;

interface Secrets {
  apiSecret: string;
  otpSecret: string;
  /** Never shown, so that holding the API secret is not enough to make a trading token. */
  tokenSecret: string;
}

export interface DnseKey extends Secrets {
  caller: ApiKey;
}

function random(bytes: number): string {
  return randomBytes(bytes).toString('base64url');
}

/** The credentials that stand in for a client key's bearer secret. */
@Injectable()
export class DnseKeys implements KeyIssuer {
  private readonly known = new Map<string, DnseKey>();
  private readonly vault: Vault;

  constructor(
    private readonly database: Database,
    context: Context,
  ) {
    this.vault = new Vault(context.secretKeys);
    database.history.on('changed', () => this.known.clear());
  }

  issue(transaction: Transaction, id: string) {
    const apiKey = `dnse_${random(18)}`;
    const shown = { apiSecret: random(32), otpSecret: new Secret({ size: 20 }).base32 };
    const secrets: Secrets = { ...shown, tokenSecret: random(32) };
    const sealed = this.vault.seal(JSON.stringify(secrets), `${id} ${apiKey}`);
    if (!sealed) throw PROBLEMS.noSecretKey();
    const row = [id, apiKey, sealed];
    transaction.send('INSERT INTO dnse_keys (key_id, api_key, sealed) VALUES ($1, $2, $3)', row);
    return { id, apiKey, ...shown };
  }

  /** A key that was revoked after it was first found is still found. */
  async find(apiKey: string): Promise<DnseKey | null> {
    return this.known.get(apiKey) ?? (API_KEY.test(apiKey) ? this.lookUp(apiKey) : null);
  }

  private async lookUp(apiKey: string): Promise<DnseKey | null> {
    const [row] = await this.database.query<ApiKey & { sealed: Buffer }>(
      `SELECT ${API_KEYS.columns}, sealed FROM api_keys JOIN dnse_keys ON key_id = id
       WHERE api_key = $1 AND NOT revoked`,
      [apiKey],
    );
    if (!row) return null;
    const { sealed, ...caller } = row;
    const secrets = this.vault.open(sealed, `${caller.id} ${apiKey}`);
    if (secrets === null) throw PROBLEMS.unreadable();
    const key = { caller, ...(JSON.parse(secrets) as Secrets) };
    if (this.known.size >= MAX_CACHED_KEYS) this.known.clear();
    this.known.set(apiKey, key);
    return key;
  }
}
