import { addDays } from '#market';
import { whole, type Finding } from '../engine/measure.js';
import { admitBystander, beside } from './bystander.js';
import { REFERENCE, symbolName, TRADING_DAY } from './market.js';
import type { Rig } from './rig.js';
import { listSymbols } from './seed.js';

const HOLDERS = 200_000;
const SYMBOL = symbolName(0);
/** 148 shares at 1,000 dong, less 5%. */
const NET = 140_600;

/** It writes no ledger for the shares, so the database does not reconcile. */
function openHolders(count: number): string {
  return `
    SET session_replication_role = replica;
    WITH opened AS (
      INSERT INTO accounts (account, name, holder, fee_ppm, street, suspended, cash, held, unreleased,
                            incoming, open_orders, day_value, last_event)
      SELECT '001F' || lpad(n::text, 6, '0'), 'A holder', 'INDIVIDUAL', 0, false, false, 0, 0, 0, 0, 0, 0, 0
      FROM generate_series(0, ${count - 1}) n RETURNING account)
    INSERT INTO positions (account, symbol, quantity, held, unreleased, incoming, average_cost, unsettled)
    SELECT account, '${SYMBOL}', 148, 0, 0, 0, ${REFERENCE}, '[]' FROM opened;
    ANALYZE accounts, positions`;
}

/** A dividend in cash and shares is granted on the eve of its ex-date, and paid the next morning. */
export async function withManyHolders(rig: Rig, holders = HOLDERS): Promise<Finding[]> {
  const template = await rig.template(async (lenh) => {
    await listSymbols(lenh, 1);
    await admitBystander(lenh);
  });
  await rig.sql(openHolders(holders), template);
  const lenh = await rig.lenhOn(template);
  const exDate = addDays(TRADING_DAY, 1);
  await lenh.call('POST', '/v1/admin/corporate-actions', {
    symbol: SYMBOL,
    exDate,
    cash: { perShare: 1000, payDate: exDate },
    shares: { ratio: '100:20', tradableOn: exDate },
  });
  await lenh.jump(TRADING_DAY, '15:14');
  const subject = `A dividend for ${whole(holders)} holders`;
  const granting = await beside(lenh, `${subject} is granted`, lenh.jump(TRADING_DAY, '15:15'));
  await lenh.jump(exDate, '08:44');
  const paying = await beside(lenh, `${subject} is paid`, lenh.jump(exDate, '08:45'));
  const last = `/v1/accounts/001F${String(holders - 1).padStart(6, '0')}`;
  const { cash } = await lenh.call<{ cash: { balance: number } }>('GET', last);
  if (cash.balance !== NET) throw new Error(`The last holder has ${cash.balance}, not ${NET}`);
  return [granting, paying];
}
