/**
 * A mark is a report's place in its shard's stream, as one number: the shard, then the frame, then
 * the index in the frame. Within a shard, marks are committed in rising order.
 */
export const MARKS_PER_SHARD = 2 ** 46;
const MARKS_PER_FRAME = 2 ** 10;

export function markOf(shard: number, frame: number, index: number): number {
  return shard * MARKS_PER_SHARD + frame * MARKS_PER_FRAME + index;
}
