import type { Lifetime } from './lifetime.js';
import { probePort } from './listen.js';
import type { Settings } from './settings.js';
import { openStorage } from './storage.js';

export interface Started {
  url: string;
}

/**
 * Starts everything in this process. `lifetime.stop()` stops it all again, also after a start that
 * failed. `onOpsKey` is called the moment that a key is generated: it cannot be read back later.
 */
export async function startLenh(
  settings: Settings,
  lifetime: Lifetime,
  onOpsKey: (key: string) => void,
): Promise<Started> {
  const { host, port } = settings;
  await probePort(host, port);
  const { databaseUrl } = await openStorage(settings, lifetime);
  const { addExchange, addGateway, connect, setUpClockAndKey } = await import('./services.js');
  const context = await connect({ ...settings, databaseUrl }, lifetime, {
    finish: async (database) => {
      const key = await setUpClockAndKey(database, settings);
      if (key) onOpsKey(key);
    },
  });
  for (let shard = 0; shard < context.config.shards; shard++) {
    await addExchange(context, lifetime, shard);
  }
  return { url: await addGateway(context, lifetime, { host, port }) };
}
