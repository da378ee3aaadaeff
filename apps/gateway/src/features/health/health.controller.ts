import { Controller, Get, Header, Req } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { z } from 'zod';
import { Problem, THINGS } from '../../calls/problem.js';
import { Reads } from '../../http/operation.js';
import { Context } from '../../writer/context.js';
import { linkSchema } from '../controls/controls.schemas.js';
import { ALARM_NAMES } from './alarms.js';
import { Health } from './health.service.js';

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127\.\d+\.\d+\.\d+)$/;
const LOOPBACK_NAME = /^(localhost|\[::1\]|127\.\d+\.\d+\.\d+)$/;

const okSchema = z.object({ status: z.literal('ok') });

const healthSchema = z.object({
  ok: z.boolean(),
  alarms: z.array(z.object({ alarm: z.enum(ALARM_NAMES), detail: z.string() })),
  link: linkSchema,
  ordersAccepted: z.int(),
  acknowledged: z.int(),
  acknowledgementSeconds: z.number().describe('The sum of the latencies of those acknowledged.'),
  refusals: z.record(z.string(), z.int()),
});

const demoSchema = z.object({
  client: z.string(),
  staff: z.string(),
  ops: z.string(),
  accounts: z.array(z.string()),
});

/** The name is checked too: a web page can point its own name at this machine. */
function isLocal(request: FastifyRequest): boolean {
  const proxied = 'x-forwarded-for' in request.headers || 'forwarded' in request.headers;
  return LOOPBACK_ADDRESS.test(request.ip) && LOOPBACK_NAME.test(request.hostname) && !proxied;
}

@ApiTags('Health')
@Controller()
export class HealthController {
  constructor(
    private readonly health: Health,
    private readonly context: Context,
  ) {}

  @Get('healthz')
  @Reads('The process is alive; needs no key', okSchema)
  alive() {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Reads('Orders can be taken; needs no key', okSchema)
  async ready() {
    await this.health.assertReady();
    return { status: 'ok' };
  }

  @Get('v1/admin/health')
  @Reads("Alarms, the link, and this gateway's counters", healthSchema)
  report() {
    return this.health.report();
  }

  @Get('metrics')
  @Header('content-type', prometheusContentType)
  @ApiExcludeEndpoint()
  metrics() {
    return this.health.prometheus();
  }

  @Get('v1/demo')
  @Reads("The demo's keys, for callers on the same machine; needs no key", demoSchema)
  demo(@Req() request: FastifyRequest) {
    const keys = isLocal(request) ? this.context.demo() : null;
    if (!keys) throw Problem.notFound(THINGS.route, 'GET /v1/demo');
    return keys;
  }
}
