import { shardOf } from '#link/protocol';
import { createSystem, eventually, ok, startExchange, startGateway } from './index.js';

export const PRICE = 25_000;
/** One for each of the two shards, in their order. */
export const SYMBOLS = [0, 1].map((shard) =>
  ['HPG', 'FPT', 'VNM', 'SSI', 'MWG', 'VCB'].find((symbol) => shardOf(symbol, 2) === shard),
);
export const INSTRUMENTS = SYMBOLS.map((symbol) => ({
  symbol,
  venue: 'HOSE',
  kind: 'STOCK',
  reference: PRICE,
  foreignRoom: 1e9,
}));
export const RICH = { cash: 1e13, shares: Object.fromEntries(SYMBOLS.map((it) => [it, 1e8])) };

/** Two gateways and two shards, each a process of its own. `options` are those of `createSystem`;
 * `apartUrl` is another way to the database, for the second gateway and the first shard. */
export async function startCluster(options) {
  const system = await createSystem({ shards: 2, ...options });
  const apart = {
    env: { ...system.env, DATABASE_URL: options?.apartUrl ?? system.env.DATABASE_URL },
  };
  const [gateways, exchanges] = await Promise.all([
    Promise.all([startGateway(system), startGateway(apart)]),
    Promise.all([startExchange(apart, 0), startExchange(system, 1)]),
  ]);
  await Promise.all(exchanges.map((exchange) => eventually(() => isWriting(exchange))));
  await gateways[0].list(INSTRUMENTS);
  return { ...system, gateways, exchanges };
}

/** By the last thing that an exchange has logged about its role. */
export function isWriting(exchange) {
  const role = exchange.logs.findLast(({ msg }) => /is writing|standing by/.test(msg));
  return role?.msg === 'the exchange is writing';
}

export async function alarmsOf(gateway) {
  const { alarms } = await ok(gateway.ops.get('/v1/admin/health'));
  return alarms.map(({ alarm }) => alarm);
}

/** One sample of `/metrics`, named with its labels as it is printed. */
export async function metricOf(gateway, sample) {
  const lines = (await ok(gateway.ops.get('/metrics'))).split('\n');
  const line = lines.find((it) => it.startsWith(`${sample} `));
  return line && Number(line.slice(sample.length));
}
