import { hash } from 'node:crypto';
import type { Sql, Transaction } from '#platform';
import type { Call } from '../calls/call.js';
import { Refused, statusOf } from '../calls/outcome.js';
import { Problem } from '../calls/problem.js';
import {
  AUDIT,
  RATE_BUCKETS,
  STORED_ANSWERS,
  type ApiKey,
  type AuditEntry,
  type RateBucket,
  type StoredAnswer,
} from '../store/access-tables.js';
import type { State } from './market-state.js';

export const AUDITED_BODY_CHARS = 2000;

function sha256(data: string | Buffer): string {
  return hash('sha256', data, 'base64');
}

function bodyText(body: unknown): string {
  if (Buffer.isBuffer(body)) return JSON.stringify({ bytes: body.length, sha256: sha256(body) });
  return JSON.stringify(body) ?? '';
}

function fingerprintOf(action: string, body: string): string {
  return sha256(`${action}\n${body}`);
}

function answerKey(keyId: number, key: string): string {
  return `${keyId} ${key}`;
}

/** Whether a transaction failed because another one has answered the same idempotency key. */
export function isAnswerStored(error: unknown): boolean {
  return (
    error instanceof Error && 'constraint' in error && error.constraint === 'stored_answers_pkey'
  );
}

/** What one transaction knows and notes about its callers: stored answers, rates and the audit. */
export class CallLog {
  private readonly answers = new Map<string, StoredAnswer>();
  private readonly buckets = new Map<number, RateBucket>();
  private readonly newAnswers: StoredAnswer[] = [];
  private readonly usedBuckets = new Set<RateBucket>();
  private readonly audit: Omit<AuditEntry, 'id'>[] = [];

  static async load(
    sql: Sql,
    calls: readonly Call[],
    rates: 'WITH_RATES' | 'NO_RATES',
  ): Promise<CallLog> {
    const keys = calls.flatMap(({ caller, idempotencyKey: key }) =>
      key === null ? [] : [{ keyId: caller.id, key }],
    );
    const limited = calls.filter(
      ({ caller }) => rates === 'WITH_RATES' && caller.ordersPerSecond !== null,
    );
    const keyIds = [...new Set(limited.map(({ caller }) => caller.id))].map((keyId) => ({ keyId }));
    const [buckets, answers] = await Promise.all([
      RATE_BUCKETS.find(sql, keyIds, 'LOCK'),
      STORED_ANSWERS.find(sql, keys),
    ]);
    const log = new CallLog();
    for (const answer of answers) log.answers.set(answerKey(answer.keyId, answer.key), answer);
    for (const bucket of buckets) log.buckets.set(bucket.keyId, bucket);
    return log;
  }

  /** The outcome that this call's idempotency key has already been given, if any. */
  repeat(call: Call): object | null {
    if (call.idempotencyKey === null) return null;
    const stored = this.answers.get(answerKey(call.caller.id, call.idempotencyKey));
    if (!stored) return null;
    if (stored.fingerprint !== fingerprintOf(call.action, bodyText(call.body)))
      return Problem.keyReused().refused(call.language);
    const body = JSON.parse(stored.body) as Pick<Refused, 'violations'>;
    return stored.status < 400 ? body : new Refused(stored.status, body.violations);
  }

  /** Each key has a token bucket that holds one second's worth of orders. */
  takeToken({ id: keyId, ordersPerSecond: rate }: ApiKey, wall: number): boolean {
    if (rate === null) return true;
    const bucket = this.buckets.get(keyId) ?? { keyId, tokens: rate, at: wall };
    bucket.tokens = Math.min(rate, bucket.tokens + (Math.max(0, wall - bucket.at) * rate) / 1000);
    bucket.at = Math.max(bucket.at, wall);
    this.buckets.set(keyId, bucket);
    if (bucket.tokens < 1) return false;
    bucket.tokens -= 1;
    this.usedBuckets.add(bucket);
    return true;
  }

  /** Audits an outcome under the orders that it concerns, and keeps it for a repeat of the call. */
  note(call: Call, outcome: object, { now, wall }: State, orders: readonly number[] = []): void {
    const { caller, action, account, idempotencyKey: key, secrets = [] } = call;
    const status = statusOf(outcome, call.status);
    const code = outcome instanceof Refused ? outcome.code : null;
    const asked = bodyText(call.body);
    const request = asked.slice(0, AUDITED_BODY_CHARS) || null;
    for (const orderId of orders.length > 0 ? orders : [null]) {
      this.audit.push({
        at: now,
        actor: caller.id,
        action,
        account,
        orderId,
        request,
        status,
        code,
      });
    }
    if (key === null) return;
    const hidden =
      code === null &&
      secrets.length > 0 &&
      Object.fromEntries(secrets.map((name) => [name, null]));
    const body = JSON.stringify(hidden ? { ...outcome, ...hidden } : outcome);
    const fingerprint = fingerprintOf(action, asked);
    const stored = { keyId: caller.id, key, fingerprint, status, body, storedAt: wall };
    this.answers.set(answerKey(caller.id, key), stored);
    this.newAnswers.push(stored);
  }

  save(transaction: Transaction): void {
    RATE_BUCKETS.upsert(
      transaction,
      [...this.usedBuckets].sort((a, b) => a.keyId - b.keyId),
    );
    STORED_ANSWERS.insert(transaction, this.newAnswers);
    AUDIT.insert(transaction, this.audit);
  }
}
