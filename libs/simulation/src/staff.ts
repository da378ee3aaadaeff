import { AMEND_MODES, CASH, release } from '#broker';
import type { Action } from './action.js';
import { CLIENTS, CONTRACTS, INSTRUMENTS } from './cast.js';
import type { World } from './world.js';

function releaseHolds({ dice, gateway }: World): void {
  const { account } = dice.pick(CLIENTS);
  const expired = gateway.orders.filter((it) => it.account === account && it.status === 'EXPIRED');
  gateway.transact((desk) => release(desk, expired));
}

/** With nothing free, a hold that is one dong short shows as a negative balance. */
function withdrawAllFreeCash(world: World): void {
  const { account, cash, held } = world.gateway.desk().account(world.dice.pick(CLIENTS).account);
  world.transfer(account, CASH, held - cash);
}

function deposit(world: World): void {
  world.transfer(world.dice.pick(CLIENTS).account, CASH, world.dice.pick([15e6, 2e9]));
}

function moveShares(world: World): void {
  const { dice, symbols } = world;
  world.transfer(dice.pick(CLIENTS).account, dice.pick(symbols), dice.between(-3000, 3000));
}

function changeSettings({ dice, gateway }: World): void {
  const maxDailyValue = dice.percent(20) ? 300e6 : null;
  gateway.configure({ amendMode: dice.pick(AMEND_MODES), maxDailyValue }, dice.percent(8));
}

function changeStanding({ dice, gateway }: World): void {
  gateway.transact((desk) => {
    const account = desk.changeCash(dice.pick(CLIENTS).account);
    account.suspended = dice.percent(15);
    account.feePpm = dice.between(0, 5000);
  });
}

function haltOrResume({ dice, gateway }: World): void {
  const listed = [...INSTRUMENTS, ...CONTRACTS];
  const halted = listed.find((it) => gateway.instruments.get(it.symbol)?.status === 'HALTED');
  const { symbol, status = 'NORMAL' } = halted ?? dice.pick(listed);
  gateway.load([{ symbol, status: halted ? status : 'HALTED' }]);
}

function pauseOrResume({ dice, gateway }: World): void {
  gateway.setPaused(dice.percent(12));
}

export const STAFF_ACTIONS: Record<string, Action> = {
  releaseHolds: { weight: 10, act: releaseHolds },
  withdrawAllFreeCash: { weight: 6, act: withdrawAllFreeCash },
  deposit: { weight: 12, act: deposit },
  moveShares: { weight: 4, act: moveShares },
  changeSettings: { weight: 10, act: changeSettings },
  changeStanding: { weight: 5, act: changeStanding },
  haltOrResume: { weight: 4, act: haltOrResume },
  pauseOrResume: { weight: 15, act: pauseOrResume },
};
