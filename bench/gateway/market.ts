export const ACCOUNTS = 1000;
export const SYMBOLS = 200;
export const SYMBOLS_PER_ACCOUNT = 5;
export const REFERENCE = 25_000;
export const TICK = 50;
export const OPS_KEY = 'ops-key-for-the-benchmark';
export const TRADING_DAY = '2026-12-21';

export function accountName(index: number): string {
  return `001C${String(index).padStart(6, '0')}`;
}

export function symbolName(index: number): string {
  return `S${String(index).padStart(4, '0')}`;
}

/** Each account trades a few symbols, and each symbol is traded by many accounts. */
export function symbolOf(account: number, choice: number): number {
  return (account * 7 + choice * 41) % SYMBOLS;
}
