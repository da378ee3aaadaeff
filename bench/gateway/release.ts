import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The release that bulk work is compared with. */
export const RELEASE = '0.1.0';
const COMMIT = '0036b03';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Builds that release from the repository's history, in a folder that is thrown away. Gives its program. */
export function buildRelease(parent: string): string {
  const folder = join(parent, RELEASE);
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execFileSync('npm', ['ci', '--include=dev', '--ignore-scripts'], { cwd: folder });
  execFileSync('npx', ['nest', 'build'], { cwd: folder });
  return join(folder, 'dist/apps/cli/src/main.js');
}
