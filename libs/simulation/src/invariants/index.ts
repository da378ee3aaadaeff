import type { World } from '../world.js';
import { bothSidesAgree, isAtRest, nothingIsLeftWaiting } from './at-rest.js';
import { noChainOverfills } from './chains.js';
import {
  cashIsConserved,
  ledgerGivesBalances,
  settlementIsOnTime,
  sharesAreConserved,
} from './conservation.js';
import {
  collateralIsConserved,
  gainsSumToZero,
  marginCountsEveryOrder,
  markingLosesNothing,
} from './futures.js';
import {
  balancesCoverHolds,
  dayValueAddsUp,
  holdsAreWhatOrdersNeed,
  whatCanTradeIsCovered,
} from './holds.js';
import { roomAddsUp, roomInFlightAddsUp } from './room.js';

/** Throws a `Breach` if it does not hold. A new invariant is one function and one row. */
export type Invariant = (world: World) => void;

const ALWAYS: readonly Invariant[] = [
  cashIsConserved,
  sharesAreConserved,
  ledgerGivesBalances,
  settlementIsOnTime,
  holdsAreWhatOrdersNeed,
  whatCanTradeIsCovered,
  balancesCoverHolds,
  dayValueAddsUp,
  noChainOverfills,
  roomAddsUp,
  roomInFlightAddsUp,
  markingLosesNothing,
  gainsSumToZero,
  collateralIsConserved,
  marginCountsEveryOrder,
];

const AT_REST: readonly Invariant[] = [bothSidesAgree, nothingIsLeftWaiting];

export function checkInvariants(world: World): void {
  for (const shard of world.shards) world.tally.readReports(shard);
  world.tally.readLedger(world.gateway.ledger);
  for (const invariant of ALWAYS) invariant(world);
  if (isAtRest(world)) for (const invariant of AT_REST) invariant(world);
}
