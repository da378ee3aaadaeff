import { openBorrower } from '../accounts.js';
import type { DemoApi } from '../api.js';
import { BORROWER, TRADERS } from '../catalogue.js';
import { SceneRefused, type Scene } from './stage.js';

const { symbol } = BORROWER;
const { account } = BORROWER.details;
/** The broker tries valuing the holding at each of these fractions of the market price. */
const CUTS = [0.66, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1];
const BID_QUANTITY = 50_000;

async function valueAt(api: DemoApi, maxPrice: number | null, dryRun = false) {
  const others = (await api.all('/v1/margin-list')).filter((it) => it.symbol !== symbol);
  const body = [...others, { symbol, loanPpm: 500_000, maxPrice }];
  return api.put('/v1/admin/margin-list', { query: { dryRun }, body });
}

async function buyAllItCan(api: DemoApi, price: number): Promise<void> {
  const input = { path: { account }, query: { symbol, price, margin: true } };
  const { maxBuy } = await api.get('/v1/accounts/{account}/buying-power', input);
  const quantity = maxBuy - (maxBuy % 100);
  if (quantity === 0) return;
  const terms = { symbol, type: 'LO', quantity, price } as const;
  await api.account(account).place({ ...terms, side: 'BUY', margin: true });
  await api.flush();
  await api.street({ ...terms, side: 'SELL', account: TRADERS.SELL.domestic });
  await api.flush();
}

/** In an empty book the forced sale would rest, and fill at the floor, which does not cure the call. */
async function bid(api: DemoApi): Promise<void> {
  const { reference: price } = await api.listing(symbol);
  await api.street({ symbol, side: 'BUY', type: 'LO', quantity: BID_QUANTITY, price });
}

/** No single day's fall is enough for a call, so the broker lowers its valuation of the share. */
export const marginCall: Scene = async (stage) => {
  const { api } = stage;
  await openBorrower(api);
  if ((await api.account(account).read()).credit?.call) return { account, symbol };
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
