import { isDeepStrictEqual } from 'node:util';
import { OrderBook, Side, type IProcessOrder, type LimitOrderOptions } from 'nodejs-order-book';
import type { CommandBatch, Report } from '#link/protocol';
import { Flow, oneBook, run } from './flow.js';
import { collectGarbage, cpuTime, median, ratio, times, whole, type Finding } from './measure.js';

const WARM_UPS = 2;
const ROUNDS = 5;

/** A limit order, or the id to cancel. */
type RivalCommand = LimitOrderOptions | string;

/** The trades of a run, as taker, maker, price and quantity one after another. */
type Tape = number[];

function translate(batches: CommandBatch[]): RivalCommand[] {
  return batches
    .flatMap(({ commands }) => commands)
    .map((command) => {
      if (command.do === 'CANCEL') return String(command.id);
      if (command.do !== 'PLACE') throw new Error(`nodejs-order-book has no ${command.do}`);
      const side = command.side === 'BUY' ? Side.BUY : Side.SELL;
      return { id: String(command.id), side, size: command.quantity, price: command.price ?? 0 };
    });
}

/** It lists the makers that are done, then one that is partly filled, with the taker among them. */
function noteRivalTrades(tape: Tape, taker: string, result: IProcessOrder): void {
  if (result.err) throw new Error(`nodejs-order-book refused an order: ${result.err.message}`);
  for (const maker of result.done) {
    if (maker.id === taker || !('price' in maker)) continue;
    tape.push(Number(taker), Number(maker.id), maker.price, maker.size);
  }
  const { partial, partialQuantityProcessed } = result;
  if (partial && partial.id !== taker) {
    tape.push(Number(taker), Number(partial.id), partial.price, partialQuantityProcessed);
  }
}

function runRival(book: OrderBook, commands: RivalCommand[], tape: Tape): void {
  for (const command of commands) {
    if (typeof command === 'string') book.cancel(command);
    else noteRivalTrades(tape, command.id, book.limit(command));
  }
}

function noteTrades(tape: Tape, reports: Report[]): void {
  for (const report of reports) {
    if (report.is !== 'TRADE') continue;
    const { buy, sell, price, quantity } = report;
    tape.push(Math.max(buy.id, sell.id), Math.min(buy.id, sell.id), price, quantity);
  }
}

/** Both books take the same commands in turns. The first rounds only warm them up. */
export function besideRival(depth: number, commands: number, target: number): Finding {
  const flow = new Flow(depth);
  const [exchange, rival] = [oneBook(), new OrderBook()];
  const filling = flow.fill();
  run(exchange, filling);
  runRival(rival, translate(filling), []);

  const scripts = times(WARM_UPS + ROUNDS, () => flow.trade(commands));
  const translations = scripts.map(translate);
  collectGarbage();
  const rounds = scripts
    .map((batches, round) => {
      const translated = translations[round] ?? [];
      const [ourTape, theirTape]: [Tape, Tape] = [[], []];
      const ours = cpuTime(() => run(exchange, batches, (reports) => noteTrades(ourTape, reports)));
      const theirs = cpuTime(() => runRival(rival, translated, theirTape));
      if (ourTape.length === 0 || !isDeepStrictEqual(ourTape, theirTape)) {
        throw new Error(`The two books traded differently at a depth of ${depth}`);
      }
      return { ours, theirs };
    })
    .slice(WARM_UPS);

  const rate = (side: 'ours' | 'theirs') =>
    whole((commands * 1000) / median(rounds.map((round) => round[side])));
  return ratio(
    `Rate beside nodejs-order-book, ${whole(depth)} resting`,
    median(rounds.map(({ ours, theirs }) => theirs / ours)),
    'at least',
    target,
    `${rate('ours')} and ${rate('theirs')} commands/s, the same trades`,
  );
}
