import { Injectable } from '@nestjs/common';
import { Holdings, openDesk, transferCash, transferShares, type Account } from '#broker';
import { NOTES, type Note } from '#files';
import { inChunks } from '#link/protocol';
import { isFuture } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, type Fault } from '../../calls/problem.js';
import { noIds } from '../../store/load.js';
import { saveChanges } from '../../store/save.js';
import { CallLog } from '../../writer/call-log.js';
import { MarketState, type State } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { findTaken, lockOpening, openAccounts } from '../accounts/opening.js';
import { byRow } from './faults.js';
import { FileWork } from './file-work.js';
import { PREVIEW_ROWS, ROWS_PER_NOTE, type FileQuery } from './file.schemas.js';
import type { ResultOf } from './jobs.js';

type AccountsFile = ResultOf<'accounts'>;
type Opening = AccountsFile['rows'][number];

/** Orders get their turn between chunks. */
const CHUNK = 200;

function openingView({ row, record, cash, positions }: Opening) {
  const shares = positions.map(({ symbol, quantity }) => ({ symbol, quantity }));
  return { row, ...record, cash, positions: shares };
}

function groupNotes(notes: Note[]) {
  return NOTES.flatMap((note) => {
    const rows = notes.filter((it) => it.note === note).map(({ row }) => row);
    return rows.length > 0
      ? [{ note, count: rows.length, rows: rows.slice(0, ROWS_PER_NOTE) }]
      : [];
  });
}

function unknownSymbol(symbol: string, index: number): Fault {
  const detail = {
    en: `${symbol} is not listed. Import the instruments first.`,
    vi: `không có mã ${symbol}. Hãy nhập danh sách chứng khoán trước.`,
  };
  return { code: 'UNKNOWN_SYMBOL', detail, facts: { field: 'symbol', symbol, index } };
}

function notTransferable(symbol: string, index: number): Fault {
  const detail = {
    en: `${symbol} is a future: a position in it comes only from trading.`,
    vi: `${symbol} là hợp đồng tương lai: vị thế chỉ phát sinh từ giao dịch.`,
  };
  return { code: 'NOT_TRANSFERABLE', detail, facts: { field: 'symbol', symbol, index } };
}

/** Only new accounts are taken, which is what keeps a second load from doubling any balance. */
async function check(sql: Sql, { rulebook }: State, { rows, reading }: AccountsFile) {
  const profiles = rows.map(({ record }) => record);
  const taken = await findTaken(sql, profiles);
  const unlisted = rows
    .flatMap(({ positions }) => positions)
    .filter(({ symbol }) => !rulebook.listings.has(symbol) || isFuture(rulebook.listing(symbol)));
  const unknown = unlisted.map(({ symbol }, at) => {
    const fault = rulebook.listings.has(symbol) ? notTransferable : unknownSymbol;
    return fault(symbol, rows.length + at);
  });
  if (taken.length + unknown.length === 0) return;
  const problem = new Problem(taken.length > 0 ? 409 : 422, [...taken, ...unknown]);
  throw byRow(problem, [...rows, ...unlisted], reading.columns);
}

/** Posts opening balances as transfers, so that the ledger accounts for them like any other. */
function deposit(transaction: Transaction, state: State, accounts: Account[], rows: Opening[]) {
  const holdings = new Holdings();
  for (const account of accounts) holdings.accounts.set(account.account, account);
  const desk = openDesk(state.rulebook, holdings, state.now, noIds);
  for (const { record, cash, positions } of rows) {
    const refusals = [
      cash > 0 && transferCash(desk, record.account, cash),
      ...positions.map((it) => transferShares(desk, record.account, it.symbol, it.quantity)),
    ];
    if (refusals.some(Boolean))
      throw new Error(`A checked balance of ${record.account} was refused`);
  }
  saveChanges(transaction, desk.close());
}

/** Each account gets an entry of its own, so that a search of the audit trail by account finds it. */
async function audit(transaction: Transaction, state: State, call: Call, rows: Opening[]) {
  const log = await CallLog.load(transaction, [], 'NO_RATES');
  for (const opening of rows) {
    const { account } = opening.record;
    const entry = { ...call, account, body: openingView(opening), idempotencyKey: null };
    log.note(entry, { status: 201, body: {} }, state);
  }
  log.save(transaction);
}

@Injectable()
export class AccountImport {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly work: FileWork,
  ) {}

  async run(call: Call, bytes: Buffer, { dryRun, sheet }: FileQuery): Promise<Answer> {
    const file = await this.work.inThread('accounts', { bytes, sheet });
    const { rows, reading, totals, notes } = file;
    const body = { imported: rows.length, ...reading, totals, notes: groupNotes(notes), dryRun };
    if (dryRun) {
      await check(this.database, await this.market.read(), file);
      const preview = rows.slice(0, PREVIEW_ROWS).map(openingView);
      return { status: 200, body: { ...body, preview } };
    }
    return this.writes.inTransaction(call, 'SHARED', async (transaction, state) => {
      await lockOpening(
        transaction,
        rows.map(({ record }) => record),
      );
      await check(transaction, state, file);
      for (const chunk of inChunks(rows, CHUNK)) {
        const profiles = chunk.map(({ record }) => record);
        deposit(transaction, state, await openAccounts(transaction, profiles), chunk);
        await audit(transaction, state, call, chunk);
      }
      return { status: 200, body };
    });
  }
}
