import type { Action } from './world.js';

/** The link's progress, and the crashes of both its ends. */
export const MACHINE_ACTIONS: Record<string, Action> = {
  exchangeStep: { weight: 220, act: ({ dice, shards }) => dice.pick(shards).step() },
  takeReports: {
    weight: 220,
    act: ({ dice, shards, gateway }) => gateway.takeReports(dice.pick(shards)),
  },
  drain: { weight: 15, act: (world) => world.drain() },
  saveSnapshot: { weight: 10, act: ({ dice, shards }) => dice.pick(shards).saveSnapshot() },
  restartExchange: { weight: 10, act: ({ dice, shards }) => dice.pick(shards).restart() },
  restartGateway: { weight: 3, act: ({ gateway }) => gateway.restart() },
};
