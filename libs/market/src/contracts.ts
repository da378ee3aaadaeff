import type { Calendar } from './calendar.js';
import { addDays, weekdayOf, type Day } from './time.js';
import type { Kind } from './vocabulary.js';

interface Product {
  kind: Kind;
  /** KRX codes use this name for the underlying, and the older codes use the row's key. */
  krx: string;
  /** The last day: a day of the month, or its third Thursday. */
  ends: number | 'THIRD_THURSDAY';
  monthsApart: number;
}

export const PRODUCTS = {
  VN30: { kind: 'INDEX_FUTURE', krx: 'I1', ends: 'THIRD_THURSDAY', monthsApart: 1 },
  VN100: { kind: 'INDEX_FUTURE', krx: 'I2', ends: 'THIRD_THURSDAY', monthsApart: 1 },
  GB05: { kind: 'BOND_FUTURE', krx: 'B5', ends: 15, monthsApart: 3 },
  GB10: { kind: 'BOND_FUTURE', krx: 'BA', ends: 25, monthsApart: 3 },
} as const satisfies Record<string, Product>;

export type Underlying = keyof typeof PRODUCTS;

export interface Expiry {
  year: number;
  month: number;
}

/** A future, or with `secondLeg` a spread between two of its expiries. */
export interface Contract extends Expiry {
  underlying: Underlying;
  secondLeg?: Expiry;
}

const UNDERLYINGS = Object.keys(PRODUCTS) as Underlying[];
const FIRST_YEAR = 2010;
const YEARS = '0123456789ABCDEFGHJKLMNPQRSTVW';
const MONTHS = '123456789ABC';
const THURSDAY = 4;
const KRX_CODE = /^4(?:1(..)(..)000|2(..)(..)(..)S)$/;
const OLDER_CODE = /^(\w+)F(\d\d)(\d\d)$/;
/** Year letters repeat. Contracts are listed at most a year ahead, so most letters mean past years. */
const YEARS_BACK = 20;

function readExpiry(text: string, earliestYear: number): Expiry | null {
  const letter = YEARS.indexOf(text.charAt(0));
  if (letter < 0) return null;
  const cycles = Math.max(0, Math.ceil((earliestYear - FIRST_YEAR - letter) / YEARS.length));
  const year = FIRST_YEAR + letter + cycles * YEARS.length;
  return { year, month: MONTHS.indexOf(text.charAt(1)) + 1 };
}

function readKrxCode(code: string, thisYear: number): Contract | null {
  const match = KRX_CODE.exec(code);
  if (!match) return null;
  const [name, first = '', second] = match.slice(1).filter(Boolean);
  const underlying = UNDERLYINGS.find((it) => PRODUCTS[it].krx === name);
  const expiry = readExpiry(first, thisYear - YEARS_BACK);
  if (!underlying || !expiry) return null;
  if (!second) return { underlying, ...expiry };
  const secondLeg = readExpiry(second, thisYear - YEARS_BACK);
  return secondLeg && { underlying, ...expiry, secondLeg };
}

function readOlderCode(code: string): Contract | null {
  const [, name, year, month] = OLDER_CODE.exec(code) ?? [];
  const underlying = UNDERLYINGS.find((it) => it === name);
  return underlying ? { underlying, year: 2000 + Number(year), month: Number(month) } : null;
}

function exists(contract: Contract): boolean {
  const { underlying, secondLeg } = contract;
  const isListed = ({ year, month }: Expiry) =>
    year >= FIRST_YEAR &&
    month >= 1 &&
    month <= MONTHS.length &&
    month % PRODUCTS[underlying].monthsApart === 0;
  if (!secondLeg) return isListed(contract);
  return isListed(contract) && isListed(secondLeg) && monthOf(secondLeg) > monthOf(contract);
}

/** As `yyyy-mm`. */
export function monthOf({ year, month }: Expiry): string {
  return `${year}-${String(month).padStart(2, '0')}`;
}

/** Reads a KRX or an older code. `today` picks the cycle of 30 years; by default it is the first. */
export function readContractCode(code: string, today?: Day): Contract | null {
  const thisYear = today ? Number(today.slice(0, 4)) : FIRST_YEAR;
  const contract = readKrxCode(code, thisYear) ?? readOlderCode(code);
  return contract && exists(contract) ? contract : null;
}

function krxExpiry({ year, month }: Expiry): string {
  return YEARS.charAt((year - FIRST_YEAR) % YEARS.length) + MONTHS.charAt(month - 1);
}

export function krxCode(contract: Contract): string {
  const { underlying, secondLeg } = contract;
  const body = PRODUCTS[underlying].krx + krxExpiry(contract);
  return secondLeg ? `42${body}${krxExpiry(secondLeg)}S` : `41${body}000`;
}

/** Returns null for a spread, which has only a KRX code. */
export function olderCode(contract: Contract): string | null {
  if (contract.secondLeg) return null;
  return `${contract.underlying}F${monthOf(contract).slice(2).replace('-', '')}`;
}

/** Gives the day that would be the last trading day if there were no holidays or weekends. */
function dueDay(contract: Contract): Day {
  const { ends } = PRODUCTS[contract.underlying];
  if (ends !== 'THIRD_THURSDAY') return `${monthOf(contract)}-${ends}`;
  const earliest = `${monthOf(contract)}-15`;
  return addDays(earliest, (THURSDAY - weekdayOf(earliest) + 7) % 7);
}

export function lastTradingDay(contract: Contract, calendar: Calendar): Day {
  return calendar.onOrBefore(dueDay(contract));
}

/** The symbol must be that of a listed future. */
export function contractOf(symbol: string, today?: Day): Contract {
  const contract = readContractCode(symbol, today);
  if (!contract) throw new Error(`${symbol} is not a contract code`);
  return contract;
}

/** It needs no calendar: no trading day lies between a contract's last day and its due day. */
export function hasExpired(symbol: string, tradingDay: Day): boolean {
  return tradingDay > dueDay(contractOf(symbol, tradingDay));
}
