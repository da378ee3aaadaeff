import {
  CASH,
  handBackLoan,
  post,
  postCollateral,
  streetAccount,
  type Account,
  type Position,
} from '#broker';
import type { Sql } from '#platform';
import { MAX_FAULTS } from '../../../calls/outcome.js';
import type { Fault } from '../../../calls/problem.js';
import { ACCOUNTS, POSITIONS } from '../../../store/client-tables.js';
import { auditEach, deskWith, saveBalances } from './balances.js';
import { turnTo, type Import, type Slice } from './import.js';
import { advance } from './staged-rows.js';

// No row is deleted. An account that is undone becomes another broker's client who has never
// traded, which is how lenh knows a number that is free to be opened.

const USES = {
  USED: (account: string) => ({
    en: `${account} has been used since it was opened, so the import cannot be undone.`,
    vi: `${account} đã được sử dụng sau khi mở nên không thể hoàn tác lần nhập này.`,
  }),
  KEYED: (account: string) => ({
    en: `A key has been issued for ${account}, and would reach that number's next owner. Revoke it first.`,
    vi: `${account} đã được cấp khóa, và khóa đó sẽ truy cập được chủ sau của số này. Hãy thu hồi khóa trước.`,
  }),
};

async function nextAccounts({ transaction, job }: Slice): Promise<string[]> {
  const rows = await advance(transaction, job, job.lastOpened);
  return [...new Set(rows.map(({ account }) => account))];
}

function isThrough(job: Import): boolean {
  return job.cursor >= job.lastOpened;
}

/** Whatever moves an account's money, shares or orders gives it an event. */
function usedAmong(sql: Sql, numbers: string[]) {
  return sql.query<{ account: string }>(
    `SELECT account FROM accounts WHERE account = ANY($1) AND (last_event > 0
       OR EXISTS (SELECT FROM live_keys WHERE account = accounts.account OFFSET 0))
     ORDER BY account LIMIT ${MAX_FAULTS}`,
    [numbers],
  );
}

function keyedIn(sql: Sql, { id, lastOpened }: Import) {
  return sql.query<{ account: string }>(
    `SELECT DISTINCT number AS account FROM api_keys, json_array_elements_text(accounts) number
     WHERE NOT revoked AND number COLLATE "C" <= $2
       AND EXISTS (SELECT FROM import_rows WHERE import_id = $1 AND account = number OFFSET 0)
     ORDER BY 1 LIMIT ${MAX_FAULTS}`,
    [id, lastOpened],
  );
}

/** Says whether these accounts stand in the way, and if so notes why. */
function objects(job: Import, use: keyof typeof USES, found: { account: string }[]): boolean {
  const faults = found.map(({ account }): Fault => {
    return { code: 'CHANGE_NOT_ALLOWED', detail: USES[use](account), facts: { account } };
  });
  if (job.undo && faults.length > 0) job.undo.refusal = { status: 422, faults };
  return faults.length > 0;
}

function carryOn(job: Import): void {
  if (job.rowsOpened >= job.rows) turnTo(job, 'DONE');
  else turnTo(job, job.refusal ? 'STOPPED' : 'OPENING');
}

/** Looks first, so that an undo which is bound to be refused disturbs nobody. */
export async function checkUndo(slice: Slice): Promise<void> {
  const { transaction, job } = slice;
  const used = await usedAmong(transaction, await nextAccounts(slice));
  if (objects(job, 'USED', used)) return carryOn(job);
  if (!isThrough(job)) return;
  if (objects(job, 'KEYED', await keyedIn(transaction, job))) return carryOn(job);
  turnTo(job, 'WITHDRAWING');
}

function lock({ transaction }: Slice, numbers: string[]): Promise<Account[]> {
  return ACCOUNTS.find(
    transaction,
    numbers.map((account) => ({ account })),
    'LOCK',
  );
}

/** Takes the accounts out of reach with their balances intact, in case a later one has just been used. */
export async function withdraw(slice: Slice): Promise<void> {
  const { transaction, job } = slice;
  const numbers = await nextAccounts(slice);
  await lock(slice, numbers);
  if (objects(job, 'USED', await usedAmong(transaction, numbers))) return turnTo(job, 'RESTORING');
  transaction.send('UPDATE accounts SET street = true WHERE account = ANY($1)', [numbers]);
  transaction.send('DELETE FROM account_names WHERE account = ANY($1)', [numbers]);
  if (isThrough(job)) turnTo(job, 'UNDOING');
}

export async function restore(slice: Slice): Promise<void> {
  const { transaction, job } = slice;
  const numbers = await nextAccounts(slice);
  await lock(slice, numbers);
  transaction.send('UPDATE accounts SET street = false WHERE account = ANY($1) AND street', [
    numbers,
  ]);
  if (isThrough(job)) carryOn(job);
}

/** The ledger keeps the opening balances, and gets an entry that reverses each. */
export async function undo(slice: Slice): Promise<void> {
  const { transaction, state, job } = slice;
  const numbers = await nextAccounts(slice);
  const accounts = await lock(slice, numbers);
  const positions = await transaction.query<Position>(
    `SELECT ${POSITIONS.columns} FROM positions WHERE account = ANY($1) AND quantity > 0`,
    [numbers],
  );
  const desk = deskWith(state, accounts, positions);
  const entry = { reason: 'TRANSFER', tradeId: null, note: `Import ${job.id} undone` } as const;
  for (const { account, cash, futures } of accounts) {
    post(desk, { ...entry, account, asset: CASH }, 'SETTLED', 'OUTSIDE', cash);
    postCollateral(desk, { ...entry, account }, 'OUTSIDE', -(futures?.collateral ?? 0));
  }
  for (const account of accounts) handBackLoan(desk, account, entry.note);
  for (const position of positions) {
    const { account, symbol: asset, quantity } = position;
    post(desk, { ...entry, account, asset }, 'SETTLED', 'OUTSIDE', quantity);
    position.averageCost = 0;
  }
  saveBalances(transaction, state, desk);
  const freed = numbers.map(streetAccount);
  ACCOUNTS.upsert(transaction, freed);
  const { actor, action } = job.undo ?? job;
  auditEach(
    slice,
    { actor, action, status: 200 },
    numbers.map((account) => ({ account })),
  );
  if (isThrough(job)) turnTo(job, job.refusal ? 'REFUSED' : 'UNDONE');
}
