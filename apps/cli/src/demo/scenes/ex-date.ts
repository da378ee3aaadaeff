import { ACCOUNTS, OPENING } from '../catalogue.js';
import type { Scene } from './stage.js';

const [{ account }] = ACCOUNTS;

export const exDate: Scene = async (stage) => {
  const { api } = stage;
  const [{ tradingDay }, calendar] = await Promise.all([api.market(), api.calendar()]);
  const after = (days: number) => calendar.shift(tradingDay, days);
  const actions = await api.all('/v1/corporate-actions');
  const held = actions.filter(
    (it) => OPENING.symbols.includes(it.symbol) && it.status !== 'WITHDRAWN',
  );
  const action =
    held.find((it) => it.exDate === tradingDay) ?? held.find((it) => it.exDate === after(1));
  const symbol = action?.symbol ?? 'PVS';
  if (!action) {
    const body = {
      symbol,
      exDate: after(1),
      cash: { perShare: 700, payDate: after(3) },
      shares: { ratio: '50:1', tradableOn: after(5) },
      note: 'Demo',
    };
    await api.post('/v1/admin/corporate-actions', { body });
  }
  await stage.moveToDay(action?.exDate ?? after(1), '09:20');
  return { account, symbol };
};
