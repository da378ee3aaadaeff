import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DataFolder } from '../../apps/cli/src/data-folder.js';
import { stopOrphan } from '../../apps/cli/src/postgres/orphan.js';

const tasks = [];

/** Runs when the test file is done, last first, whether its tests passed or not. */
export function onCleanUp(task) {
  tasks.push(task);
}

export async function cleanUp() {
  const errors = [];
  while (tasks.length > 0) {
    await Promise.resolve()
      .then(tasks.pop())
      .catch((error) => errors.push(error));
  }
  if (errors.length > 0) throw errors[0];
}

/** Tells the keeper what to stop should jest be killed. Gives the way to take that back. */
export function fileWithKeeper(name, content = '') {
  const path = join(process.env.LENH_TEST_SCRATCH, 'running', `${name}`);
  writeFileSync(path, content);
  return () => rmSync(path, { force: true });
}

/** A new folder that only its owner may enter, removed afterwards. */
export function scratchFolder() {
  const path = mkdtempSync(join(process.env.LENH_TEST_SCRATCH, 'folder-'));
  onCleanUp(() => rmSync(path, { recursive: true, force: true, maxRetries: 10 }));
  return path;
}

/** A path for `--data`. A PostgreSQL that a killed lenh leaves running there is stopped afterwards. */
export function dataFolder(parent = scratchFolder()) {
  const path = join(parent, 'data');
  const withdraw = fileWithKeeper(`folder-${randomUUID()}`, path);
  onCleanUp(async () => {
    const folder = await DataFolder.open(path);
    await stopOrphan(folder).finally(() => folder.release());
    withdraw();
  });
  return path;
}
