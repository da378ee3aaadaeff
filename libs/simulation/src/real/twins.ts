import { demandEqual } from '../breach.js';
import { TWIN_SYMBOLS } from '../cast.js';
import { todayOf } from '../scene.js';
import type { Sitting } from './sitting.js';

// Two symbols, each with two holders, go through the same days. Ops make mistakes with one, and
// correct them later. The two sets of books must then be the same.

const RIGHT = { symbol: TWIN_SYMBOLS[0], accounts: ['001C000901', '001C000902'] };
const MISTAKEN = { symbol: TWIN_SYMBOLS[1], accounts: ['001C000903', '001C000904'] };
const ACTIONS = '/admin/corporate-actions';
const reason = 'A slip';
/** Holidays that ops add meanwhile can make a date wrong. */
const REFUSALS = [400, 409, 422];

type Side = typeof RIGHT | typeof MISTAKEN;

interface Twins {
  /** Each gives null if it is refused. */
  corrections: (() => Promise<unknown>)[];
  /** Something was refused for one of the two, so they need no longer agree. */
  haveParted: boolean;
}

interface Summary {
  cash: object;
  positions: Record<'quantity' | 'receivable' | 'cost', number>[];
}

const TWINS = new WeakMap<Sitting, Twins>();

async function openTwins({ admin }: Sitting): Promise<void> {
  for (const { symbol, accounts } of [RIGHT, MISTAKEN]) {
    const listing = { symbol, venue: 'HOSE', kind: 'STOCK', reference: 90_000 };
    await admin.post('/admin/instruments', [listing]);
    for (const account of accounts) {
      await admin.openAccount({ account, name: account, holder: 'INDIVIDUAL' });
      await admin.post(`/admin/accounts/${account}/transfers`, { symbol, quantity: 1005 });
    }
  }
}

/** Shares come in that were not meant to, or into the wrong account at the wrong cost. */
async function mistakeTransfer({ dice, admin }: Sitting, twins: Twins): Promise<void> {
  const bring = async ({ symbol, accounts }: Side, holder: number, terms: object) => {
    await admin.post(`/admin/accounts/${accounts[holder]}/transfers`, { symbol, ...terms });
    const path = `/accounts/${accounts[holder]}/statement`;
    return (await admin.list<{ id: string }>(path, `&asset=${symbol}`)).at(-1)?.id;
  };
  const holder = dice.below(2);
  const quantity = dice.pick([9, 777]);
  const costPrice = dice.pick([1, 31_000]);
  const isMeant = dice.percent(60);
  if (isMeant) await bring(RIGHT, holder, { quantity, costPrice });
  const id = await bring(MISTAKEN, dice.below(2), { quantity, costPrice: 250_000 });
  const right = { to: MISTAKEN.accounts[holder], costPrice, reason };
  twins.corrections.push(() =>
    isMeant
      ? admin.post(`/admin/transfers/${id}/rebook`, right)
      : admin.post(`/admin/transfers/${id}/reverse`, { reason }),
  );
}

/** An action is mistyped, missed, or entered though there is none. */
async function mistakeAction(sitting: Sitting, twins: Twins): Promise<void> {
  const { dice, admin, rulebook } = sitting;
  const exDate = rulebook.calendar.shift(todayOf(sitting), 1);
  const later = rulebook.calendar.shift(exDate, dice.pick([0, 1]));
  const note = `${twins.corrections.length} ${sitting.now}`;
  const anyTerms = () => ({
    cash: { perShare: dice.pick([200, 333, 2000]), payDate: later },
    shares: dice.percent(60) ? { ratio: dice.pick(['10:1', '12:19']), tradableOn: later } : null,
  });
  const enter = ({ symbol }: Side, terms: object) =>
    admin.attempt<{ id: string }>('POST', ACTIONS, { symbol, exDate, note, ...terms }, REFUSALS);
  const [right, mistake] = [anyTerms(), dice.pick(['MISTYPED', 'MISSED', 'MADE_UP'])];
  if (mistake !== 'MADE_UP' && !(await enter(RIGHT, right))) return;
  if (mistake === 'MISSED')
    return void twins.corrections.push(() => enter(MISTAKEN, { ...right, reason }));
  const entered = await enter(MISTAKEN, anyTerms());
  twins.haveParted ||= !entered;
  const [method, terms] =
    mistake === 'MISTYPED' ? (['PATCH', right] as const) : (['DELETE', {}] as const);
  const path = `${ACTIONS}/${entered?.id}`;
  if (entered)
    twins.corrections.push(() => admin.attempt(method, path, { ...terms, reason }, REFUSALS));
}

async function booksOf({ admin }: Sitting, account: string) {
  const { cash, positions } = await admin.get<Summary>(`/accounts/${account}`);
  const entitlements = await admin.list<Record<string, unknown>>(
    `/accounts/${account}/entitlements`,
  );
  return {
    cash,
    positions: positions.map(({ quantity, receivable, cost }) => [quantity, receivable, cost]),
    entitlements: entitlements
      .filter(({ status }) => status !== 'WITHDRAWN')
      .map((it) => [it.exDate, it.kind, it.status, it.held, it.quantity, it.net].join())
      .sort(),
  };
}

/** Corrects every mistake so far, and compares the books. */
export async function compareTwins(sitting: Sitting): Promise<void> {
  const twins = TWINS.get(sitting);
  if (!twins) return;
  for (const correct of twins.corrections.splice(0))
    twins.haveParted ||= (await correct()) === null;
  if (twins.haveParted) return;
  for (const [holder, account] of MISTAKEN.accounts.entries()) {
    const expected = await booksOf(sitting, RIGHT.accounts[holder] ?? '');
    demandEqual(`The corrected books of ${account}`, await booksOf(sitting, account), expected);
  }
}

export async function makeMistake(sitting: Sitting): Promise<void> {
  const known = TWINS.get(sitting);
  const twins = known ?? { corrections: [], haveParted: false };
  TWINS.set(sitting, twins);
  if (!known) await openTwins(sitting);
  await (sitting.dice.percent(40) ? mistakeTransfer : mistakeAction)(sitting, twins);
}
