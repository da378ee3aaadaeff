// Owns a test run's PostgreSQL and scratch folder. When jest goes, in whatever way, it cleans up.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DataFolder } from '../../dist/apps/cli/src/data-folder.js';
import { startPostgres } from '../../dist/apps/cli/src/postgres/server.js';
import { bundleProgram } from './bundle.js';

const dismissed = Promise.race([once(process, 'disconnect'), once(process, 'SIGTERM')]);
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'lenh-test-')));
// Some tests run the program as an unprivileged user, who has to pass through.
fs.chmodSync(scratch, 0o711);
fs.mkdirSync(join(scratch, 'running'));

let postgres;
try {
  const folder = await DataFolder.open(join(scratch, 'shared'));
  postgres = await startPostgres(folder, { durable: false });
  await createTemplate(postgres.url);
  const launcher = await bundleProgram(join(scratch, 'lenh.cjs'), postgres.url);
  const variables = {
    LENH_TEST_POSTGRES: postgres.url,
    LENH_TEST_SCRATCH: scratch,
    LENH_TEST_LAUNCHER: JSON.stringify(launcher),
  };
  process.send(variables, () => undefined);
  await dismissed;
} catch (error) {
  console.error(error);
} finally {
  killLeftovers();
  await postgres?.stop();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  process.exit();
}

/** Tables only: the clock, keys and shard count are each test's own. */
async function createTemplate(serverUrl) {
  const { default: pg } = await import('pg');
  const { runMigrations } = await import('bullmq');
  const { createLogger } = await import('../../dist/libs/platform/src/index.js');
  const { applyMigrations, openDatabase } = await import('../../dist/apps/cli/src/migrations.js');
  const connected = async (url, work) => {
    const client = new pg.Client(url);
    await client.connect();
    await work(client).finally(() => client.end());
  };
  const url = serverUrl.replace('/postgres?', '/migrated?');
  await connected(serverUrl, async (client) => {
    await client.query('CREATE DATABASE migrated');
    // No database here lives long enough to need it.
    await client.query('ALTER SYSTEM SET autovacuum = off');
    await client.query('SELECT pg_reload_conf()');
  });
  const database = await openDatabase(url, createLogger('error'));
  await applyMigrations(database).finally(() => database.close());
  await connected(url, runMigrations);
}

/** Tests file each process group that they start, and each data folder, until it is stopped. */
function killLeftovers() {
  const running = join(scratch, 'running');
  for (const name of fs.readdirSync(running)) {
    try {
      if (/^\d+$/.test(name)) process.kill(-Number(name), 'SIGKILL');
      else process.kill(postmasterOf(fs.readFileSync(join(running, name), 'utf8')), 'SIGQUIT');
    } catch {
      // It has gone by itself.
    }
  }
}

function postmasterOf(folder) {
  return parseInt(fs.readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'));
}
