import type { z } from 'zod';
import {
  readAccounts,
  readInstruments,
  writeXlsx,
  type ExportTable,
  type InstrumentOptions,
  type Reading,
} from '#files';
import { MAX_VALUE } from '#market';
import { MAX_FAULTS, Problem, THINGS, type Fault } from '../../calls/problem.js';
import { parse } from '../../http/validation.js';
import { accountRequest } from '../accounts/account.schemas.js';
import { instrumentChange, MAX_INSTRUMENTS } from '../instruments/instrument.schemas.js';
import { onRow, problemWith, tooMany } from './faults.js';
import { MAX_IMPORTED_ACCOUNTS } from './file.schemas.js';

/** Holds a file's records to the same schema as a JSON request. */
function checked<Row extends { row: number; record: unknown }, Schema extends z.ZodType>(
  rows: Row[],
  schema: Schema,
  columns: Reading['columns'],
): (Omit<Row, 'record'> & { record: z.output<Schema> })[] {
  const faults: Fault[] = [];
  let count = 0;
  const valid = rows.flatMap((entry) => {
    try {
      return [{ ...entry, record: parse(schema, entry.record, 'row') }];
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      count += error.faults.length;
      const wanted = error.faults.slice(0, MAX_FAULTS - faults.length);
      faults.push(...wanted.map((fault) => onRow(fault, entry.row, columns)));
      return [];
    }
  });
  if (count > 0) throw problemWith(400, faults, count);
  return valid;
}

function sum(amounts: number[]): number {
  const total = amounts.reduce((subtotal, amount) => subtotal + amount, 0);
  if (total <= MAX_VALUE) return total;
  throw tooMany(MAX_VALUE, { en: 'dong or shares in all', vi: 'đồng hoặc cổ phiếu' });
}

/** The work that takes seconds for a large file, and so runs in a thread of its own. */
export const JOBS = {
  async instruments({ bytes, ...options }: { bytes: Uint8Array } & InstrumentOptions) {
    const { rows, ...reading } = await readInstruments(bytes, options);
    if (rows.length > MAX_INSTRUMENTS) {
      throw tooMany(MAX_INSTRUMENTS, { ...THINGS.symbol, en: 'instruments' });
    }
    return { reading, rows: checked(rows, instrumentChange, reading.columns) };
  },

  async accounts({ bytes, sheet }: { bytes: Uint8Array; sheet?: string }) {
    const { accounts, notes, ...reading } = await readAccounts(bytes, { sheet });
    if (accounts.length > MAX_IMPORTED_ACCOUNTS) {
      throw tooMany(MAX_IMPORTED_ACCOUNTS, { ...THINGS.account, en: 'accounts' });
    }
    const held = accounts.flatMap(({ positions }) => positions.map(({ quantity }) => quantity));
    const cash = sum(accounts.map((account) => account.cash));
    const totals = { cash, positions: held.length, shares: sum(held) };
    return { reading, notes, totals, rows: checked(accounts, accountRequest, reading.columns) };
  },

  /** Each page of rows is JSON, since text crosses to a thread far faster than arrays do. */
  workbook({ pages, ...table }: Omit<ExportTable, 'rows'> & { pages: string[] }) {
    const rows = pages.flatMap((page) => JSON.parse(page) as ExportTable['rows']);
    return writeXlsx({ ...table, rows }) as Promise<Uint8Array>;
  },
};

export type JobName = keyof typeof JOBS;
export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type Outcome<Result> = { result: Result } | Pick<Problem, 'status' | 'faults'>;
