import { Vault } from '../src/dialects/dnse/vault.js';

const sealed = new Vault(['old']).seal('a secret', 'row 1');

test('opens under any of its keys, and seals under the first', () => {
  const both = new Vault(['new', 'old']);
  expect(both.open(sealed, 'row 1')).toBe('a secret');
  expect(new Vault(['new']).open(both.seal('more', 'row 2'), 'row 2')).toBe('more');
});

test('gives nothing for another key, another owner, or a changed or cut text', () => {
  const vault = new Vault(['old']);
  const changed = Buffer.from(sealed);
  changed[changed.length - 1] ^= 1;
  expect(new Vault(['new']).open(sealed, 'row 1')).toBeNull();
  expect(vault.open(sealed, 'row 2')).toBeNull();
  expect(vault.open(changed, 'row 1')).toBeNull();
  expect(vault.open(sealed.subarray(0, 20), 'row 1')).toBeNull();
});

test('never seals the same text alike, and not at all without a key', () => {
  expect(new Vault(['old']).seal('a secret', 'row 1')).not.toEqual(sealed);
  expect(new Vault([]).seal('a secret', 'row 1')).toBeNull();
});
