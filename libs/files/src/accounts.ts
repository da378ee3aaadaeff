import {
  ACCOUNT_LAYOUT,
  balanceReader,
  feeReader,
  readAccountNumber,
  readHolder,
  readTaxCode,
  type AccountField,
} from './account-cells.js';
import { ACCOUNT, CELL } from './causes.js';
import { optional, readSymbol, readText } from './cells.js';
import { openTable, type OpenOptions } from './open.js';
import type { Reading, Row, Table } from './table.js';

/** The body of `POST /v1/admin/accounts`. */
export interface AccountRecord {
  account: string;
  name: string;
  holder: 'INDIVIDUAL' | 'INSTITUTION';
  taxCode?: string;
  feePpm?: number;
}

export interface OpeningAccount {
  /** The account's first row. */
  row: number;
  record: AccountRecord;
  cash: number;
  positions: { row: number; symbol: string; quantity: number }[];
}

export const NOTES = [
  'LEADING_ZERO_RESTORED',
  'CASH_COUNTED_ONCE',
  'ACCOUNT_FROM_ROW_ABOVE',
] as const;

/** Something that the reader took to be meant, for the sender to check. */
export interface Note {
  row: number;
  note: (typeof NOTES)[number];
}

export interface AccountsFile extends Reading<AccountField> {
  accounts: OpeningAccount[];
  notes: Note[];
}

const DETAILS = ['name', 'holder', 'taxCode', 'feePpm', 'cash'] as const;
type Detail = (typeof DETAILS)[number];
type Details = Partial<Omit<AccountRecord, 'account'> & { cash: number }>;

/** An account as its rows so far give it, with the row that gave each detail. */
interface Draft {
  row: number;
  details: Details;
  givenOn: Partial<Record<Detail, number>>;
  positions: Map<string, OpeningAccount['positions'][number]>;
}

class AccountsReader {
  readonly notes: Note[] = [];
  private readonly drafts = new Map<string, Draft>();
  private readonly readFee;
  private readonly readCash;
  private readonly readQuantity;
  private above: { row: number; account: string | undefined } | undefined;

  constructor(private readonly table: Table<AccountField>) {
    this.readFee = feeReader(table);
    this.readCash = balanceReader(table, 'cash');
    this.readQuantity = balanceReader(table, 'quantity');
  }

  add(row: Row): void {
    const account = this.accountOf(row);
    this.above = { row: row.number, account };
    const known = account === undefined ? undefined : this.drafts.get(account);
    const draft = known ?? { row: row.number, details: {}, givenOn: {}, positions: new Map() };
    // A row with a bad account number is still read, for the sake of its other problems.
    if (account !== undefined) this.drafts.set(account, draft);
    this.merge(row, draft, this.detailsOf(row, account !== undefined && !known));
    this.addPosition(row, draft);
  }

  accounts(): OpeningAccount[] {
    return [...this.drafts].flatMap(([account, { row, details, positions }]) => {
      const { name, holder, cash = 0, ...rest } = details;
      if (name === undefined || holder === undefined) return [];
      const record = { account, name, holder, ...rest };
      return [{ row, record, cash, positions: [...positions.values()] }];
    });
  }

  /** Merged cells leave an account's number and details on the first of its rows only. */
  private accountOf(row: Row): string | undefined {
    const empty = (field: AccountField) => this.table.text(row, field) === '';
    const onlyPosition = empty('account') && DETAILS.every(empty) && !empty('symbol');
    if (onlyPosition && this.above?.row === row.number - 1) {
      this.notes.push({ row: row.number, note: 'ACCOUNT_FROM_ROW_ABOVE' });
      return this.above.account;
    }
    return this.table.require(row, 'account', readAccountNumber);
  }

  private detailsOf(row: Row, first: boolean): Details {
    const { table } = this;
    const read = first ? table.require.bind(table) : table.read.bind(table);
    const name = read(row, 'name', readText);
    const holder = read(row, 'holder', readHolder);
    const tax = table.read(row, 'taxCode', readTaxCode);
    if (tax?.restored) this.notes.push({ row: row.number, note: 'LEADING_ZERO_RESTORED' });
    const feePpm = table.read(row, 'feePpm', this.readFee);
    const cash = table.read(row, 'cash', this.readCash) || undefined;
    return { name, holder, taxCode: tax?.code, feePpm, cash };
  }

  /** Later rows may repeat a detail, as a report with a row for each holding does, or omit it. */
  private merge(row: Row, draft: Draft, details: Details): void {
    for (const field of DETAILS) {
      const value = details[field];
      const givenOn = draft.givenOn[field];
      if (value === undefined) continue;
      if (givenOn === undefined) {
        Object.assign(draft.details, { [field]: value });
        draft.givenOn[field] = row.number;
      } else if (draft.details[field] !== value) {
        this.table.refuse(row, field, ACCOUNT.detailDiffers(field, givenOn));
      } else if (field === 'cash') {
        this.notes.push({ row: row.number, note: 'CASH_COUNTED_ONCE' });
      }
    }
  }

  private addPosition(row: Row, draft: Draft): void {
    const { table } = this;
    const before = table.problems.count;
    const symbol = table.read(row, 'symbol', optional(readSymbol));
    const quantity = symbol
      ? table.require(row, 'quantity', this.readQuantity)
      : table.read(row, 'quantity', this.readQuantity);
    if (!quantity || table.problems.count > before) return;
    if (!symbol) return table.refuse(row, 'symbol', CELL.required('symbol'));
    const earlier = draft.positions.get(symbol);
    if (earlier) return table.refuse(row, 'symbol', ACCOUNT.positionTwice(symbol, earlier.row));
    draft.positions.set(symbol, { row: row.number, symbol, quantity });
  }
}

/** Reads accounts with their opening cash and shares, or throws a `FileRefusal`. */
export async function readAccounts(
  bytes: Uint8Array,
  options: OpenOptions = {},
): Promise<AccountsFile> {
  const table = await openTable(bytes, ACCOUNT_LAYOUT, options);
  table.requireColumn('name', 'name, Họ tên');
  table.requireColumn('holder', 'holder, Loại khách hàng');
  if (table.has('symbol')) table.requireColumn('quantity', 'quantity, Số lượng');
  if (table.has('quantity')) table.requireColumn('symbol', 'symbol, Mã CK');
  table.problems.refuseIfAny();

  const reader = new AccountsReader(table);
  for (const row of table.rows()) reader.add(row);
  return { ...table.finish(), accounts: reader.accounts(), notes: reader.notes };
}
