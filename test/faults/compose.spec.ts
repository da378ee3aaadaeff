// Runs what docker-compose.yml and the Dockerfile say, as plain processes on loopback ports.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { shardOf } from '#link/protocol';
import {
  Child,
  startPrivatePostgres,
  describeWithRedis,
  eventually,
  freePort,
  MONDAY_MORNING,
  Operator,
  OPS_KEY,
  ROOT,
  scratchFolder,
  sql,
} from '../support/index.js';

const DOT_ENV = {
  POSTGRES_PASSWORD: 'postgres-secret',
  REDIS_PASSWORD: 'redis-secret',
  LENH_OPS_KEY: OPS_KEY,
  LENH_CLOCK: MONDAY_MORNING,
  LENH_CLOCK_SPEED: '0',
};
const CONTAINER_PORT = '3000';
const COMPOSE = readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8');
const ENTRYPOINT = JSON.parse(
  /^ENTRYPOINT (.*)$/m.exec(readFileSync(join(ROOT, 'Dockerfile'), 'utf8'))[1],
);

/** The services, with variables filled in as Compose does it. */
function servicesWith(variables) {
  const fill = (_, name, operator, text) => {
    if (!variables[name] && operator === '?') throw new Error(`${name} is required`);
    return variables[name] || text;
  };
  const json = JSON.stringify(parse(COMPOSE, { merge: true }).services);
  return JSON.parse(json.replace(/\$\{(\w+):([-?])([^}]*)\}/g, fill));
}

test.each(['POSTGRES_PASSWORD', 'REDIS_PASSWORD', 'LENH_OPS_KEY'])('%s has no default', (name) => {
  expect(() => servicesWith({ ...DOT_ENV, [name]: '' })).toThrow(`${name} is required`);
  expect(COMPOSE).not.toMatch(new RegExp(`\\$\\{${name}(?!:\\?)`));
});

test('every service that stays up has a health check, and only gateways have a port', () => {
  const services = Object.entries(servicesWith(DOT_ENV));
  const without = services.filter(([, service]) => !service.healthcheck);
  expect(without.map(([name]) => name)).toEqual(['migrate']);
  const published = services.filter(([, service]) => service.ports);
  expect(published.map(([name]) => name)).toEqual(['gateway-1', 'gateway-2']);
});

describeWithRedis('the services of docker-compose.yml', () => {
  const { postgres, redis, migrate, ...lasting } = servicesWith(DOT_ENV);
  const places = {};

  /** The image's part is played by the shared server, with the user that the image would make. */
  async function standInForPostgres() {
    const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = postgres.environment;
    const url = new URL((await startPrivatePostgres({ durable: true })).url);
    const role = `compose_${POSTGRES_USER}`;
    await sql(url.href, `CREATE ROLE ${role} LOGIN PASSWORD '${POSTGRES_PASSWORD}'`);
    await sql(url.href, `ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${role}`);
    places[`//${POSTGRES_USER}:`] = `//${role}:`;
    places[`@postgres:5432/${POSTGRES_DB}`] = `@${url.host}${url.pathname}`;
    const settings = postgres.command.slice(1).map((flag) => flag.slice(2).split('=')[0]);
    await sql(url.href, 'SELECT current_setting(unnest($1::text[]))', [settings]);
  }

  async function startRedisService() {
    const port = `${await freePort()}`;
    const [program, ...flags] = redis.command;
    new Child(program, [...flags, '--port', port, '--bind', '127.0.0.1'], { cwd: scratchFolder() });
    places['@redis:6379'] = `@127.0.0.1:${port}`;
    const [, checker, ...check] = redis.healthcheck.test;
    await untilHealthy([checker, '-p', port, ...check], redis.environment);
  }

  async function untilHealthy([program, ...args], env = {}) {
    await eventually(async () => (await new Child(program, args, { env }).exited).code === 0);
  }

  function run(service, port = CONTAINER_PORT) {
    const relocate = (text) =>
      Object.entries(places).reduce((result, [from, to]) => result.replace(from, to), text);
    const variables = Object.entries(service.environment);
    const env = Object.fromEntries(variables.map(([name, value]) => [name, relocate(value)]));
    const [program, ...args] = onPort([...ENTRYPOINT, ...service.command], port);
    return new Child(program, args, { env });
  }

  function onPort(words, port) {
    return words.map((word) => word.replace(CONTAINER_PORT, port));
  }

  test('come up healthy, fill orders on both shards through both gateways, and stop', async () => {
    await Promise.all([standInForPostgres(), startRedisService()]);
    expect(await run(migrate).exited).toMatchObject({ code: 0, stderr: '' });
    const running = await Promise.all(
      Object.values(lasting).map(async (service) => {
        const child = run(service, '0');
        const [, url, port] = await child.waitFor(/listening on (\S+:(\d+))\n/);
        await untilHealthy(onPort(service.healthcheck.test.slice(1), port));
        return { child, operator: service.ports && new Operator(url) };
      }),
    );
    const [first, second] = running.flatMap(({ operator }) => operator ?? []);

    const symbols = ['HPG', 'FPT', 'VNM', 'SSI', 'VCB', 'MWG'];
    expect(new Set(symbols.map((symbol) => shardOf(symbol, 2))).size).toBe(2);
    await first.list(
      symbols.map((symbol) => ({ symbol, venue: 'HOSE', kind: 'STOCK', reference: 20_000 })),
    );
    const shares = Object.fromEntries(symbols.map((symbol) => [symbol, 100]));
    const seller = await first.openAccount({ shares });
    const buyer = await second.openAccount({ cash: 20_000_000 });
    for (const symbol of symbols) {
      const sale = await seller.sell(symbol, 100, 20_000);
      expect(await buyer.buy(symbol, 100, 20_000)).toMatchObject({ status: 'FILLED' });
      expect(await second.client(seller).order(sale.id)).toMatchObject({ status: 'FILLED' });
    }
    await second.expectReconciled();

    const ends = await Promise.all(running.map(({ child }) => child.stop()));
    expect(ends.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  });
});
