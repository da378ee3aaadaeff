import { SetupError } from '#platform/config';
import { runCommand } from '../lifetime.js';
import { print, printOpsKey } from '../output.js';
import type { Settings } from '../settings.js';
import { openStorage } from '../storage.js';

export async function run(settings: Settings): Promise<void> {
  let done = false;
  await runCommand(async (lifetime) => {
    const { databaseUrl } = await openStorage(settings, lifetime);
    const { connect, setUpClockAndKey } = await import('../services.js');
    const { config } = await connect({ ...settings, databaseUrl }, lifetime, {
      finish: async (database) => printOpsKey(await setUpClockAndKey(database, settings)),
    });
    print(`The database is up to date, with ${config.shards} shard(s).`);
    done = true;
  });
  // A script that runs this command must not take an interruption for success.
  if (!done) throw new SetupError('Interrupted before the database was up to date.');
}
