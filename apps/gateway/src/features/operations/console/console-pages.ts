import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { Mount } from '../../feature.js';
import { PRINTED_STYLE_SOURCE } from '../../money/statements/printed-style.js';

const BUILT_CONSOLE = fileURLToPath(new URL('../../../../../../console', import.meta.url));

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // A statement that the console opens for printing comes under this policy too.
  `style-src 'self' ${PRINTED_STYLE_SOURCE}`,
  "font-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // No string can become markup or script, whatever a library tries.
  "require-trusted-types-for 'script'",
].join('; ');

const HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/**
 * The console routes by the URL's hash, so it takes only `/` and `/assets/`, and every other
 * unknown path stays the API's own 404. A gateway built without it serves the API alone.
 */
@Injectable()
export class ConsolePages implements Mount {
  async install(fastify: FastifyInstance): Promise<void> {
    if (!existsSync(join(BUILT_CONSOLE, 'index.html'))) return;
    await fastify.register(async (scope) => {
      scope.addHook('onRequest', async (_request, reply) => void reply.headers(HEADERS));
      // An asset's name holds a hash of its content.
      await scope.register(fastifyStatic, {
        root: join(BUILT_CONSOLE, 'assets'),
        prefix: '/assets/',
        index: false,
        immutable: true,
        maxAge: '365d',
      });
      scope.get('/', (_request, reply) =>
        reply.sendFile('index.html', BUILT_CONSOLE, { immutable: false, maxAge: 0 }),
      );
    });
  }
}
