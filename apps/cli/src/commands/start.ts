import { welcome } from '../demo/welcome.js';
import { runService } from '../lifetime.js';
import { print, printOpsKey } from '../output.js';
import type { Settings } from '../settings.js';
import { startLenh } from '../start.js';

export function run(settings: Settings): Promise<void> {
  return runService(async (lifetime) => {
    const { url, demo } = await startLenh(settings, lifetime, printOpsKey);
    print(`lenh is listening on ${url}`, ...(demo ? welcome(url, demo) : []));
  });
}
