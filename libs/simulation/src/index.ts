import { END_OF_DAY, formatInstant, sinceMidnight } from '#market';
import type { Action } from './action.js';
import { CLIENT_ACTIONS } from './clients.js';
import { boundaryAhead, passBoundary } from './day.js';
import { FUTURES_ACTIONS } from './futures.js';
import { checkInvariants } from './invariants/index.js';
import { MACHINE_ACTIONS } from './machinery.js';
import { STAFF_ACTIONS } from './staff.js';
import { World } from './world.js';

/** Long enough for the first day's trades to settle and be traded again. */
const DAYS = 3;
const MOST_STEPS_A_PHASE = 50;

const ACTIONS = Object.entries({
  ...CLIENT_ACTIONS,
  ...STAFF_ACTIONS,
  ...FUTURES_ACTIONS,
  ...MACHINE_ACTIONS,
}).map(([name, action]) => ({ name, ...action }));

class Run {
  readonly world: World;
  steps = 0;

  constructor(private readonly seed: number) {
    try {
      this.world = new World(seed);
    } catch (cause) {
      throw this.failure('step 0 (the opening)', cause);
    }
  }

  day(): void {
    do {
      this.phase();
      this.step('passBoundary', passBoundary);
    } while (sinceMidnight(this.world.gateway.now) !== END_OF_DAY);
  }

  finish(): void {
    this.step('finish', (world) => {
      world.gateway.setPaused(false);
      world.drain();
      world.gateway.restart();
      for (const shard of world.shards) shard.restart();
    });
  }

  private phase(): void {
    const { dice, gateway } = this.world;
    for (let left = dice.between(1, MOST_STEPS_A_PHASE); left > 0; left -= 1) {
      const room = boundaryAhead(gateway) - gateway.now;
      gateway.now += dice.below(Math.min(room, Math.ceil((2 * room) / left)));
      const { name, act } = dice.weighted(ACTIONS);
      this.step(name, act);
    }
  }

  private step(name: string, act: Action['act']): void {
    this.steps += 1;
    try {
      act(this.world);
      checkInvariants(this.world);
    } catch (cause) {
      const place = `step ${this.steps} (${name}, ${formatInstant(this.world.gateway.now)})`;
      throw this.failure(place, cause);
    }
  }

  private failure(place: string, cause: unknown): Error {
    return new Error(`Seed ${this.seed} fails at ${place}: ${(cause as Error).message}`, { cause });
  }
}

/** Plays one seed's trading days, checking every invariant after every step. */
export function simulate(seed: number): { world: World; steps: number } {
  const run = new Run(seed);
  for (let day = 0; day < DAYS; day += 1) run.day();
  run.finish();
  return run;
}
