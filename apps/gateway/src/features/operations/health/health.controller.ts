import { hash, timingSafeEqual } from 'node:crypto';
import { Controller, Get, Header, Query, Req } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { z } from 'zod';
import { Problem, THINGS } from '../../../calls/problem.js';
import { bearerIn } from '../../../http/access.js';
import { Reads } from '../../../http/operation.js';
import { Context } from '../../../writer/context.js';
import { linkSchema } from '../controls/controls.schemas.js';
import { ALARM_NAMES } from './alarms.js';
import { Health } from './health.service.js';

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

const demoQuery = z.strictObject({
  token: z
    .string()
    .optional()
    .describe('From the link that `lenh start` prints; or as a Bearer token.'),
});

function isSame(given: string, secret: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', secret, 'buffer'));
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
  @Header('cache-control', 'no-store')
  @Reads("The demo's keys, for whoever has the demo's token; needs no key", demoSchema)
  demo(
    @Query({ schema: demoQuery }) { token }: z.output<typeof demoQuery>,
    @Req() request: FastifyRequest,
  ) {
    const { demo } = this.context;
    if (!demo) throw Problem.notFound(THINGS.route, 'GET /v1/demo');
    if (isSame(token ?? bearerIn(request) ?? '', demo.token)) return demo.keys;
    throw Problem.of(401, 'UNAUTHENTICATED', {
      en: 'Send the token from the link that "lenh start" prints.',
      vi: 'Cần gửi mã trong đường dẫn mà "lenh start" in ra.',
    });
  }
}
