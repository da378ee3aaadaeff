import {
  annulTrade,
  CASH,
  moveToCollateral,
  moveTrade,
  Refusal,
  reverseTransfer,
  stands,
  type BookedTrade,
  type Correctable,
  type Grounds,
} from '#broker';
import type { Action } from './action.js';
import { demand } from './breach.js';
import { CLIENTS, isClient } from './cast.js';
import { charge } from './invariants/conservation.js';
import type { World } from './world.js';

/** Mostly a late one, which has not settled. It may have been corrected already. */
function anyTrade({ dice, gateway }: World): BookedTrade | null {
  const ours = gateway.trades.filter(({ account }) => isClient(account));
  return ours.length === 0 ? null : dice.pick(ours.slice(dice.percent(60) ? -10 : 0));
}

function withLater({ gateway: { trades } }: World, trade: BookedTrade): Correctable {
  const since = trades.slice(trades.indexOf(trade) + 1);
  const later = since.filter((it) => it.account === trade.account && it.symbol === trade.symbol);
  return { trade, later: later.filter(stands) };
}

function groundsFor(
  { gateway }: World,
  { symbol, at }: Pick<BookedTrade, 'symbol' | 'at'>,
): Grounds {
  const ofSymbol = [...gateway.diary.actions.values()].filter((it) => it.symbol === symbol);
  return {
    note: 'A slip',
    actions: ofSymbol.filter((it) => it.status === 'APPLIED' && (it.appliedAt ?? 0) > at),
  };
}

/** The second set of books takes a side in or, with a `sign` of -1, out. */
function follow(world: World, side: BookedTrade, sign: 1 | -1, charges: number): void {
  const { tally, rulebook, now } = world;
  const { id, account, symbol, price, day } = side;
  const today = rulebook.calendar.tradingDayAt(now).day;
  demand(rulebook.settlesOn(symbol, day) >= today, `Trade ${id} was corrected after it settled`);
  const shares = sign * (side.side === 'BUY' ? side.quantity : -side.quantity);
  tally.transfer(account, symbol, shares);
  tally.transfer(account, CASH, -shares * price - sign * charges);
  for (const action of groundsFor(world, side).actions)
    tally.issuers.recount(account, action, shares);
}

function followRemoval(world: World, side: BookedTrade): void {
  follow(world, side, -1, side.fee + side.tax);
  world.tally.issuers.noteReturn(side.account, side.symbol, side.dividendShares ?? 0);
}

function annul(world: World): void {
  const trade = anyTrade(world);
  if (!trade) return;
  const all = world.gateway.trades.filter((it) => it.id === trade.id && isClient(it.account));
  const sides = stands(trade) ? all.filter(stands) : [trade];
  const correctable = sides.map((side) => withLater(world, side));
  if (world.gateway.transact((desk) => annulTrade(desk, correctable, groundsFor(world, trade))))
    return;
  for (const side of sides) followRemoval(world, side);
}

function move(world: World): void {
  const { dice, gateway, tally } = world;
  const trade = anyTrade(world);
  if (!trade) return;
  const { account, holder } = dice.pick(CLIENTS);
  const moved = gateway.transact((desk) =>
    moveTrade(desk, withLater(world, trade), desk.account(account), groundsFor(world, trade)),
  );
  if (moved instanceof Refusal) return;
  gateway.trades.push(moved);
  followRemoval(world, trade);
  const { symbol, side, price, quantity } = trade;
  const isTaxed = side === 'SELL' && (holder === 'INDIVIDUAL' || account[3] === 'F');
  const fee = charge(price * quantity, gateway.desk().account(account).feePpm);
  follow(world, moved, 1, fee + charge(price * quantity, isTaxed ? 1000 : 0));
  if (side === 'SELL') tally.issuers.noteSale(account, symbol, quantity, price);
}

function reverse(world: World): void {
  const { dice, gateway } = world;
  const entry = dice.pick(gateway.ledger.filter(({ reason }) => reason === 'TRANSFER'));
  const { account, asset, source, target, amount, at } = entry;
  const { actions } = groundsFor(world, { symbol: asset, at });
  if (gateway.transact((desk) => reverseTransfer(desk, entry, 'It bounced', actions))) return;
  const isCollateral = source !== 'SETTLED' && target !== 'SETTLED';
  world.noteTransfer(
    account,
    isCollateral ? 'collateral' : asset,
    target === 'OUTSIDE' ? amount : -amount,
  );
}

function moveCashToCollateral({ dice, gateway, tally }: World): void {
  const { account } = dice.pick(CLIENTS);
  const amount = dice.pick([5e6, -5e6, 300e6, -300e6]);
  if (gateway.transact((desk) => moveToCollateral(desk, account, amount))) return;
  tally.transfer(account, CASH, -amount);
  tally.transfer(account, 'collateral', amount);
}

export const CORRECTION_ACTIONS: Record<string, Action> = {
  annul: { weight: 5, act: annul },
  moveTrade: { weight: 5, act: move },
  reverseTransfer: { weight: 2, act: reverse },
  moveCashToCollateral: { weight: 2, act: moveCashToCollateral },
};
