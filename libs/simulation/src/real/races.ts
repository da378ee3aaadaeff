import { CASH, type OrderView } from '#broker';
import { demand, demandEqual } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { anyLikelyOrder, keep, refusalsOfEntry, transfer } from './clients.js';
import type { Sitting } from './sitting.js';

export interface Action {
  weight: number;
  act: (sitting: Sitting) => Promise<unknown>;
  /**
   * Whether it may run beside others, a control or a move of the clock. It must then judge nothing
   * by what it read before, and only add to the books. Any other action runs alone.
   */
  races?: boolean;
}

/** Waits for all, so that nothing is still under way when a failure ends the run. */
export async function together<Results extends unknown[]>(
  ...racers: { [Index in keyof Results]: Promise<Results[Index]> }
): Promise<Results> {
  await Promise.allSettled(racers);
  return Promise.all(racers);
}

/** A client that repeats a request before it has the answer gets one order. */
async function placeTwice(sitting: Sitting): Promise<void> {
  const { dice, client } = sitting;
  const { symbol, side, type, price, quantity } = anyLikelyOrder(sitting);
  const path = `/accounts/${dice.pick(CLIENTS).account}/orders`;
  const body = { symbol, side, type, price, quantity };
  const headers = { 'idempotency-key': `${sitting.now} ${dice.below(1e9)}` };
  const send = () =>
    client.attempt<OrderView>('POST', path, body, refusalsOfEntry(sitting), headers);
  const [one, other] = await together(send(), send());
  if (one && other) demandEqual('The answer to a repeated order', other, one);
  keep(sitting, one ?? other);
  await sitting.flush();
}

/** Asks for the same withdrawal twice at once, and gives what was paid. */
export async function withdrawnByTwo(sitting: Sitting, account: string, amount: number) {
  const before = sitting.books.owned.of(account, CASH);
  const withdraw = () => transfer(sitting, account, CASH, -amount);
  await together(withdraw(), withdraw());
  return before - sitting.books.owned.of(account, CASH);
}

/** Of two withdrawals that are each for most of the free cash, one at most is paid. */
async function withdrawTwice(sitting: Sitting): Promise<void> {
  const { dice, client } = sitting;
  const { account } = dice.pick(CLIENTS);
  type View = { cash: { available: number }; credit?: object };
  await sitting.flush();
  const { cash, credit } = await client.get<View>(`/accounts/${account}`);
  // An advance may pay for the second.
  if (credit || cash.available < 2) return;
  const sum = Math.floor(cash.available / 2) + 1;
  const paid = await withdrawnByTwo(sitting, account, sum);
  demand(paid <= sum, `${account} withdrew ${paid} of ${cash.available} that were free`);
  if (paid > 0) await transfer(sitting, account, CASH, paid);
}

/** A bank's reference that comes for two accounts at once brings the money to one. */
async function depositTwice(sitting: Sitting): Promise<void> {
  const { dice, now } = sitting;
  const reference = `FT${now}-${dice.below(1e9)}`;
  const deposit = () => transfer(sitting, dice.pick(CLIENTS).account, CASH, 5e6, { reference });
  const [one, other] = await together(deposit(), deposit());
  demand(!(one && other), `${reference} was booked twice`);
}

/** Each sends two requests at once, of which only one may take effect. */
export const DUELS = {
  placeTwice: { weight: 3, races: true, act: placeTwice },
  depositTwice: { weight: 1, races: true, act: depositTwice },
  withdrawTwice: { weight: 1, act: withdrawTwice },
};
