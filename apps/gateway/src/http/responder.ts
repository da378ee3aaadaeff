import { Inject, Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Refused, statusOf } from '../calls/outcome.js';
import { Metrics } from '../writer/metrics.js';
import { SPOKEN_DIALECTS, type Dialect } from './dialect.js';

const RETRY_AFTER_SECONDS = 1;
const JSON_TYPE = 'application/json; charset=utf-8';
const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Gives a handler's outcome its status, and a refusal its form on the wire. */
@Injectable()
export class Responder {
  constructor(
    private readonly metrics: Metrics,
    @Inject(SPOKEN_DIALECTS) private readonly dialects: Dialect[],
  ) {}

  install(fastify: FastifyInstance): void {
    fastify.addHook('preSerialization', ({ method }, reply, outcome: object | null, done) => {
      if (outcome instanceof Refused) return done(null, this.refuse(reply, outcome));
      if (outcome && method !== 'GET' && method !== 'HEAD')
        reply.code(statusOf(outcome, reply.statusCode));
      done(null, outcome);
    });
  }

  /** Sets the status and the headers, and gives the body. */
  refuse(reply: FastifyReply, refused: Refused): object {
    const { status, code } = refused;
    this.metrics.refusals.inc({ code });
    if (status === 429 || status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
    const dialect = this.dialectOf(reply.request);
    if (dialect) return dialect.refuse(reply.type(JSON_TYPE), refused);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    reply.code(status).type(PROBLEM_TYPE);
    return refused.toJSON();
  }

  private dialectOf({ routeOptions, url }: FastifyRequest): Dialect | undefined {
    return this.dialects.find(({ owns }) => owns(routeOptions.url ?? url));
  }
}
