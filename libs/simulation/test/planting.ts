import { simulate } from '../src/index.js';

/** A planted fault ends the search at the first seed that meets it. */
export const SEARCH = Array.from({ length: 60 }, (_, index) => index + 1);

/** Replaces a method, and expects a seed to fail with this breach. The fault gets the real method first. */
export function expectCaught(owner, name, fault, breach) {
  const real = owner[name];
  owner[name] = function (...args) {
    return fault.call(this, real.bind(this), ...args);
  };
  try {
    const named = new RegExp(`^Seed \\d+ fails at step \\d+ .*: .*(${breach.source})`);
    expect(() => SEARCH.forEach((seed) => simulate(seed))).toThrow(named);
  } finally {
    owner[name] = real;
  }
}

const played = new Map();

/** A seed's world, played once for a file's tests. */
export function worldOf(seed) {
  if (!played.has(seed)) played.set(seed, simulate(seed));
  return played.get(seed).world;
}

/** Plays seeds until their entries and orders have shown each of these reasons. */
export function expectReasons(...reasons) {
  const wanted = new Set(reasons);
  for (const seed of SEARCH) {
    if (wanted.size === 0) break;
    const { ledger, orders } = worldOf(seed).gateway;
    for (const { reason } of [...ledger, ...orders]) wanted.delete(reason);
  }
  expect(wanted).toEqual(new Set());
}
