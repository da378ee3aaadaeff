import type { BookedTradeView } from '#broker';
import { demandEqual, sum } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { todayOf } from '../scene.js';
import type { Page } from './api.js';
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
  const path = `/admin/trades/${id}/${verb}`;
  const done = await admin.attempt<{ sides: BookedTradeView[] }>('POST', path, body, [422]);
  for (const it of done?.sides ?? []) {
    books.book(it, sitting.rulebook.listing(it.symbol), it.correction === 'MOVED_IN' ? 1 : -1);
  }
}

export async function readStatement({ dice, client }: Sitting): Promise<void> {
  const { account } = dice.pick(CLIENTS);
  type Statement = Page<{ amount: number }> & { opening: number; closing: number };
  const path = `/accounts/${account}/statement?limit=1000`;
  const { opening, closing, items, next } = await client.get<Statement>(path);
  demandEqual(`The opening balance of ${account}`, opening, 0);
  const lines = sum(items, ({ amount }) => amount);
  if (next === null) demandEqual(`The lines of ${account}`, lines, closing);
}
