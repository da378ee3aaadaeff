import type { Body } from '#client';
import { isRefusal, type DemoApi } from './api.js';
import { BORROWER, CREDIT } from './catalogue.js';

const TRANSFERS = '/v1/admin/accounts/{account}/transfers';

interface Opening {
  cash: number;
  collateral?: number;
  quantity?: number;
  symbols?: readonly string[];
}

/** Adds only what is missing, so it can be run again. */
export async function openAccount(
  api: DemoApi,
  details: Body<'post', '/v1/admin/accounts'>,
  { cash, collateral, quantity, symbols = [] }: Opening,
): Promise<void> {
  const { account } = details;
  const read = () => api.account(account).read();
  const has = await read().catch(async (error: unknown) => {
    if (!isRefusal(error, 403, 404)) throw error;
    const body = { ...details, futures: collateral !== undefined };
    await api.post('/v1/admin/accounts', { body });
    return read();
  });
  const transfer = (body: Body<'post', typeof TRANSFERS>) =>
    api.post(TRANSFERS, { path: { account }, body });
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
