import { rm } from 'node:fs/promises';
import { reportFailure } from '../failure.js';
import { readSettings } from '../flags.js';
import { runService } from '../lifetime.js';
import { startLenh } from '../start.js';

// The process behind `lenh/testing`. It goes, and takes its data along, when its parent does.

const [data = ''] = process.argv.slice(2);
const ignore = () => undefined;
// A parent that has died no longer reads what is written here.
process.stderr.on('error', ignore);

try {
  await runService(async (lifetime) => {
    lifetime.defer(() => rm(data, { recursive: true, force: true, maxRetries: 10 }));
    process.once('disconnect', () => lifetime.end());
    if (!process.connected) return lifetime.end();
    const settings = readSettings('start', { data, empty: true, port: '0' }, process.env);
    const { url } = await startLenh(settings, lifetime, ignore);
    process.send?.(url, ignore);
  });
  process.exit(0);
} catch (error) {
  reportFailure(error);
  process.exit(1);
}
