import type { ConditionalView, OrderView } from '#broker';
import { demand } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { demandSoundConditional } from '../judges/orders.js';
import { todayOf } from '../scene.js';
import { anyConditional } from '../terms.js';
import type { Sitting } from './sitting.js';

const pathOf = (account: string) => `/accounts/${account}/conditional-orders`;

async function enter(sitting: Sitting): Promise<void> {
  const { account, ...terms } = anyConditional(sitting);
  const path = pathOf(account);
  const entered = await sitting.client.attempt<ConditionalView>('POST', path, terms, [422, 503]);
  if (!entered || entered.orders.length === 0) return;
  // Its order can then be amended and cancelled like any other.
  sitting.placed.push(await sitting.client.get(`/accounts/${account}/orders/${entered.orders[0]}`));
  if (sitting.ops.paused) for (const id of entered.orders) sitting.keptBack.add(id);
  else await sitting.flush();
}

async function cancel(sitting: Sitting): Promise<void> {
  const { client, dice } = sitting;
  const path = pathOf(dice.pick(CLIENTS).account);
  const armed = dice.any(await client.list<ConditionalView>(path, '&status=ARMED'));
  if (armed && (await client.attempt('DELETE', `${path}/${armed.id}`, undefined, [422]))) {
    await sitting.flush();
  }
}

/** Between two trading days. */
export async function inspectConditionals(sitting: Sitting): Promise<void> {
  const { client } = sitting;
  for (const { account } of CLIENTS) {
    for (const conditional of await client.list<ConditionalView>(pathOf(account))) {
      const { id, status, until, orders } = conditional;
      const read = (order: string) => client.get<OrderView>(`/accounts/${account}/orders/${order}`);
      const sent = await Promise.all(orders.map(read));
      demandSoundConditional(conditional, sent);
      const isOver = until < todayOf(sitting) && sent.length === 0;
      demand(status !== 'ARMED' || !isOver, `Conditional order ${id} has outlived its last day`);
    }
  }
}

export const CONDITIONAL_REQUESTS = {
  enterConditional: { weight: 12, races: true, act: enter },
  cancelConditional: { weight: 1, races: true, act: cancel },
};
