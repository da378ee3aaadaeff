import { addDays } from '#market';
import { median, ratio, whole, type Finding } from '../engine/measure.js';
import { TRADING_DAY } from './market.js';
import type { Rig } from './rig.js';
import { SHORT_ROUNDS } from './rounds.js';
import { listSymbols } from './seed.js';

const SYMBOLS = 2000;
const ORDERS = 200_000;
const SCALE = 10;
const WEEK_JUMP_MS = 10_000;
/** Linear growth would be exactly `SCALE`; this much more is put down to caches and noise. */
const ALLOWANCE = 1.5;

/** In milliseconds. */
interface Close {
  auction: number;
  endOfDay: number;
}

/** A day whose orders all enter the closing auction, taken to its end. */
async function closeDay(rig: Rig, symbols: number, orders: number): Promise<Close> {
  const lenh = await rig.lenh();
  await listSymbols(lenh, symbols);
  await lenh.jump(TRADING_DAY, '14:30');
  await rig.place(lenh, orders, { auctionSymbols: symbols });
  const auction = await lenh.jump(TRADING_DAY, '14:45');
  const endOfDay = await lenh.jump(TRADING_DAY, '15:15');
  await lenh.assertReconciled();
  await lenh.stop();
  return { auction, endOfDay };
}

async function weekJump(rig: Rig): Promise<number> {
  const lenh = await rig.lenh();
  await listSymbols(lenh, SYMBOLS);
  await rig.place(lenh, SYMBOLS, { auctionSymbols: SYMBOLS });
  const time = await lenh.jump(addDays(TRADING_DAY, 7), '15:15');
  await lenh.stop();
  return time;
}

export async function closeOfDay(rig: Rig): Promise<Finding[]> {
  const small: Close[] = [];
  const large: Close[] = [];
  const jumps: number[] = [];
  for (let round = 0; round < SHORT_ROUNDS; round += 1) {
    small.push(await closeDay(rig, SYMBOLS / SCALE, ORDERS / SCALE));
    large.push(await closeDay(rig, SYMBOLS, ORDERS));
    jumps.push(await weekJump(rig));
  }
  const compare = (name: string, step: keyof Close) => {
    const before = median(small.map((close) => close[step]));
    const after = median(large.map((close) => close[step]));
    const title = `${name}, ${whole(SYMBOLS)} symbols and ${whole(ORDERS)} orders, against a tenth`;
    const detail = `${whole(after)} ms against ${whole(before)} ms`;
    return ratio(title, after / before, 'at most', SCALE * ALLOWANCE, detail);
  };
  return [
    compare('Closing auctions applied', 'auction'),
    compare('End of day', 'endOfDay'),
    {
      name: `A week's jump of the clock with ${whole(SYMBOLS)} instruments and as many orders`,
      figure: `${whole(median(jumps))} ms`,
      detail: '',
      target: 'seconds',
      met: median(jumps) < WEEK_JUMP_MS,
    },
  ];
}
