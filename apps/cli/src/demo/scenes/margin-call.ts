import { openBorrower, readAccount } from '../accounts.js';
import type { DemoApi } from '../api.js';
import { BORROWER, TRADERS } from '../catalogue.js';
import { SceneRefused, type Scene } from './stage.js';

interface Preview {
  called: { account: string; call: { forcedSale: string | null } }[];
}

const { symbol } = BORROWER;
const { account } = BORROWER.details;
/** The shares of the market price at which the broker might value the holding. */
const CUTS = [0.66, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1];
const BID_QUANTITY = 50_000;

async function valueAt(api: DemoApi, maxPrice: number | null, dryRun = false): Promise<Preview> {
  const others = (await api.list<{ symbol: string }>('/margin-list')).filter(
    (it) => it.symbol !== symbol,
  );
  const list = [...others, { symbol, loanPpm: 500_000, maxPrice }];
  return api.call('PUT', `/admin/margin-list?dryRun=${dryRun}`, list);
}

async function buyAllItCan(api: DemoApi, price: number): Promise<void> {
  const query = `symbol=${symbol}&price=${price}&margin=true`;
  const { maxBuy } = await api.call<{ maxBuy: number }>(
    'GET',
    `/accounts/${account}/buying-power?${query}`,
  );
  const quantity = maxBuy - (maxBuy % 100);
  if (quantity === 0) return;
  const terms = { symbol, type: 'LO', quantity, price };
  await api.call('POST', `/accounts/${account}/orders`, { ...terms, side: 'BUY', margin: true });
  await api.flush();
  await api.call('POST', '/admin/street/orders', {
    ...terms,
    side: 'SELL',
    account: TRADERS.SELL.domestic,
  });
  await api.flush();
}

/** In an empty book the forced sale would rest, and fill at the floor, which does not cure the call. */
async function bid(api: DemoApi): Promise<void> {
  const { reference: price } = await api.listing(symbol);
  const order = { symbol, side: 'BUY', type: 'LO', quantity: BID_QUANTITY, price };
  await api.call('POST', '/admin/street/orders', order);
}

/** No single day's fall is enough for a call, so the broker lowers its valuation of the share. */
export const marginCall: Scene = async (stage) => {
  const { api } = stage;
  await openBorrower(api);
  if ((await readAccount(api, account)).credit?.call) return { account, symbol };
  await stage.reach(symbol, 'CONTINUOUS', 0);
  await valueAt(api, null);
  const { asks } = await api.board(symbol);
  const price = asks[0]?.price ?? (await api.listing(symbol)).reference ?? 0;
  await buyAllItCan(api, price);
  for (const cut of CUTS) {
    const maxPrice = Math.round((price * cut) / 100) * 100;
    const { called } = await valueAt(api, maxPrice, true);
    if (!called.some((it) => it.account === account && it.call.forcedSale)) continue;
    await valueAt(api, maxPrice);
    const [{ tradingDay }, calendar] = await Promise.all([api.market(), api.calendar()]);
    // Staff can sell the shares only once they have settled.
    await stage.moveToDay(calendar.shift(tradingDay, 2), '13:00');
    await bid(api);
    return { account, symbol };
  }
  throw new SceneRefused({
    en: `${account} has too many other assets to be called.`,
    vi: `${account} có quá nhiều tài sản khác nên không bị gọi ký quỹ.`,
  });
};
