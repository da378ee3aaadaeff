import fc from 'fast-check';

/** Seeded choices, for runs in which each command depends on the state that the last one left. */
export function dice(seed) {
  const rolls = [];
  let refills = 0;
  function below(count) {
    if (rolls.length === 0) {
      const roll = fc.noBias(fc.nat());
      rolls.push(...fc.sample(roll, { seed: seed * 1000 + refills++, numRuns: 2000 }));
    }
    return rolls.pop() % count;
  }
  return { below, pick: (choices) => choices[below(choices.length)] };
}
