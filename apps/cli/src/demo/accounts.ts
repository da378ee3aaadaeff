import { ApiError, type DemoApi } from './api.js';
import { BORROWER, CREDIT } from './catalogue.js';

export interface Summary {
  cash: { balance: number };
  futures?: { collateral: number };
  credit?: { loans: number; call: object | null };
  positions: { symbol: string }[];
}

interface Opening {
  cash: number;
  collateral?: number;
  quantity?: number;
  symbols?: readonly string[];
}

export function readAccount(api: DemoApi, account: string): Promise<Summary> {
  return api.call('GET', `/accounts/${account}`);
}

/** Adds only what is missing, so it can be run again. */
export async function openAccount<Details extends { account: string }>(
  api: DemoApi,
  details: Details,
  { cash, collateral, quantity, symbols = [] }: Opening,
): Promise<void> {
  const { account } = details;
  const has = await readAccount(api, account).catch(async (error: unknown) => {
    if (!(error instanceof ApiError && [403, 404].includes(error.status))) throw error;
    await api.call('POST', '/admin/accounts', { ...details, futures: collateral !== undefined });
    return readAccount(api, account);
  });
  const transfer = (what: object) => api.call('POST', `/admin/accounts/${account}/transfers`, what);
  if (has.cash.balance === 0 && !has.credit?.loans) await transfer({ cash });
  if (collateral && has.futures?.collateral === 0) await transfer({ collateral });
  for (const symbol of symbols) {
    const held = has.positions.some((position) => position.symbol === symbol);
    if (!held) await transfer({ symbol, quantity });
  }
}

export function openBorrower(api: DemoApi): Promise<void> {
  return openAccount(api, { ...BORROWER.details, credit: CREDIT }, BORROWER);
}
