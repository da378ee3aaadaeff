import { EXCHANGE_PCA_LOCK_MINUTES, MINUTE } from '#market';
import { ACCOUNTS, ADVERTISER, REGULARS } from '../catalogue.js';
import { leaveOrder, liveOrders } from '../regulars.js';
import type { Scene } from './stage.js';

const [{ account }] = ACCOUNTS;

export const pcaLock: Scene = async (stage) => {
  const symbol = 'HVN';
  const until = await stage.reach(symbol, 'PCA', MINUTE);
  const live = await liveOrders(stage.api, account);
  if (!live.some((it) => it.symbol === symbol)) await leaveOrder(stage.api, account, symbol, 'BUY');
  await stage.moveTo(until - EXCHANGE_PCA_LOCK_MINUTES * MINUTE);
  return { account, symbol };
};

export const putThrough: Scene = async (stage) => {
  const { api } = stage;
  const open = await api.all('/v1/accounts/{account}/put-throughs', {
    path: { account },
    query: { status: ['OPEN'] },
  });
  const offered = open.find(({ initiator }) => !initiator);
  if (offered) return { account, symbol: offered.symbol };
  const symbol = 'HPG';
  await stage.reach(symbol, 'CONTINUOUS');
  const { reference: price } = await api.listing(symbol);
  const terms = { symbol, side: 'SELL', quantity: 20_000, price: price ?? 0 } as const;
  const body = { ...terms, account: ADVERTISER, counterparty: account };
  await api.post('/v1/admin/street/put-throughs', { body });
  return { account, symbol };
};

export const releases: Scene = async (stage) => {
  const { api } = stage;
  const symbol = 'SHS';
  const [first, second] = REGULARS;
  const waiting = await api.all('/v1/staff/unreleased');
  const asking = waiting.find(({ requestedAt }) => requestedAt);
  if (asking) return { account: asking.account, symbol: asking.symbol };
  await stage.regulars.open();
  await stage.reach('HPG', 'CONTINUOUS', 0);
  for (const client of [...REGULARS, ACCOUNTS[0]]) {
    await leaveOrder(api, client.account, symbol, 'BUY');
    await leaveOrder(api, client.account, 'HPG', 'SELL');
  }
  await stage.moveTo(await stage.today('14:45'));
  for (const client of [first, second]) await api.account(client.account).requestRelease();
  return { account: first.account, symbol };
};
