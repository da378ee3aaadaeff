import { readdirSync } from 'node:fs';
import { scratchFolder } from '../support/index.js';
import { node, withSandbox } from '../support/scripts.js';

test('the tour tells a whole day, on a database of its own that it clears away', async () => {
  const TMPDIR = scratchFolder();
  const { code, stdout, stderr } = await node(['examples/tour.js'], {
    TMPDIR,
    DATABASE_URL: 'unusable',
  }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  for (const line of [
    'it holds 26,790,125 dong',
    'The ATO is FILLED at 25,200.',
    'Refused, INVALID_TICK',
    'The bid at 24,000 is REPLACED; the one at 24,100 is OPEN.',
    'Refused, PCA_LOCKOUT',
    'The HVN order is CANCELLED.',
    'The put-through of 20,000 HPG at 25,125 is FILLED.',
    'The bid at 24,100 is EXPIRED, and still holds 12,068,075 dong.',
    'the account has 0 dong on hold.',
    'The PLO is FILLED at 15,300.',
    'The buyer can sell 0 HPG and awaits 21,000.',
    'The buyer can sell 21,000 HPG and awaits 0.',
    'The seller can spend 501,243,750 dong.',
    'finds 0 breaks.',
  ]) {
    expect(stdout).toContain(line);
  }
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('a sandbox that cannot start says why', async () => {
  const TMPDIR = scratchFolder();
  const { code, stderr } = await withSandbox("await Sandbox.start({ at: 'noon' })", { TMPDIR })
    .exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/lenh did not start.*an instant with its offset/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});
