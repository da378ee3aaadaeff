import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Database, Logger, ServiceConfig } from '#platform';
import { AppModule } from './app.module.js';
import { Heartbeat } from './day/heartbeat.js';
import { DIALECTS, FEATURES } from './features.js';
import type { Mount } from './features/feature.js';
import { Access } from './http/access.js';
import { installBodyParser, MAX_BODY_BYTES } from './http/bodies.js';
import { serveOpenApi } from './http/openapi.js';
import { ProblemFilter } from './http/problem.filter.js';
import { Responder } from './http/responder.js';
import { UndeclaredInputGuard } from './http/undeclared.js';
import { refuseConnection, refuseUrl } from './http/unroutable.js';
import { ValidationPipe } from './http/validation.js';
import { Batcher } from './writer/batcher.js';
import { Context, type DemoKeys } from './writer/context.js';
import { ExchangeLink } from './writer/exchange-link.js';

export interface GatewayOptions {
  config: ServiceConfig;
  database: Database;
  logger: Logger;
  host: string;
  port: number;
  demo?: () => DemoKeys | null;
  /** What stored secrets are encrypted under: the first for new ones, any for reading. */
  secretKeys?: readonly string[];
}

export interface Gateway {
  url: string;
  stop(): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 60_000;
const DRAIN_TIMEOUT_MS = 6000;
const IDLE_CHECK_MS = 50;

async function createApp({
  config,
  database,
  logger,
  demo,
  secretKeys = [],
}: GatewayOptions): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    frameworkErrors: refuseUrl.bind(null, DIALECTS),
    clientErrorHandler: refuseConnection,
    // A request that slips in while we stop is served like any other.
    return503OnClosing: false,
  });
  const module = AppModule.on(
    database,
    new Context(config, logger, demo ?? (() => null), secretKeys),
  );
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  installBodyParser(adapter.getInstance());
  const mounts = [Responder, Access, ...FEATURES.flatMap(({ mounts }) => mounts ?? [])];
  for (const mount of mounts) await app.get<Mount>(mount).install(adapter.getInstance());
  app.useGlobalPipes(new ValidationPipe()).useGlobalFilters(app.get(ProblemFilter));
  app.useGlobalGuards(new UndeclaredInputGuard());
  serveOpenApi(app);
  return app;
}

/** Stops taking connections, answers the requests in hand, and only then stops the work behind them. */
async function stop(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  const closingIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT_MS);
  await app.close();
  clearInterval(closingIdle);
  clearTimeout(deadline);
  await app.get(Heartbeat).stop();
  await app.get(Batcher).stop();
  await app.get(ExchangeLink).close();
}

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const app = await createApp(options);
  try {
    await app.init();
    app.get(Batcher).start();
    app.get(Heartbeat).start();
    await app.listen(options.port, options.host);
  } catch (error) {
    await stop(app);
    throw error;
  }
  const { port } = app.getHttpServer().address() as AddressInfo;
  const anyAddress = ['0.0.0.0', '::'].includes(options.host);
  const host = options.host.includes(':') ? `[${options.host}]` : options.host;
  return { url: `http://${anyAddress ? '127.0.0.1' : host}:${port}`, stop: () => stop(app) };
}
