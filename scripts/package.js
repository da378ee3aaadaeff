// npm runs this as `prepare`: before it packs lenh, which it also does to install from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, ROOT } from './prepare.js';

const BUILT = /^((?:apps|libs)\/.*)\.(?:js|d\.ts)$/;

/** The compiler leaves behind what it built from a file that has since been deleted. */
function removeLeftovers() {
  for (const path of readdirSync(join(ROOT, 'dist'), { recursive: true })) {
    const name = BUILT.exec(path)?.[1];
    if (name && !existsSync(join(ROOT, `${name}.ts`))) rmSync(join(ROOT, 'dist', path));
  }
}

// `npm ci` runs it too, but packs nothing; `npm start` and `npm test` build for themselves.
if (process.env.npm_command !== 'ci') {
  await buildIfNeeded();
  removeLeftovers();
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2] };
  execFileSync(process.execPath, [compiler, '--project', 'tsconfig.types.json'], options);
}
