import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { SETTING_TABLE } from '../../apps/cli/src/flags.js';
import { expectRefusal, onCleanUp, ROOT, runLenh, scratchFolder } from '../support/index.js';

const PASSWORD = 'not-for-printing';

describe('help', () => {
  const names = Object.values(SETTING_TABLE)
    .flatMap(({ flag, variable }) => [flag?.split(' ')[0], variable])
    .filter(Boolean);

  test('explains every command, flag and variable', async () => {
    const { code, stdout } = await runLenh(['--help']);
    expect(code).toBe(0);
    for (const name of ['start', 'gateway', 'exchange', 'migrate', ...names]) {
      expect(stdout).toContain(name);
    }
  });

  test('for one command, has only what that command takes', async () => {
    const { stdout } = await runLenh(['exchange', '--help']);
    expect(stdout).toContain('--health-port');
    expect(stdout).not.toContain('--clock');
  });

  test('and the manual name the same settings', () => {
    const manual = readFileSync(join(ROOT, 'docs/reference.md'), 'utf8');
    const table = manual.split('## Flags and variables')[1].split('\n## ')[0];
    const rows = table.split('\n').filter((line) => line.startsWith('|'));
    const cells = rows.flatMap((row) => row.split('|').slice(1, 3));
    const documented = cells.flatMap((cell) => /`([\w-]+)/.exec(cell)?.[1] ?? []);
    expect(documented.sort()).toEqual(names.toSorted());
  });
});

describe('a wrong setting gives one line and starts nothing', () => {
  test.each([
    [['start', '--port', 'http'], {}, /--port must be a whole number from 0 to 65535, not "http"/],
    [['start'], { PORT: '65536' }, /PORT must be a whole number/],
    [['start', '--clock', '2026-12-21T09:15'], {}, /--clock must be .* with its offset/],
    [['start'], { LENH_CLOCK: '2026-02-30T09:15:00+07:00' }, /LENH_CLOCK must be/],
    [['start', '--speed', '-1'], {}, /--speed must be a number from 0/],
    [['start', '--shards', '0'], {}, /--shards must be a whole number from 1/],
    [['start', '--log-level', 'loud'], {}, /--log-level must be one of error, warn/],
    [['start', '--prot', '1'], {}, /unknown option '--prot' \(Did you mean --port\?\)/],
    [['start'], { LENH_OPS_KEY: 'too-short' }, /LENH_OPS_KEY must be 16 to 200 .* spaces\.\n/],
    [['start'], { DATABASE_URL: `mysql://me:${PASSWORD}@127.0.0.1/x` }, /DATABASE_URL must be/],
    [['start'], { DATABASE_URL: `postgres://me:1/${PASSWORD}@127.0.0.1/x` }, /percent-encoded/],
    [['start'], { REDIS_URL: '127.0.0.1:6379' }, /REDIS_URL must be a URL/],
    [['gateway'], {}, /"lenh gateway" needs DATABASE_URL/],
    [['exchange'], {}, /"lenh exchange" needs DATABASE_URL/],
    [['stat'], {}, /unknown command 'stat'/],
  ])('%j %j', async (args, env, pattern) => {
    const cwd = scratchFolder();
    const result = await runLenh(args, env, { cwd });
    expectRefusal(result, pattern);
    expect(result.stderr).not.toContain(PASSWORD);
    expect(existsSync(join(cwd, '.lenh'))).toBe(false);
  });

  test('a taken port', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    onCleanUp(() => squatter.close());
    await once(squatter, 'listening');
    const { port } = squatter.address();
    const cwd = scratchFolder();
    const result = await runLenh(['start', '--port', `${port}`], { PORT: '0' }, { cwd });
    expectRefusal(result, `Cannot listen on 127.0.0.1 port ${port}: the port is already in use`);
    expect(existsSync(join(cwd, '.lenh'))).toBe(false);
  });
});
