// A test run starts lenh well over a hundred times, and most of a start goes to finding and compiling
// some 2,000 modules. So the built program is joined into one file, which `quick-start.cjs` runs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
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
  await build({
    cwd: ROOT,
    input: PROGRAM,
    platform: 'node',
    plugins: [keepLocations],
    // The libraries name many optional packages that are not installed.
    logLevel: 'silent',
    output: { file, format: 'cjs', codeSplitting: false, keepNames: true, comments: false },
  });
  const launcher = [process.execPath, QUICK_START, file];
  await warmUp(launcher, databaseUrl);
  return launcher;
}
