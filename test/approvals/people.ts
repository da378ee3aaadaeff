import { randomUUID } from 'node:crypto';
import { ok, runLenh } from '../support/index.js';

/** Adds a root key in the way that the manual gives, and calls with it. */
export async function secondPerson(lenh) {
  const key = randomUUID();
  const { code } = await runLenh(['migrate'], {
    DATABASE_URL: lenh.databaseUrl,
    LENH_OPS_KEY: key,
  });
  expect(code).toBe(0);
  const person = lenh.as(key);
  return Object.assign(person, { id: (await ok(person.get('/v1/me'))).id });
}
