import type { Command } from '#link/protocol';
import { Calendar, DEFAULT_HOLIDAYS, type Day, type Listing, type OrderTerms } from '#market';
import { Exchange, type Snapshot } from '#matching';
import {
  accountNumber,
  delivered,
  FIRST_DAY,
  instant,
  openExchange,
  order,
  REFERENCE,
  seeded,
  stock,
  TICK,
} from './market.js';
import {
  collectGarbage,
  cpuTime,
  heapBytes,
  median,
  ratio,
  times,
  whole,
  type Finding,
} from './measure.js';

const ROUNDS = 5;
const SYMBOLS = 2000;
const ORDERS_PER_SYMBOL = 100;
/** Ten times the size may cost this many times as much and still count as linear. */
const LINEAR = 15;
const FLAT = 1.25;
const calendar = new Calendar(DEFAULT_HOLIDAYS);

function stocks(count: number): Listing[] {
  return times(count, (index) => stock(`S${index}`));
}

/** Orders either side of the reference, of which about half will trade. Some are ATC if allowed. */
function crowd(listings: Listing[], count: number, day: Day, firstId: number, atc: boolean) {
  const below = seeded();
  return times(count, (index): Command => {
    const unpriced = atc && below(5) === 0;
    const terms: OrderTerms = {
      side: below(2) === 0 ? 'BUY' : 'SELL',
      type: unpriced ? 'ATC' : 'LO',
      quantity: 100 * (1 + below(10)),
      price: unpriced ? null : REFERENCE + (below(21) - 10) * TICK,
    };
    const symbol = listings[index % listings.length]?.symbol ?? '';
    return order(firstId + index, accountNumber(firstId + index), symbol, terms, day);
  });
}

/** The time that it takes to bring exchanges to an instant, boards included. */
function timeToReach(exchanges: Exchange[], at: number): number {
  collectGarbage();
  return cpuTime(() => exchanges.map((each) => each.apply({ at, commands: [{ do: 'TICK' }] })));
}

/**
 * The small case is timed ten at once. Alone it would be over so soon that the compiler's and the
 * collector's fixed costs would swell it, and flatter the ratio. Both cases keep their reports to
 * the end, so that the collector has as much to move in each. The first round is a warm-up.
 */
function scaling(name: string, prepare: (size: number) => Exchange, size: number, at: number) {
  const tenths = () => times(10, () => prepare(size / 10));
  const rounds = times(ROUNDS + 1, () => ({
    small: timeToReach(tenths(), at) / 10,
    large: timeToReach([prepare(size)], at),
  })).slice(1);
  const large = median(rounds.map((round) => round.large));
  const small = median(rounds.map((round) => round.small));
  const detail = `${large.toFixed(1)} and ${small.toFixed(1)} ms`;
  return ratio(name, large / small, 'at most', LINEAR, detail);
}

function closingBooks(symbols: number): Exchange {
  const listings = stocks(symbols);
  const at = instant('14:30');
  const exchange = openExchange(listings, at);
  exchange.apply(delivered(at, crowd(listings, symbols * ORDERS_PER_SYMBOL, FIRST_DAY, 1, true)));
  return exchange;
}

export function closingAuctions(): Finding {
  const name = 'Closing auctions and end of day, 2,000 symbols and 200,000 orders over a tenth';
  return scaling(name, closingBooks, SYMBOLS, instant('15:15'));
}

function bondBook(orders: number): Exchange {
  const bond: Listing = {
    ...stock('BOND'),
    venue: 'HNX',
    kind: 'BOND',
    ceiling: null,
    floor: null,
  };
  const at = instant('14:30');
  const exchange = openExchange([bond], at);
  const commands = times(orders, (index) => {
    const side = index % 2 === 0 ? 'BUY' : 'SELL';
    const price = 1 + 1000 * (side === 'BUY' ? index : orders - index);
    return order(index + 1, accountNumber(index), 'BOND', { side, type: 'LO', quantity: 5, price });
  });
  exchange.apply(delivered(at, commands));
  return exchange;
}

export function wideAuction(): Finding {
  const name = 'One auction, 100,000 orders at as many prices over a tenth';
  return scaling(name, bondBook, 100_000, instant('14:45'));
}

export function weekJump(): Finding {
  const jump = () => {
    const exchange = openExchange(stocks(SYMBOLS), instant('09:00'));
    return timeToReach([exchange], instant('09:00', calendar.shift(FIRST_DAY, 5)));
  };
  const cost = median(times(ROUNDS, jump));
  const name = 'A jump of one week, 2,000 symbols';
  return { name, figure: `${whole(cost)} ms`, detail: '', target: 'under 1 s', met: cost < 1000 };
}

/** The mean of several, since one alone is as long as a pause of the collector. */
function timeToRestore(snapshot: string): number {
  const count = 10;
  const restore = () => Exchange.restore(JSON.parse(snapshot) as Snapshot).tradingDay;
  return cpuTime(() => times(count, restore)) / count;
}

/** Trades the same morning ten days running, and looks at each noon: the same orders are live. */
export function tenDays(): Finding[] {
  const listings = stocks(SYMBOLS / 10);
  const ordersPerDay = 50_000;
  const before = heapBytes();
  const exchange = openExchange(listings, instant('09:00'));
  const trade = (index: number) => {
    const day = calendar.shift(FIRST_DAY, index);
    const commands = crowd(listings, ordersPerDay, day, 1 + index * ordersPerDay, false);
    exchange.apply(delivered(instant('10:00', day), commands));
    exchange.publishBoards();
  };
  const snapshots: string[] = [];
  const megabytes = times(10, (index) => {
    trade(index);
    const held = snapshots.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
    const used = (heapBytes() - before - held) / 1e6;
    if (index === 1 || index === 9) snapshots.push(JSON.stringify(exchange.snapshot()));
    return used;
  });
  const rounds = times(ROUNDS + 1, () => snapshots.map(timeToRestore)).slice(1);
  const restarts = snapshots.map((_, at) => median(rounds.map((round) => round[at] ?? NaN)));
  return [
    flat('Memory', 'MB', megabytes[1], megabytes[9]),
    flat('Restoring a snapshot', 'ms', restarts[0], restarts[1]),
  ];
}

export function flat(name: string, unit: string, second = NaN, tenth = NaN): Finding {
  const detail = `${tenth.toFixed(1)} and ${second.toFixed(1)} ${unit}`;
  return ratio(`${name}, tenth day over second`, tenth / second, 'at most', FLAT, detail);
}
