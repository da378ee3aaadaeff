import { callersOf } from '../callers.js';
import { runService } from '../lifetime.js';
import { probePort } from '../listen.js';
import { print, printOpsKey } from '../output.js';
import { secretKeysOf } from '../secret-keys.js';
import type { Settings } from '../settings.js';
import { sharedDatabaseUrl } from '../storage.js';

export function run(settings: Settings): Promise<void> {
  return runService(async (lifetime) => {
    const { host, port } = settings;
    const databaseUrl = sharedDatabaseUrl(settings, 'gateway');
    const callers = await callersOf(settings);
    await probePort(host, port);
    const { addGateway, connect, setUpClockAndKey } = await import('../services.js');
    const context = await connect({ ...settings, databaseUrl }, lifetime, {
      finish: async (database) => printOpsKey(await setUpClockAndKey(database, settings)),
    });
    const gateway = { ...callers, host, port, secretKeys: await secretKeysOf(settings, null) };
    const { url } = await addGateway(context, lifetime, gateway);
    print(`The gateway is listening on ${url}`);
  });
}
