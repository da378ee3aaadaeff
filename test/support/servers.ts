import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { DataFolder } from '../../apps/cli/src/data-folder.js';
import { startPostgres } from '../../apps/cli/src/postgres/server.js';
import { dataFolder, onCleanUp, scratchFolder } from './cleanup.js';
import { Child, eventually, freePort, REDIS_SERVER } from './processes.js';

/** Runs one statement on a connection of its own, and gives the rows. */
export async function sql(url, text, values?) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** The URL of a new database on the run's shared server: with lenh's tables, or with nothing. */
export async function createDatabase({ migrated = true } = {}) {
  const server = process.env.LENH_TEST_POSTGRES;
  const name = `test_${randomBytes(6).toString('hex')}`;
  const template = migrated ? 'migrated' : 'template0';
  await sql(server, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY file_copy`);
  onCleanUp(() => sql(server, `DROP DATABASE ${name} WITH (FORCE)`));
  return server.replace('/postgres?', `/${name}?`);
}

function signalEach(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

/** A PostgreSQL of the test's own, to stop, crash and start again at the same URL. */
export async function startPrivatePostgres({ durable = false, parent = undefined } = {}) {
  const folder = await DataFolder.open(dataFolder(parent));
  onCleanUp(() => folder.release());
  let lost = false;
  const launch = (port?) => startPostgres(folder, { port, durable, onLost: () => (lost = true) });
  let server = await launch();
  onCleanUp(() => server.stop());
  let frozen = [];
  onCleanUp(() => postgres.thaw());
  const postgres = {
    url: server.url,
    stop: () => server.stop(),
    /** Without a checkpoint, so that the next start has to recover. */
    async kill() {
      lost = false;
      process.kill(server.pid, 'SIGQUIT');
      await eventually(() => lost);
    },
    /** Every process stops where it is, so connections stay open and say nothing. */
    async freeze() {
      const client = new pg.Client(server.url);
      await client.connect();
      frozen = [server.pid];
      signalEach(frozen, 'SIGSTOP');
      const { rows } = await client.query(
        'SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()',
      );
      await client.end();
      frozen.push(...rows.map(({ pid }) => pid));
      signalEach(frozen, 'SIGSTOP');
    },
    thaw: () => signalEach(frozen.splice(0), 'SIGCONT'),
    async start() {
      server = await launch(server.port);
    },
    async restart() {
      await postgres.stop();
      await postgres.start();
    },
  };
  return postgres;
}

/** A Redis of the test's own. It saves nothing, so it comes back empty. */
export async function startRedis({ args = [], password = '' } = {}) {
  const port = await freePort();
  const url = `redis://${password && `:${password}@`}127.0.0.1:${port}`;
  const place = ['--port', `${port}`, '--bind', '127.0.0.1', '--dir', scratchFolder()];
  const flags = [...place, '--save', '', '--requirepass', password, ...args];
  const redis = {
    url,
    process: null,
    async start() {
      redis.process = new Child(REDIS_SERVER, flags);
      await redis.process.waitFor(/Ready to accept connections/);
    },
    stop: () => redis.process.stop(),
    kill: () => redis.process.kill(),
    async command(name, ...values) {
      // Loaded here, since most test files never need it.
      const { Redis } = await import('ioredis');
      const client = new Redis(url);
      return client.call(name, ...values).finally(() => client.disconnect());
    },
    wipe: () => redis.command('FLUSHALL'),
  };
  await redis.start();
  return redis;
}
