/**
 * A report's offset is its place in its shard's stream, as one number: the shard, then the frame,
 * then the index in the frame. Within a shard, offsets are committed in rising order.
 */
export const OFFSETS_PER_SHARD = 2 ** 46;
const OFFSETS_PER_FRAME = 2 ** 10;

export function reportOffsetOf(shard: number, frame: number, index: number): number {
  return shard * OFFSETS_PER_SHARD + frame * OFFSETS_PER_FRAME + index;
}
