import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Answer } from '../core/call.js';
import { Metrics } from '../core/metrics.js';
import { isDnsePath, sendDnseError } from '../dnse/errors.js';

const RETRY_AFTER_SECONDS = 1;
const JSON_TYPE = 'application/json; charset=utf-8';
const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Sends an answer whose status is only known once the request has been decided. */
@Injectable()
export class Responder {
  constructor(private readonly metrics: Metrics) {}

  async send(reply: FastifyReply, pending: Promise<Answer> | Answer): Promise<void> {
    const { status, body, text = JSON.stringify(body), code } = await pending;
    if (code) this.metrics.refusals.inc({ code });
    if (status === 429 || status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
    if (status >= 400 && isDnsePath(reply.request.routeOptions.url ?? reply.request.url)) {
      return sendDnseError(reply, body);
    }
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    void reply
      .code(status)
      .type(status < 400 ? JSON_TYPE : PROBLEM_TYPE)
      .send(text);
  }
}
