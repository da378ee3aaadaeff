import { simulate } from '../src/index.js';

/** A planted fault ends the search at the first seed that meets it. */
const SEARCH = Array.from({ length: 60 }, (_, index) => index + 1);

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
