import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import {
  Child,
  dataFolder,
  eventually,
  expectRefusal,
  IS_ROOT,
  Lenh,
  MONDAY_MORNING,
  OPS_KEY,
  ordinaryUser,
  privateCheckout,
  runLenh,
  scratchFolder,
  spawnLenh,
  sql,
} from '../support/index.js';

const ENV = { PORT: '0', LENH_OPS_KEY: OPS_KEY, LENH_CLOCK: MONDAY_MORNING, LENH_CLOCK_SPEED: '0' };
const HPG = { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 26_750 };

function embedded(data, options = {}) {
  return new Lenh(['start', '--empty', '--data', data], ENV, options);
}

function serverOf(data) {
  const lines = fs.readFileSync(join(data, 'postgres/postmaster.pid'), 'utf8').split('\n');
  const password = fs.readFileSync(join(data, 'postgres.password'), 'utf8').trim();
  const url = `postgres://lenh:${password}@127.0.0.1:${lines[3]}/postgres`;
  return { pid: Number(lines[0]), url };
}

/** A dead process that nobody has reaped yet does not count. */
function isAlive(pid) {
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout.toString());
}

function modeOf(path) {
  return fs.statSync(path).mode & 0o777;
}

const USERS = { 'an ordinary user': ordinaryUser };
if (IS_ROOT) USERS.root = () => ({ options: { launcher: privateCheckout() }, home: scratchFolder });

// Both run from a package whose install script never ran, with their data under a 0700 folder.
describe.each(Object.keys(USERS))('the embedded database, for %s', (name) => {
  let user, data, lenh, buyer;
  const state = async () => [await buyer.summary(), await buyer.orders(), await lenh.board('HPG')];

  beforeAll(async () => {
    user = USERS[name]();
    data = dataFolder(user.home());
    lenh = await embedded(data, user.options).start();
    await lenh.list([HPG]);
    buyer = await lenh.openAccount({ cash: 50_000_000, name: 'Tài khoản thử' });
    await lenh.street({ symbol: 'HPG', side: 'SELL', quantity: 100, price: 26_800 });
    await buyer.buy('HPG', 300, 26_800);
  });

  afterAll(() => lenh.stop());

  test('is durable, in UTF-8, on loopback only, and behind a private password', async () => {
    const { url } = serverOf(data);
    const names = ['fsync', 'synchronous_commit', 'server_encoding', 'listen_addresses'];
    const rows = await sql(url, 'SELECT current_setting(unnest($1::text[])) AS value', [names]);
    expect(rows.map(({ value }) => value)).toEqual(['on', 'on', 'UTF8', '127.0.0.1']);
    const guess = Object.assign(new URL(url), { password: 'postgres' });
    await expect(sql(guess.href, 'SELECT 1')).rejects.toThrow('password authentication failed');
    expect(modeOf(join(data, 'postgres.password'))).toBe(0o600);
    expect(modeOf(dirname(data))).toBe(0o700);
  });

  test('turns a second lenh away and goes on', async () => {
    const second = await runLenh(lenh.args, ENV, user.options);
    expectRefusal(second, `data folder ${data}: it is in use by another lenh`);
    await lenh.expectReconciled();
  });

  test.each([
    ['Ctrl-C', () => lenh.process.kill('SIGINT'), { code: 0, serverLives: false }],
    ['kill -9 of lenh', () => lenh.kill(), { code: null, serverLives: true }],
    [
      'kill -9 of both',
      (server) => lenh.kill().finally(() => process.kill(-server, 'SIGKILL')),
      { code: null, serverLives: false },
    ],
  ])('has all the data after %s', async (_, end, { code, serverLives }) => {
    const before = await state();
    const { pid } = serverOf(data);
    expect(await end(pid)).toMatchObject({ code });
    await eventually(() => isAlive(pid) === serverLives);
    await lenh.start();
    await lenh.flush();
    expect(isAlive(pid)).toBe(false);
    expect(await state()).toEqual(before);
    await lenh.expectReconciled();
  });
});

describe('the data folder', () => {
  test('recovers from a kill in the middle of its first set-up', async () => {
    const data = dataFolder();
    const first = spawnLenh(['migrate', '--data', data], ENV);
    const drafts = () => fs.readdirSync(data).filter((name) => name.startsWith('postgres.draft'));
    await eventually(() => fs.existsSync(join(data, drafts()[0], 'postgres/PG_VERSION')));
    await first.kill();
    expect(fs.existsSync(join(data, 'postgres'))).toBe(false);
    expect(await runLenh(['migrate', '--data', data], ENV)).toMatchObject({ code: 0 });
    expect(drafts()).toEqual([]);
  });

  test('leaves alone a process that has since been given the pid on file', async () => {
    const data = dataFolder();
    await runLenh(['migrate', '--data', data], ENV);
    const bystander = new Child('sleep', ['600']);
    fs.writeFileSync(join(data, 'postgres/postmaster.pid'), `${bystander.pid}\n`);
    expect(await runLenh(['migrate', '--data', data], ENV)).toMatchObject({ code: 0 });
    expect(bystander.running).toBe(true);
  });

  test('has no server left after a start that fails late, or one that is interrupted', async () => {
    const data = dataFolder();
    const pidFile = join(data, 'postgres/postmaster.pid');
    await runLenh(['migrate', '--data', data], ENV);
    expectRefusal(await runLenh(['start', '--data', data, '--shards', '2'], ENV), /has 1 shard/);
    expect(fs.existsSync(pidFile)).toBe(false);
    const starting = spawnLenh(['start', '--data', data], ENV);
    await eventually(() => fs.existsSync(pidFile));
    expect(await starting.stop()).toMatchObject({ code: 0, stdout: '' });
    expect(fs.existsSync(pidFile)).toBe(false);
  });

  test('whose server dies ends lenh, with the reason', async () => {
    const data = dataFolder();
    const lenh = await embedded(data).start();
    process.kill(serverOf(data).pid, 'SIGQUIT');
    const { code, stderr } = await lenh.process.exited;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^lenh: The embedded PostgreSQL ended unexpectedly/m);
  });

  test('is refused if it is a file, or cannot be written', async () => {
    const file = join(scratchFolder(), 'file');
    fs.writeFileSync(file, '');
    expectRefusal(await runLenh(['start', '--data', file], ENV), /Cannot use the data folder/);
    const { options, home } = ordinaryUser();
    const readOnly = home();
    fs.chmodSync(readOnly, 0o500);
    const result = await runLenh(['start', '--data', readOnly], ENV, options);
    expectRefusal(result, /Cannot use the data folder.*permission denied/);
  });
});
