import { serveHealth } from '../health.js';
import { runService } from '../lifetime.js';
import { probePort } from '../listen.js';
import { print } from '../output.js';
import type { Settings } from '../settings.js';
import { sharedDatabaseUrl } from '../storage.js';

export function run(settings: Settings): Promise<void> {
  return runService(async (lifetime) => {
    const { host, healthPort, shard } = settings;
    const databaseUrl = sharedDatabaseUrl(settings, 'exchange');
    if (healthPort !== undefined) await probePort(host, healthPort);
    const { addExchange, connect } = await import('../services.js');
    const context = await connect({ ...settings, databaseUrl }, lifetime);
    await addExchange(context, lifetime, shard);
    const running = `Exchange shard ${shard} of ${context.config.shards} is running`;
    if (healthPort === undefined) return print(running);
    const url = await serveHealth(context.database, lifetime, host, healthPort);
    print(`${running}, with health checks listening on ${url}`);
  });
}
