import type { World } from './world.js';

/** Something that can happen in a step. Its weight is how often, against all the others. */
export interface Action {
  weight: number;
  act: (world: World) => unknown;
}
