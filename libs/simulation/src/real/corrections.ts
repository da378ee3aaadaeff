import { CASH, type BookedTradeView } from '#broker';
import { demandEqual, sum } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { MULTIPLIERS } from '../judges/settlements.js';
import { todayOf } from '../scene.js';
import { COLLATERAL } from './books.js';
import { inspectTrades } from './inspection.js';
import type { Sitting } from './sitting.js';

/** Annuls one of the day's trades, or moves it to any account. */
export async function correctTrade(sitting: Sitting): Promise<void> {
  const { dice, admin, staff, books } = sitting;
  await inspectTrades(sitting);
  const listed = await staff.list<BookedTradeView>('/staff/trades', `&date=${todayOf(sitting)}`);
  const known = listed.filter((it) => sitting.tradesSeen.has(`${it.symbol} ${it.id} ${it.side}`));
  if (known.length === 0) return;
  const { id, account, side } = dice.pick(known);
  const move = { account, side, to: dice.pick(CLIENTS).account };
  const [verb, terms] = dice.percent(50) ? ['annul', {}] : ['move', move];
  const body = { ...terms, reason: 'A slip' };
  const done = await admin.attempt<{ sides: BookedTradeView[] }>(
    'POST',
    `/admin/trades/${id}/${verb}`,
    body,
    [422],
  );
  for (const it of done?.sides ?? []) {
    const sign = it.correction === 'MOVED_IN' ? 1 : -1;
    const bought = it.side === 'BUY' ? it.quantity : -it.quantity;
    const multiplier = MULTIPLIERS[sitting.rulebook.listing(it.symbol).kind];
    const cost = bought * Math.round(it.price * (multiplier ?? 1)) + it.fee + it.tax;
    books.owned.add(it.account, it.symbol, sign * bought);
    books.transfer(it.account, multiplier ? COLLATERAL : CASH, -sign * cost);
  }
}

export async function readStatement({ dice, client }: Sitting): Promise<void> {
  const { account } = dice.pick(CLIENTS);
  type Statement = {
    opening: number;
    closing: number;
    items: { amount: number }[];
    next: string | null;
  };
  const { opening, closing, items, next } = await client.get<Statement>(
    `/accounts/${account}/statement?limit=1000`,
  );
  demandEqual(`The opening balance of ${account}`, opening, 0);
  if (next === null)
    demandEqual(
      `The lines of ${account}`,
      sum(items, ({ amount }) => amount),
      closing,
    );
}
