import { cancelIfOpening, clear, withdrawableFrom } from '#broker';
import { clearingStepAt, markingPrice } from '#market';
import { CLIENTS, COLLATERAL } from './cast.js';
import type { Gateway } from './gateway.js';
import type { Action, World } from './world.js';

/** The clearing day's step at this boundary, if it has one. It is done twice, as by two gateways. */
export function passClearing(gateway: Gateway): void {
  const step = clearingStepAt(gateway.rulebook.calendar, gateway.now);
  if (!step) return;
  const prices = (symbol: string) => {
    const instrument = gateway.instruments.get(symbol);
    return instrument ? markingPrice(instrument, gateway.dayTotals.get(symbol)) : null;
  };
  gateway.transact((desk) => {
    const accounts = [...desk.records.accounts.values()];
    for (const account of [...accounts, ...accounts]) clear(desk, account, step, prices);
    if (step === 'BLOCK') for (const order of gateway.orders) cancelIfOpening(desk, order);
  });
}

function addCollateral(world: World): void {
  world.transfer(world.dice.pick(CLIENTS).account, COLLATERAL, world.dice.pick([5e6, 400e6]));
}

/** With nothing to spare, the next loss brings a margin call. */
function withdrawCollateral(world: World): void {
  const desk = world.gateway.desk();
  const holder = desk.account(world.dice.pick(CLIENTS).account);
  const heldBack = world.dice.percent(50) ? desk.lender.holdsBack(desk, holder) : 0;
  if (holder.futures)
    world.transfer(holder.account, COLLATERAL, -withdrawableFrom(holder.futures, desk, heldBack));
}

export const FUTURES_ACTIONS: Record<string, Action> = {
  addCollateral: { weight: 6, act: addCollateral },
  withdrawCollateral: { weight: 8, act: withdrawCollateral },
};
