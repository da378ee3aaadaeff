import { Inject, Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Answer } from '../calls/call.js';
import { Metrics } from '../writer/metrics.js';
import { SPOKEN_DIALECTS, type Dialect } from './dialect.js';

declare module 'fastify' {
  interface FastifyReply {
    answer(answer: Answer): void;
  }
}

const RETRY_AFTER_SECONDS = 1;
const JSON_TYPE = 'application/json; charset=utf-8';
const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Sends an answer whose status is only known once the request has been decided. */
@Injectable()
export class Responder {
  constructor(
    private readonly metrics: Metrics,
    @Inject(SPOKEN_DIALECTS) private readonly dialects: Dialect[],
  ) {}

  install(fastify: FastifyInstance): void {
    const send = this.send.bind(this);
    fastify.decorateReply('answer', function (answer: Answer) {
      send(this, answer);
    });
  }

  send(reply: FastifyReply, { status, body, text = JSON.stringify(body), code }: Answer): void {
    if (code) this.metrics.refusals.inc({ code });
    if (status === 429 || status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
    const dialect = status >= 400 && this.dialectOf(reply.request);
    if (dialect) return dialect.sendError(reply, body);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    void reply
      .code(status)
      .type(status < 400 ? JSON_TYPE : PROBLEM_TYPE)
      .send(text);
  }

  private dialectOf({ routeOptions, url }: FastifyRequest): Dialect | undefined {
    return this.dialects.find(({ owns }) => owns(routeOptions.url ?? url));
  }
}
