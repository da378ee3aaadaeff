import { Child, createDatabase } from '../support/index.js';

// An exchange closes its worker when PostgreSQL fails, which is just when connections are being cut.
const CLOSE_WHILE_CUT_OFF = `
import { execFileSync } from 'node:child_process';
import pg from 'pg';
import { Carrier } from '#link';
import { Server } from '#platform';

const databaseUrl = process.argv[1];
const client = new pg.Client(databaseUrl);
await client.connect();
const carrier = new Carrier({ redisUrl: null }, new Server(databaseUrl, { warn() {} }));
const listening = "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid() AND query LIKE '%LISTEN %'";
const worker = carrier.listen('commands-0', () => undefined);
let rows = [];
while (rows.length === 0) ({ rows } = await client.query(listening));
// From another process, so that this one hears of it only once it has begun to close.
const cut = \`const client = new (require('pg').Client)(process.argv[1]);
  client.connect().then(() => client.query('SELECT pg_terminate_backend(\${rows[0].pid}, 5000)')).then(() => client.end());\`;
execFileSync(process.execPath, ['--eval', cut, databaseUrl]);
await worker.close();
await carrier.close();
await client.end();
console.log('closed');
`;

test('a worker whose connection is cut while it closes does not end the process', async () => {
  const args = ['--input-type=module', '--eval', CLOSE_WHILE_CUT_OFF, await createDatabase()];
  const ended = await new Child(process.execPath, args).exited;
  expect(ended).toMatchObject({ code: 0, stdout: 'closed\n', stderr: '' });
});
