import { Calendar, DEFAULT_HOLIDAYS, type Day } from '#market';
import { openAccount, openBorrower } from './accounts.js';
import type { DemoApi } from './api.js';
import {
  ACCOUNTS,
  BROKER_EQUITY,
  CLIENT_ACCOUNTS,
  CREDIT,
  INSTRUMENTS,
  MARGIN_LIST,
  OPENING,
} from './catalogue.js';
import { advertise } from './other-broker.js';
import { Traders } from './traders.js';

/** Each step adds only what is missing, so a seeding that was cut short is simply run again. */
export async function seed(api: DemoApi): Promise<{ client: string; staff: string }> {
  await api.flush();
  if ((await api.list('/instruments')).length === 0) {
    await api.call('POST', '/admin/instruments', INSTRUMENTS);
  }
  await Promise.all([
    ...ACCOUNTS.map((details) => openAccount(api, details, OPENING)),
    openBorrower(api),
  ]);
  const { tradingDay } = await api.market();
  await Promise.all([
    announceDividend(api, tradingDay),
    offerCredit(api),
    armStop(api, tradingDay),
  ]);
  const traders = new Traders(api);
  await traders.beginDay(tradingDay);
  await traders.quoteAll();
  await advertise(api);
  await api.flush();
  return {
    client: await issueKey(api, { role: 'CLIENT', name: 'Demo client', accounts: CLIENT_ACCOUNTS }),
    staff: await issueKey(api, { role: 'STAFF', name: 'Demo staff' }),
  };
}

async function offerCredit(api: DemoApi): Promise<void> {
  await api.call('PUT', '/admin/margin-list', MARGIN_LIST);
  await api.call('PATCH', '/admin/settings', { brokerEquity: BROKER_EQUITY });
  await api.call('PATCH', `/admin/accounts/${ACCOUNTS[0].account}`, { credit: CREDIT });
}

/** Further down than the simulated traders go, so it stays armed until the user moves the price. */
async function armStop(api: DemoApi, today: Day): Promise<void> {
  const path = `/accounts/${ACCOUNTS[0].account}/conditional-orders`;
  if ((await api.list(path)).length > 0) return;
  const until = new Calendar(DEFAULT_HOLIDAYS).shift(today, 10);
  const stop = { kind: 'STOP', stopPrice: 95_000, when: '<=', type: 'MTL', until };
  await api.call('POST', path, { ...stop, symbol: 'FPT', side: 'SELL', quantity: 1000 });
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
