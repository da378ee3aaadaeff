import { Calendar, DEFAULT_HOLIDAYS, type Day } from '#market';
import { ApiError, type DemoApi } from './api.js';
import { ACCOUNTS, INSTRUMENTS, OPENING } from './catalogue.js';
import { advertise } from './other-broker.js';
import { Traders } from './traders.js';

interface Summary {
  cash: { balance: number };
  futures?: { collateral: number };
  positions: { symbol: string }[];
}

/** Each step adds only what is missing, so a seeding that was cut short is simply run again. */
export async function seed(api: DemoApi): Promise<{ client: string; staff: string }> {
  await api.flush();
  if ((await api.list('/instruments')).length === 0) {
    await api.call('POST', '/admin/instruments', INSTRUMENTS);
  }
  await Promise.all(ACCOUNTS.map((details) => openAccount(api, details)));
  const { tradingDay } = await api.market();
  await announceDividend(api, tradingDay);
  const traders = new Traders(api);
  await traders.beginDay(tradingDay);
  await traders.quoteAll();
  await advertise(api);
  await api.flush();
  const accounts = ACCOUNTS.map(({ account }) => account);
  return {
    client: await issueKey(api, { role: 'CLIENT', name: 'Demo client', accounts }),
    staff: await issueKey(api, { role: 'STAFF', name: 'Demo staff' }),
  };
}

async function openAccount(api: DemoApi, details: (typeof ACCOUNTS)[number]): Promise<void> {
  const { account } = details;
  const read = () => api.call<Summary>('GET', `/accounts/${account}`);
  const { cash, futures, positions } = await read().catch(async (error: unknown) => {
    if (!(error instanceof ApiError && [403, 404].includes(error.status))) throw error;
    await api.call('POST', '/admin/accounts', { ...details, futures: true });
    return read();
  });
  const transfer = (what: object) => api.call('POST', `/admin/accounts/${account}/transfers`, what);
  if (cash.balance === 0) await transfer({ cash: OPENING.cash });
  if (futures?.collateral === 0) await transfer({ collateral: OPENING.collateral });
  for (const symbol of OPENING.symbols) {
    const held = positions.some((position) => position.symbol === symbol);
    if (!held) await transfer({ symbol, quantity: OPENING.quantity });
  }
}

/** Made-up terms, on a share that every account holds. */
async function announceDividend(api: DemoApi, today: Day): Promise<void> {
  if ((await api.list('/admin/corporate-actions')).length > 0) return;
  const calendar = new Calendar(DEFAULT_HOLIDAYS);
  const after = (days: number) => calendar.shift(today, days);
  await api.call('POST', '/admin/corporate-actions', {
    symbol: 'VNM',
    exDate: after(1),
    cash: { perShare: 1500, payDate: after(3) },
    shares: { ratio: '100:10', tradableOn: after(5) },
    rights: { ratio: '20:1', price: 50_000, until: after(3), tradableOn: after(5) },
    note: 'Demo',
  });
}

async function issueKey(api: DemoApi, request: object): Promise<string> {
  return (await api.call<{ key: string }>('POST', '/admin/keys', request)).key;
}
