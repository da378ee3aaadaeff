import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Database, Logger, ServiceConfig } from '#platform';
import { SettingsService } from './admin/settings.service.js';
import { AppModule } from './app.module.js';
import { serveConsole } from './console/serve-console.js';
import { Batcher } from './core/batcher.js';
import { Context, type DemoKeys } from './core/context.js';
import { ExchangeLink } from './core/exchange-link.js';
import { Heartbeat } from './day/heartbeat.js';
import { DnseAccess } from './dnse/dnse-access.js';
import { Health } from './health/health.service.js';
import { QueueBoard } from './health/queue-board.js';
import { Access } from './http/access.js';
import { installBodyParser, MAX_BODY_BYTES } from './http/bodies.js';
import { serveOpenApi } from './http/openapi.js';
import { ProblemFilter } from './http/problem.filter.js';
import { UndeclaredInputGuard } from './http/undeclared.js';
import { refuseConnection, refuseUrl } from './http/unroutable.js';
import { ValidationPipe } from './http/validation.js';
import { AccountStreams } from './streams/account-streams.js';
import { MarketStreams } from './streams/market-streams.js';
import { OpenStreams } from './streams/open-streams.js';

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
    frameworkErrors: refuseUrl,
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
  app.get(Access).install(adapter.getInstance());
  app.get(QueueBoard).install(adapter.getInstance());
  app.get(DnseAccess).install(adapter.getInstance());
  app.useGlobalPipes(new ValidationPipe()).useGlobalFilters(app.get(ProblemFilter));
  app.useGlobalGuards(new UndeclaredInputGuard());
  serveOpenApi(app);
  await serveConsole(adapter.getInstance());
  return app;
}

/** Stops taking connections, answers the requests in hand, and only then stops the work behind them. */
async function stop(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  const watching = app.get(Health).stop();
  app.get(OpenStreams).closeAll();
  const closingIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT_MS);
  await app.close();
  clearInterval(closingIdle);
  clearTimeout(deadline);
  const background = [AccountStreams, MarketStreams, Heartbeat].map((service) =>
    app.get<{ stop(): Promise<void> }>(service).stop(),
  );
  await Promise.all([watching, ...background]);
  await app.get(Batcher).stop();
  await app.get(ExchangeLink).close();
}

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const app = await createApp(options);
  try {
    await app.get(SettingsService).announce();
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
