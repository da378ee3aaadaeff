// Makes a fresh clone ready to run. It imports only Node's own modules, as nothing else is there yet.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PROGRAM = join(ROOT, 'dist/apps/cli/src/main.js');

const BUILD_STAMP = join(ROOT, 'dist/.sources');
const SOURCE_FOLDERS = ['apps', 'libs', 'bench'];
const BUILD_SETTINGS = /^(package.*|tsconfig.*|nest-cli)\.json$/;
const NOT_BUILT = ['node_modules', 'dist', 'test'];
/** It holds only types, so `npm run generate` need not cost a second build. */
const GENERATED_TYPES = 'libs/client/src/openapi.ts';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Installs and builds whatever is missing or out of date. A failure ends the process. */
export async function prepare() {
  try {
    checkNode();
    if (!isInstalled()) {
      console.error('Installing the dependencies…');
      // The build needs the development tools, whatever NODE_ENV says.
      await npm('ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund');
    }
    await buildIfNeeded();
  } catch (error) {
    console.error(`lenh: ${error.message}`);
    process.exit(1);
  }
}

export async function buildIfNeeded() {
  const sources = digestOfSources();
  if (fs.existsSync(PROGRAM) && readText(BUILD_STAMP) === sources) return;
  console.error('Building…');
  fs.rmSync(BUILD_STAMP, { force: true });
  await npm('run', '--silent', 'build');
  fs.writeFileSync(BUILD_STAMP, sources);
}

function checkNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  const { node } = process.versions;
  if (node.localeCompare(needed, 'en', { numeric: true }) >= 0) return;
  throw new Error(`Node ${needed} or later is needed; this is ${node}.`);
}

/** npm writes its record of what it installed last, so an interrupted install has none. */
function isInstalled() {
  const folder = fs.lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false });
  // A link is somebody's shared folder, which `npm ci` would empty.
  if (folder?.isSymbolicLink()) return true;
  const installed = readJson('node_modules/.package-lock.json').packages ?? {};
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

function digestOfSources() {
  const settings = fs.readdirSync(ROOT).filter((name) => BUILD_SETTINGS.test(name));
  const hash = createHash('sha256');
  for (const path of [...settings, ...SOURCE_FOLDERS.flatMap(filesIn)].sort()) {
    hash.update(`\0${path}\0`).update(fs.readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}

function filesIn(folder) {
  if (!fs.existsSync(join(ROOT, folder))) return [];
  return fs.readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return path === GENERATED_TYPES ? [] : [path];
    return entry.isDirectory() && !NOT_BUILT.includes(entry.name) ? filesIn(path) : [];
  });
}

/** Runs in a process group of its own, so that a signal to this process reaches all it starts. */
async function npm(...args) {
  const child = spawn('npm', args, { cwd: ROOT, stdio: ['ignore', 2, 2], detached: true });
  let interrupted = false;
  const passOn = (signal) => {
    if (!interrupted) process.kill(-child.pid, signal);
    interrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  const [code] = await once(child, 'exit');
  for (const signal of SIGNALS) process.off(signal, passOn);
  if (interrupted) throw new Error('Interrupted.');
  if (code !== 0) throw new Error(`"npm ${args.join(' ')}" failed.`);
}

function readText(path) {
  return fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : null;
}

function readJson(path) {
  return JSON.parse(readText(join(ROOT, path)) ?? '{}');
}
