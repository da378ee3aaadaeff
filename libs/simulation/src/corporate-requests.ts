import {
  changeAction,
  enterActions,
  giveSettlementPrice,
  NO_TERMS,
  subscribe,
  withdrawAction,
  type ActionTerms,
} from '#broker';
import { CLIENTS, INSTRUMENTS, NEWCOMERS } from './cast.js';
import { todayOf } from './scene.js';
import type { Action, World } from './world.js';

const RATIOS = ['100:15', '12:19', '1:1', '3:1'];

/** Mostly soon enough to happen within a run; now and then a day that is past. */
function anyTerms(world: World, symbol: string): ActionTerms {
  const { dice, rulebook } = world;
  const exDate = rulebook.calendar.shift(todayOf(world), dice.pick([-1, 0, 0, 1, 1, 1, 2]));
  const after = (...days: number[]) => rulebook.calendar.shift(exDate, dice.pick(days));
  const plain = { ...NO_TERMS, symbol, exDate };
  if (dice.percent(15)) return { ...plain, split: dice.pick(['1:2', '3:1', '7:10', '1000:1']) };
  if (dice.percent(12)) {
    return { ...plain, rename: dice.pick(dice.percent(80) ? NEWCOMERS : INSTRUMENTS).symbol };
  }
  if (dice.percent(3)) return { ...plain, delist: true };
  const cash = { perShare: dice.pick([1, 333, 1500, 60_000]), payDate: after(0, 1, 9) };
  const shares = { ratio: dice.pick(RATIOS), tradableOn: dice.percent(70) ? after(0, 1) : null };
  const offer = { ratio: dice.pick(RATIOS), price: dice.pick([500, 10_000]) };
  const rights = { ...offer, until: after(0, 0, 1), tradableOn: after(1, 2) };
  return {
    ...plain,
    cash: dice.percent(60) ? cash : null,
    shares: dice.percent(50) ? shares : null,
    rights: dice.percent(35) ? rights : null,
  };
}

/** Here a correction does not wait for cancels, so none is made while shares are on offer. */
function anyReason({ dice, gateway }: World, symbol: string): string | undefined {
  const names = gateway.diary.archive.namesOf(symbol);
  const positions = [...gateway.records.positions.values()];
  const isOffered = positions.some((it) => it.held > 0 && names.includes(it.symbol));
  return !isOffered && dice.percent(60) ? 'It was mistyped' : undefined;
}

function enter(world: World): void {
  const terms = anyTerms(world, world.dice.pick(INSTRUMENTS).symbol);
  const reason = anyReason(world, terms.symbol);
  world.gateway.planActions((plan) => typeof enterActions(plan, [terms], reason)[0] === 'number');
}

/** Whatever state it is in: withdrawn, given other terms, or told its shares' date. */
function alter(world: World): void {
  const { dice, gateway } = world;
  const action = dice.any([...gateway.diary.actions.values()]);
  if (!action || action.payout) return;
  const dated = {
    ...action,
    shares: action.shares && { ...action.shares, tradableOn: todayOf(world) },
  };
  const other = anyTerms(world, action.symbol);
  const terms = dice.any([null, dated, other, { ...other, exDate: action.exDate }]);
  const reason = anyReason(world, action.symbol);
  gateway.planActions(
    (plan) =>
      !(terms ? changeAction(plan, action, terms, reason) : withdrawAction(plan, action, reason)),
  );
}

/** A run is too short for five closes, so the price is always ops' own. */
function endWarrant(world: World): void {
  const { dice, gateway } = world;
  const { symbol = '' } = INSTRUMENTS.find(({ kind }) => kind === 'WARRANT') ?? {};
  const expiry = world.rulebook.calendar.shift(todayOf(world), dice.pick([0, 1, 2]));
  const isOpenEnded = !gateway.instruments.get(symbol)?.expiry;
  if (isOpenEnded && dice.percent(50)) gateway.load([{ symbol, strike: 45_000, expiry }]);
  const warrant = gateway.instruments.get(symbol);
  const price = dice.pick([40_000, 45_010, 52_345]);
  const reason = anyReason(world, symbol);
  if (warrant) gateway.planActions((plan) => !giveSettlementPrice(plan, warrant, price, reason));
}

function takeUpRights({ dice, gateway, tally }: World): void {
  const { account } = dice.pick(CLIENTS);
  const offers = gateway.records.entitlementsOf(account).filter(({ kind }) => kind === 'RIGHTS');
  const offer = dice.any(offers);
  const action = offer && gateway.diary.actions.get(offer.action);
  if (!offer || !action) return;
  const quantity = dice.pick([1, 77, offer.quantity + 1, offer.quantity - offer.subscribed || 1]);
  const refusal = gateway.transact((desk) => subscribe(desk, offer, action, quantity));
  if (!refusal) tally.issuers.subscribe(account, action, quantity);
}

export const CORPORATE_ACTIONS: Record<string, Action> = {
  enterAction: { weight: 10, act: enter },
  alterAction: { weight: 6, act: alter },
  endWarrant: { weight: 1, act: endWarrant },
  takeUpRights: { weight: 8, act: takeUpRights },
};
