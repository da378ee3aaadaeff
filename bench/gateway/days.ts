import { Calendar, DEFAULT_HOLIDAYS } from '#market';
import { flat } from '../engine/days.js';
import type { Finding } from '../engine/measure.js';
import { SYMBOLS, TRADING_DAY } from './market.js';
import type { Rig } from './rig.js';
import { medians, millisecondsOf } from './rounds.js';
import { listSymbols } from './seed.js';
import type { Subject } from './subject.js';

const DAYS = 10;
const ORDERS_PER_DAY = 20_000;
const HEAP_PROBE = new URL('heap-probe.js', import.meta.url).href;

const calendar = new Calendar(DEFAULT_HOLIDAYS);

/** Trades the same morning day after day, and gives the live heap after each, in megabytes. */
async function trade(rig: Rig, lenh: Subject, days: number): Promise<number[]> {
  const megabytes: number[] = [];
  for (let index = 0; index < days; index += 1) {
    const day = calendar.shift(TRADING_DAY, index);
    if (index > 0) {
      await lenh.call('POST', '/v1/admin/clock', { to: `${day}T08:00:00+07:00` });
      // The load's prices lie around one reference.
      await listSymbols(lenh, SYMBOLS);
      await lenh.call('POST', '/v1/admin/clock', { to: `${day}T09:20:00+07:00` });
    }
    await rig.place(lenh, ORDERS_PER_DAY);
    megabytes.push((await lenh.heapBytes()) / 1e6);
    await lenh.assertReconciled();
  }
  return megabytes;
}

/** From the start of the process until the exchange has answered. */
export function restart(rig: Rig, first: Subject, onStarted?: (lenh: Subject) => void) {
  let lenh = first;
  return async () => {
    await lenh.stop();
    return millisecondsOf(async () => {
      lenh = rig.track(await lenh.again());
      onStarted?.(lenh);
      await lenh.call('POST', '/v1/admin/link/flush');
    });
  };
}

/** The whole program, gateway and exchange, with as many orders live on each day. */
export async function overTenDays(rig: Rig): Promise<Finding[]> {
  const start = () => rig.lenh({ nodeFlags: ['--import', HEAP_PROBE] });
  const [young, old] = [await start(), await start()];
  await trade(rig, young, 2);
  const megabytes = await trade(rig, old, DAYS);
  const reconcile = (lenh: Subject) => () => millisecondsOf(() => lenh.assertReconciled());
  const checks = await medians({ young: reconcile(young), old: reconcile(old) }, { warmUps: 1 });
  const contenders = { young: restart(rig, young), old: restart(rig, old) };
  const restarts = await medians(contenders, { warmUps: 1 });
  return [
    flat("lenh's memory", 'MB', megabytes[1], megabytes.at(-1)),
    flat('A restart', 'ms', restarts.young, restarts.old),
    flat('Reconciliation', 'ms', checks.young, checks.old),
  ];
}
