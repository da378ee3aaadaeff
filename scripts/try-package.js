// Installs lenh in an empty folder as a user would, and uses it there.
// From the `npm pack` tarball or, with --git, from this repository's last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT } from './prepare.js';

const NEEDED = /^(package\.json|LICENSE|README[\w.]*\.md|dist\/(apps|libs|console)\/.*)$/;
const NOT_NEEDED = /\.map$|\.spec\.|\/(test|simulation)\//;
const OWN_SETTING = /^(LENH_|npm_(package|lifecycle)|(PORT|HOST|DATABASE_URL|REDIS_URL)$)/;
const OTHER_NODES = [22, 24];
const STEP_TIMEOUT_MS = 600_000;

/** Checked as TypeScript, then run. */
const APP = `
import { Lenh } from 'lenh/client';
import { Sandbox } from 'lenh/testing';

const [url = '', token] = process.argv.slice(2);
const { client: key, accounts } = await new Lenh({ url, key: token }).get('/v1/demo');
const lenh = new Lenh({ url, key });
const account = lenh.account(accounts[0] ?? '');
const { ceiling } = await lenh.get('/v1/instruments/{symbol}', { path: { symbol: 'HPG' } });
const order = await account.place({ symbol: 'HPG', side: 'BUY', type: 'LO', quantity: 100, price: ceiling });
for await (const event of account.events({ after: '0', signal: AbortSignal.timeout(60_000) })) {
  if (event.type !== 'order' || event.data.id !== order.id || event.data.status !== 'FILLED') continue;
  console.log(event.data.status, typeof Sandbox.start);
  break;
}
`;

const folder = mkdtempSync(join(tmpdir(), 'lenh-package-'));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !OWN_SETTING.test(name)),
);
const options = {
  cwd: folder,
  env,
  stdio: ['ignore', 'pipe', 'inherit'],
  timeout: STEP_TIMEOUT_MS,
};

function run(command, args, cwd = folder) {
  return execFileSync(command, args, { ...options, cwd, encoding: 'utf8' }).trim();
}

function install() {
  const pack = () => run('npm', ['pack', '--silent', '--pack-destination', folder], ROOT);
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(ROOT)}` : `./${pack()}`;
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', [
    'install',
    source,
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
}

function checkContents() {
  const root = join(folder, 'node_modules/lenh');
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(root.length + 1))
    .filter((path) => !path.startsWith('node_modules/'));
  assert.deepEqual(
    files.filter((path) => !NEEDED.test(path) || NOT_NEEDED.test(path)),
    [],
  );
  return files.reduce((bytes, path) => bytes + readFileSync(join(root, path)).length, 0);
}

function checkTypes() {
  writeFileSync(join(folder, 'app.ts'), APP);
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(process.execPath, [compiler, 'app.ts', '--strict', '--module', 'nodenext', ...types]);
}

async function linkOf(lenh) {
  for await (const line of createInterface(lenh.stdout)) {
    const link = /Console +(\S+)\/#token=(\S+)/.exec(line);
    if (link) return link.slice(1);
  }
  throw new Error('lenh did not start');
}

/** The npm registry has a package of Node's own program for each platform. */
function installNode(major) {
  const name = `node-${major}`;
  const source = `${name}@npm:node-${process.platform}-${process.arch}@${major}`;
  const place = join(folder, name);
  run('npm', ['install', source, '--prefix', place, '--no-audit', '--no-fund', '--loglevel=error']);
  const node = join(place, 'node_modules', name, 'bin/node');
  assert.match(run(node, ['--version']), new RegExp(`^v${major}\\.`));
  return node;
}

async function checkPages(url) {
  const page = await fetch(url);
  const script = /<script[^>]* src="([^"]+)"/.exec(await page.text())?.[1];
  assert.ok(script, 'the console is served');
  for (const path of [script, '/docs', '/docs/swagger-ui-bundle.js', '/openapi.json']) {
    const answer = await fetch(new URL(path, page.url));
    assert.equal(answer.status, 200, path);
    await answer.arrayBuffer();
  }
}

async function checkRunning(node) {
  const PATH = `${dirname(node)}${delimiter}${env.PATH}`;
  const args = ['start', '--port', '0', '--log-level', 'warn'];
  const lenh = spawn(join(folder, 'node_modules/.bin/lenh'), args, {
    ...options,
    env: { ...env, PATH },
  });
  const exited = once(lenh, 'exit');
  try {
    const [url, token] = await linkOf(lenh);
    lenh.stdout.resume();
    assert.equal(run(node, ['app.js', url, token]), 'FILLED function');
    await checkPages(url);
  } finally {
    lenh.kill();
    await exited;
  }
  assert.equal(lenh.exitCode, 0);
}

try {
  install();
  const kilobytes = Math.round(checkContents() / 1000);
  checkTypes();
  for (const node of [process.execPath, ...OTHER_NODES.map(installNode)]) await checkRunning(node);
  console.log(
    `The package (${kilobytes} kB unpacked) installs, serves its pages and fills an order, on Node ${process.versions.node}, ${OTHER_NODES.join(' and ')}.`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}
