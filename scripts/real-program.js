// Gives each seed of `npm run simulate -- --real` a lenh of its own, on an empty database.
import { randomBytes } from 'node:crypto';
import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { runMigrations } from 'bullmq';
import pg from 'pg';

const ANSWER_WAIT_MS = 120_000;

async function connected(url, work) {
  const client = new pg.Client(url);
  await client.connect();
  await work(client).finally(() => client.end());
}

/** Node's own client, which costs a fraction of what `fetch` does. */
function send(url, agent, { method, path, key, body, headers: given }) {
  const text = JSON.stringify(body);
  const headers = { ...given, authorization: `Bearer ${key}` };
  if (text) headers['content-type'] = 'application/json';
  return new Promise((answered, failed) => {
    const call = request(url + path, { method, headers, agent }, (response) => {
      json(response).then((it) => answered({ status: response.statusCode, body: it }), failed);
    });
    call.setTimeout(ANSWER_WAIT_MS, () => call.destroy(new Error(`${path} gave no answer`)));
    call.on('error', failed).end(text);
  });
}

/**
 * The program that was built in `checkout`, on one PostgreSQL that `lifetime` stops and deletes.
 * It runs in this process, as loading it takes longer than a seed does.
 */
export async function prepareProgram(checkout, lifetime) {
  const built = (path) => import(pathToFileURL(resolve(checkout, 'dist', path)));
  const { DataFolder } = await built('apps/cli/src/data-folder.js');
  const { readSettings } = await built('apps/cli/src/flags.js');
  const { Lifetime } = await built('apps/cli/src/lifetime.js');
  const { applyMigrations, openDatabase } = await built('apps/cli/src/migrations.js');
  const { startPostgres } = await built('apps/cli/src/postgres/server.js');
  const { startLenh } = await built('apps/cli/src/start.js');
  const { createLogger } = await built('libs/platform/src/index.js');

  const scratch = await mkdtemp(join(tmpdir(), 'lenh-simulate-'));
  lifetime.defer(() => rm(scratch, { recursive: true, force: true, maxRetries: 10 }));
  // Under root, PostgreSQL runs as another user, who has to pass through.
  await chmod(scratch, 0o711);
  const folder = await DataFolder.open(scratch);
  lifetime.defer(() => folder.release());
  const postgres = await startPostgres(folder, { durable: false });
  lifetime.defer(() => postgres.stop());
  const urlOf = (name) => postgres.url.replace('/postgres?', `/${name}?`);
  const onServer = (text) => connected(postgres.url, (client) => client.query(text));

  await onServer('CREATE DATABASE migrated');
  const database = await openDatabase(urlOf('migrated'), createLogger('error'));
  await applyMigrations(database).finally(() => database.close());
  await connected(urlOf('migrated'), runMigrations);

  /** Starts it with a stopped clock, hands it to `work`, and stops it again. */
  return async function withProgram({ clock, shards }, work) {
    const run = new Lifetime();
    const name = `seed_${randomBytes(6).toString('hex')}`;
    const opsKey = randomBytes(24).toString('base64url');
    const settings = readSettings(
      'start',
      { empty: true, port: '0', data: scratch },
      {
        DATABASE_URL: urlOf(name),
        LENH_CLOCK: new Date(clock).toISOString(),
        LENH_CLOCK_SPEED: '0',
        LENH_SHARDS: `${shards}`,
        LENH_OPS_KEY: opsKey,
        LENH_LOG_LEVEL: 'error',
      },
    );
    try {
      await onServer(`CREATE DATABASE ${name} TEMPLATE migrated`);
      run.defer(() => onServer(`DROP DATABASE ${name} WITH (FORCE)`));
      const { url } = await startLenh(settings, run, () => undefined);
      const agent = new Agent({ keepAlive: true });
      run.defer(() => agent.destroy());
      return await work({ opsKey, send: (call) => send(url, agent, call) });
    } finally {
      await run.stop();
    }
  };
}
