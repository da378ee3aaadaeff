import { addDays } from '#market';
import { ratio, whole, type Finding } from '../engine/measure.js';
import { TRADING_DAY } from './market.js';
import type { Rig } from './rig.js';
import { medians, millisecondsOf } from './rounds.js';
import { listSymbols } from './seed.js';
import type { Subject } from './subject.js';

const SYMBOLS = 2000;
const ORDERS = 200_000;
const SCALE = 10;
const WEEK_JUMP_MS = 10_000;
/** Linear growth would be exactly `SCALE`; this much more is put down to caches and noise. */
const ALLOWANCE = 1.5;

function jump(lenh: Subject, time: string): Promise<number> {
  const to = `${TRADING_DAY}T${time}:00+07:00`;
  return millisecondsOf(() => lenh.call('POST', '/v1/admin/clock', { to }));
}

/** A day whose orders all enter the closing auction, taken to its end. */
async function closeDay(rig: Rig, symbols: number, orders: number) {
  const lenh = await rig.lenh();
  await listSymbols(lenh, symbols);
  await jump(lenh, '14:30');
  await rig.fillAuction(lenh, symbols, orders);
  const auction = await jump(lenh, '14:45');
  const endOfDay = await jump(lenh, '15:15');
  await lenh.assertReconciled();
  return { lenh, auction, endOfDay };
}

function restart(rig: Rig, first: Subject) {
  let lenh = first;
  return async () => {
    await lenh.stop();
    return millisecondsOf(async () => {
      lenh = rig.track(await lenh.again());
      await lenh.call('POST', '/v1/admin/link/flush');
    });
  };
}

async function weekJump(rig: Rig): Promise<Finding> {
  const lenh = await rig.lenh();
  await listSymbols(lenh, SYMBOLS);
  await rig.fillAuction(lenh, SYMBOLS, SYMBOLS);
  const to = `${addDays(TRADING_DAY, 7)}T15:15:00+07:00`;
  const time = await millisecondsOf(() => lenh.call('POST', '/v1/admin/clock', { to }));
  return {
    name: `A week's jump of the clock with ${whole(SYMBOLS)} instruments and as many orders`,
    figure: `${whole(time)} ms`,
    detail: '',
    target: 'seconds',
    met: time < WEEK_JUMP_MS,
  };
}

export async function closeOfDay(rig: Rig): Promise<Finding[]> {
  const small = await closeDay(rig, SYMBOLS / SCALE, ORDERS / SCALE);
  const large = await closeDay(rig, SYMBOLS, ORDERS);
  const restarts = await medians(
    { small: restart(rig, small.lenh), large: restart(rig, large.lenh) },
    3,
  );
  const compare = (name: string, after: number, before: number, most: number) =>
    ratio(name, after / before, 'at most', most, `${whole(after)} ms against ${whole(before)} ms`);
  const size = `${whole(SYMBOLS)} symbols and ${whole(ORDERS)} orders, against a tenth`;
  return [
    compare(`Closing auctions applied, ${size}`, large.auction, small.auction, SCALE * ALLOWANCE),
    compare(`End of day, ${size}`, large.endOfDay, small.endOfDay, SCALE * ALLOWANCE),
    compare(
      'Restart after that day, against a tenth of its history',
      restarts.large,
      restarts.small,
      ALLOWANCE,
    ),
    await weekJump(rig),
  ];
}
