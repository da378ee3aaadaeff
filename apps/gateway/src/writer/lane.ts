import type { Provider } from '@nestjs/common';
import { Database } from '#platform';

/** The batcher's own connection. */
export const LANE = Symbol('Lane');

/**
 * A batch only ever looks rows up by key. Left to itself the planner would plan every statement
 * afresh, or keep a full scan that it chose while a table was still empty.
 */
const BY_INDEX = `
  SET plan_cache_mode = force_generic_plan;
  SET enable_seqscan = off;
  SET enable_hashjoin = off;
  SET enable_mergejoin = off;
  SET jit = off`;

export const laneProvider: Provider = {
  provide: LANE,
  inject: [Database],
  useFactory: (database: Database) => database.openLane(BY_INDEX),
};
