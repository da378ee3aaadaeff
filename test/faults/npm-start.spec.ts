import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Child, createSystem, Lenh, ok, ROOT, scratchFolder } from '../support/index.js';

const NPM_START = ['npm', 'start', '--silent', '--'];

/** The real scripts in a tiny project, whose one development tool is a local folder. */
function freshClone() {
  const root = scratchFolder();
  const devDependencies = { builder: 'file:builder' };
  const { start } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
  const scripts = { start, build: 'node node_modules/builder/build.js' };
  const packages = {
    '': { devDependencies },
    builder: { version: '1.0.0', dev: true },
    'node_modules/builder': { resolved: 'builder', link: true },
  };
  const files = {
    'package.json': { type: 'module', engines: { node: '>=20.19' }, scripts, devDependencies },
    'package-lock.json': { lockfileVersion: 3, packages },
    'builder/package.json': { name: 'builder', version: '1.0.0' },
    'builder/build.js': "require('fs').cpSync('apps', 'dist/apps', { recursive: true });",
    'apps/cli/src/main.js': 'console.log(process.argv.slice(2).join());',
  };
  const write = (path, content) => {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    fs.writeFileSync(
      join(root, path),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  fs.cpSync(join(ROOT, 'scripts'), join(root, 'scripts'), { recursive: true });
  const env = { NODE_ENV: 'production', npm_config_offline: 'true' };
  const run = (...flags) => new Child('npm', [...NPM_START.slice(1), ...flags], { cwd: root, env });
  return { root, write, start: (...flags) => run(...flags).exited };
}

test('installs and builds a fresh clone, then does only what a change calls for', async () => {
  const { write, start } = freshClone();
  const first = await start('--port', '0');
  expect(first).toMatchObject({ code: 0, stdout: 'start,--port,0\n' });
  expect(first.stderr).toMatch(/Installing.*Building/s);
  expect(await start()).toMatchObject({ code: 0, stdout: 'start\n', stderr: '' });

  write('apps/cli/src/main.js', 'console.log("changed");');
  expect(await start()).toMatchObject({ stdout: 'changed\n', stderr: 'Building…\n' });
});

test('leaves a linked node_modules alone, and does not run a build that failed', async () => {
  const { root, start } = freshClone();
  const shared = scratchFolder();
  fs.writeFileSync(join(shared, 'kept'), '');
  fs.symlinkSync(shared, join(root, 'node_modules'));
  const { code, stdout, stderr } = await start();
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/lenh: "npm run --silent build" failed.\n$/);
  expect(fs.readdirSync(shared)).toEqual(['kept']);
});

test.each([
  ['SIGTERM to npm', (npm) => npm.stop('SIGTERM')],
  ['Ctrl-C', (npm) => npm.kill('SIGINT')],
])('serves, and stops on %s', async (_, stop) => {
  const { env } = await createSystem();
  const lenh = await new Lenh(['--empty'], env, { launcher: NPM_START }).start();
  await lenh.ready();
  expect(await stop(lenh.process)).toMatchObject({ code: 0 });
  await expect(lenh.ops.get('/healthz')).rejects.toThrow('fetch failed');
});

// Elsewhere the tests run a bundle, and the thread that reads a file is bundled too.
test('reads an uploaded file, as it is shipped', async () => {
  const { env } = await createSystem();
  const lenh = await new Lenh(['--empty'], env, { launcher: NPM_START }).start();
  await lenh.ready();
  const file = 'symbol,exchange,reference\nHPG,HOSE,26750\n';
  await ok(lenh.ops.post('/v1/admin/instruments', file, { 'content-type': 'text/csv' }));
  expect(await lenh.instrument('HPG')).toMatchObject({ venue: 'HOSE', reference: 26_750 });
});
