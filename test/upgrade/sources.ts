import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/index.js';

/** The source files under these folders, as `{ path, text }`, wherever they have moved to. */
export function sourcesIn(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((file) => /(^|\/)src\/.*\.ts$/.test(file))
      .map((file) => join(ROOT, folder, file))
      .map((path) => ({ path, text: readFileSync(path, 'utf8') })),
  );
}
