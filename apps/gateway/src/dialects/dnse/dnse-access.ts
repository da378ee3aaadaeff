import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Database } from '#platform';
import { authorize, hasExpired } from '../../http/access.js';
import { isRead, ReadLimits } from '../../http/read-limits.js';
import type { ApiKey } from '../../store/access-tables.js';
import { DnseKeys, type DnseKey } from './dnse-keys.js';
import { isDnsePath } from './errors.js';
import { PROBLEMS } from './problems.js';
import {
  isValidToken,
  verifySignature,
  verifyStreamSignature,
  type StreamProof,
} from './signing.js';
import { versionOf } from './version.js';

const MAX_SKEW_MS = 60_000;
/** Well past the last instant at which the request that carried it could be replayed. */
const KEEP_NONCES_MS = 3 * MAX_SKEW_MS;
const MAX_STREAM_SKEW_MS = 5 * 60_000;
const PRUNE_EVERY_MS = 60_000;

interface RouteKind {
  reads: boolean;
  needsToken: boolean;
}

interface Claim {
  wall: number;
  timely: boolean;
  fresh: boolean;
  revoked: boolean;
}

/** Goes by the database's clock, which all gateways share. $5 keeps a nonce that much longer. */
const CLAIM_NONCE = `
  WITH request AS (SELECT wall, abs(wall - $3) <= $4 AS timely, revoked
                   FROM api_keys, wall_ms() wall WHERE id = $1),
  claimed AS (INSERT INTO dnse_nonces SELECT $1, $2, $3 + $5 FROM request WHERE timely AND NOT revoked
              ON CONFLICT DO NOTHING RETURNING 1)
  SELECT request.*, EXISTS (SELECT FROM claimed) AS fresh FROM request`;

/** Checks the signature and the trading token before a body is read. */
@Injectable()
export class DnseAccess {
  private prunedAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly keys: DnseKeys,
    private readonly reads: ReadLimits,
  ) {}

  install(fastify: FastifyInstance): void {
    fastify.addHook('onRoute', (route) => {
      if (!isDnsePath(route.url)) return;
      const reads = isRead(route);
      const needsToken = !reads && !route.url.startsWith('/registration');
      if (reads) this.reads.handleInTurns(route);
      route.onRequest = (request) => this.admit(request, { reads, needsToken });
    });
  }

  async keyOf(request: FastifyRequest): Promise<DnseKey> {
    const key = await this.keys.find(String(request.headers['x-api-key']));
    if (!key) throw PROBLEMS.key();
    return key;
  }

  /** The key that a stream's first message proves. */
  async admitStream(proof: StreamProof): Promise<ApiKey> {
    const key = await this.keys.find(proof.api_key);
    if (!key) throw PROBLEMS.key();
    const { caller, apiSecret } = key;
    if (!verifyStreamSignature(proof, apiSecret)) throw PROBLEMS.signature('STREAM_MISMATCH');
    await this.reads.admit(caller);
    await this.prune();
    // The table holds nonces of 32 hex digits, and a stream's can be any text.
    const nonce = createHash('sha256').update(proof.nonce).digest('hex').slice(0, 32);
    const signedAt = Number(proof.timestamp) * 1000;
    const values = [caller.id, nonce, signedAt, MAX_STREAM_SKEW_MS, 3 * MAX_STREAM_SKEW_MS];
    const [claim] = await this.database.query<Claim>(CLAIM_NONCE, values);
    if (!claim || claim.revoked || hasExpired(caller)) throw PROBLEMS.key();
    if (!claim.timely) throw PROBLEMS.signature('STREAM_STALE');
    if (!claim.fresh) throw PROBLEMS.signature('REPLAYED');
    return caller;
  }

  private async admit(request: FastifyRequest, { reads, needsToken }: RouteKind): Promise<void> {
    request.receivedAt = performance.now();
    const { caller, apiSecret, tokenSecret } = await this.keyOf(request);
    const signed = verifySignature(request, apiSecret);
    if (typeof signed === 'string') throw PROBLEMS.signature(signed);

    // After the signature, so that knowing a key's name is not enough to spend its reads.
    if (reads) await this.reads.admit(caller);
    await this.prune();
    const values = [caller.id, signed.nonce, signed.signedAt, MAX_SKEW_MS, 0];
    const claimNonce = () => this.database.query<Claim>(CLAIM_NONCE, values);
    const [claim] = await (reads ? this.reads.inTurn(caller, claimNonce) : claimNonce());
    if (!claim || claim.revoked || hasExpired(caller)) throw PROBLEMS.key();
    if (!claim.timely) throw PROBLEMS.signature('STALE');
    if (!claim.fresh) throw PROBLEMS.signature('REPLAYED');

    versionOf(request);
    authorize(request, caller, 'CLIENT');
    if (!needsToken) return;
    const token = String(request.headers['trading-token']);
    if (!isValidToken(token, tokenSecret, claim.wall)) throw PROBLEMS.token();
  }

  /** Only requests add nonces, so requests also clear them away. */
  private async prune(): Promise<void> {
    if (performance.now() - this.prunedAt < PRUNE_EVERY_MS) return;
    this.prunedAt = performance.now();
    await this.database.query(
      `DELETE FROM dnse_nonces WHERE signed_at < (SELECT wall_ms()) - ${KEEP_NONCES_MS}`,
    );
  }
}
