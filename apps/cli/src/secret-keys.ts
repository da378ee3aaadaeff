import { randomBytes } from 'node:crypto';
import type { DataFolder } from './data-folder.js';
import type { Settings } from './settings.js';

const FILE = 'secret-key';

async function keyOfFolder(folder: DataFolder, isNeeded: boolean): Promise<string | null> {
  const kept = await folder.readSecret(FILE);
  if (kept || !isNeeded) return kept;
  const key = randomBytes(32).toString('base64url');
  await folder.writeSecret(FILE, key);
  return key;
}

/**
 * What the gateway may encrypt stored secrets under, best first. The ops key will do as a last
 * resort: the database holds only its hash, and whoever has it can make any key anyway.
 */
export async function secretKeysOf(
  { secretKey, opsKey }: Settings,
  folder: DataFolder | null,
): Promise<string[]> {
  const kept = folder && (await keyOfFolder(folder, secretKey === undefined));
  return [secretKey, kept, opsKey].filter((key) => typeof key === 'string');
}
