// A test run starts lenh about a hundred times, and most of a start goes to finding and compiling
// some 2,000 modules. So the built program is joined into one file, which `quick-start.cjs` runs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { PROGRAM, ROOT } from '../../scripts/prepare.js';

const QUICK_START = fileURLToPath(new URL('quick-start.cjs', import.meta.url));

/** Each module goes on finding the files that lie beside it. */
const keepLocations = {
  name: 'keep-locations',
  transform: {
    filter: { code: 'import.meta.url' },
    handler: (code, path) =>
      code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href)),
  },
};

const THREAD_START = /(?<=new Worker\()new URL\('([^']+)', import\.meta\.url\)/;

function joinInto(output, input, plugins) {
  return build({
    cwd: ROOT,
    input,
    platform: 'node',
    plugins: [...plugins, keepLocations],
    // The libraries name many optional packages that are not installed.
    logLevel: 'silent',
    output: { ...output, codeSplitting: false, keepNames: true, comments: false },
  });
}

/** Each upload starts a thread, which would load its modules afresh, so it gets a bundle too. */
function bundleThreads(folder) {
  let threads = 0;
  async function handler(code, path) {
    const entry = join(dirname(path), THREAD_START.exec(code)[1]);
    const file = join(folder, `thread-${++threads}.mjs`);
    await joinInto({ file, format: 'esm' }, entry, []);
    return code.replace(THREAD_START, JSON.stringify(file));
  }
  const filter = { id: /\/dist\/apps\//, code: /new Worker\(new URL\('/ };
  return { name: 'bundle-threads', transform: { filter, handler } };
}

/** One function in plain ASCII, which a start hands to V8 without decoding or copying it. */
function wrapAsAscii(file) {
  const escape = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = readFileSync(file, 'utf8').replace(/^#!.*/, '');
  const ascii = source.replace(/[\u0080-\uffff]/g, escape);
  writeFileSync(file, `(function (require, exports, __dirname, __filename) {${ascii}\n})`);
}

/** A first run, to the point where it serves, so that all which a start needs has been compiled. */
async function warmUp([node, ...launcher], databaseUrl) {
  const lenh = spawn(
    node,
    [...launcher, 'start', '--empty', '--port', '0', '--log-level', 'error'],
    {
      env: { DATABASE_URL: databaseUrl },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  lenh.stdout.on('data', (text) => text.includes('listening') && lenh.kill());
  const [code] = await once(lenh, 'exit');
  if (code !== 0) throw new Error('The bundled program did not start');
}

/** Gives the command that runs it. `databaseUrl` is of a database that it may use up. */
export async function bundleProgram(file, databaseUrl) {
  await joinInto({ file, format: 'cjs' }, PROGRAM, [bundleThreads(dirname(file))]);
  wrapAsAscii(file);
  const launcher = [process.execPath, QUICK_START, file];
  await warmUp(launcher, databaseUrl);
  return launcher;
}
