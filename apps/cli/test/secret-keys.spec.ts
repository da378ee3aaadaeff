import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DataFolder } from '../src/data-folder.js';
import { secretKeysOf } from '../src/secret-keys.js';

test('a data folder keeps one private key, which still decrypts once another is set', async () => {
  const folder = await DataFolder.open(mkdtempSync(join(tmpdir(), 'lenh-secret-')));
  try {
    expect(await secretKeysOf({ secretKey: 'given' }, folder)).toEqual(['given']);
    expect(readdirSync(folder.path)).not.toContain('secret-key');
    const [made] = await secretKeysOf({}, folder);
    expect(made).toHaveLength(43);
    expect(statSync(join(folder.path, 'secret-key')).mode & 0o777).toBe(0o600);
    const keys = await secretKeysOf({ secretKey: 'given', opsKey: 'ops' }, folder);
    expect(keys).toEqual(['given', made, 'ops']);
  } finally {
    await folder.release();
    rmSync(folder.path, { recursive: true });
  }
});
