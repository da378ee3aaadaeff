import { cancelConditional, Refusal } from '#broker';
import type { Action } from './action.js';
import { demand } from './breach.js';
import { amend } from './clients.js';
import type { World } from './world.js';
import { anyConditional } from './conditional/terms.js';

function enter(world: World): void {
  const { gateway } = world;
  const entered = gateway.transact((desk) => gateway.watch.enter(desk, anyConditional(world)));
  if (entered instanceof Refusal || entered.kind !== 'TRAILING_STOP') return;
  const hasPrice = world.rulebook.listing(entered.symbol).reference !== null;
  demand(!hasPrice || entered.stopPrice !== null, `The trailing stop ${entered.id} has no start`);
}

function cancel({ dice, gateway }: World): void {
  const conditional = dice.any(gateway.watch.active);
  if (conditional) gateway.transact((desk) => cancelConditional(desk, conditional));
}

function amendItsOrder(world: World): void {
  const { dice, gateway } = world;
  const order = dice.any(
    gateway.watch.active.flatMap((it) => gateway.watch.workingOrder(it) ?? []),
  );
  if (order) gateway.transact((desk) => amend(world, desk, order));
}

export const CONDITIONAL_ACTIONS: Record<string, Action> = {
  enterConditional: { weight: 40, act: enter },
  cancelConditional: { weight: 3, act: cancel },
  amendConditional: { weight: 12, act: amendItsOrder },
  watchMatches: { weight: 60, act: ({ gateway }) => gateway.watch.look() },
};
