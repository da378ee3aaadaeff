import { Exchange } from '#matching';
import { accountOf, DAY, instant, line, listing } from './harness.js';
import { randomDays } from './random-days.js';

const TICK = { do: 'TICK' };
const pace = (orders, symbols?) => ({ do: 'PACE', orders, symbols });

/** Three symbols, each with a buy and a sell that cross in the opening auction. */
function beforeTheOpening() {
  const exchange = new Exchange(0);
  let id = 0;
  const commands = ['AAA', 'BBB', 'CCC'].flatMap((symbol) => [
    { do: 'LIST', listing: listing({ symbol }) },
    ...['BUY', 'SELL'].map((side) => order(++id, symbol, side)),
  ]);
  exchange.apply({ at: instant('09:05'), commands });
  exchange.publishBoards();
  return (...paced) => exchange.apply({ at: instant('09:15'), commands: paced });
}

function order(id, symbol, side) {
  const terms = { symbol, side, type: 'LO', quantity: 100, price: 25_000 };
  return { do: 'PLACE', id, account: accountOf(id), day: DAY, channel: 'ONLINE', ...terms };
}

const traded = (reports) => reports.filter(({ is }) => is === 'TRADE').map(({ symbol }) => symbol);
const timeIn = (reports) => reports.find(({ is }) => is === 'TIME').at;

test('an auction is uncrossed a symbol at a time, and the time is reported only after the last', () => {
  const send = beforeTheOpening();
  const first = send(pace(1), TICK);
  expect([traded(first), timeIn(first)]).toEqual([['AAA'], instant('09:15') - 1]);
  expect(traded(send(pace(0, ['CCC'])))).toEqual(['CCC']);
  const last = send(pace(1), TICK);
  expect([traded(last), timeIn(last)]).toEqual([['BBB'], instant('09:15')]);
});

test('a live order has its own symbol uncrossed first, and no other', () => {
  const send = beforeTheOpening();
  expect(send(pace(0), order(7, 'CCC', 'BUY')).map(line)).toEqual([
    'TRADE 5x6 100@25000',
    'ACCEPTED 7',
  ]);
});

test.each([11, 12, 13, 14])("pacing and restarts change no symbol's reports, seed %i", (seed) => {
  const steady = new Exchange(0);
  let paced = new Exchange(0);
  const symbols = new Map();
  const [expected, actual] = [{}, {}];
  const note = (bySymbol, reports) => {
    for (const report of reports) {
      const symbol = report.symbol ?? symbols.get(report.id);
      // Trades are numbered across symbols, so only their numbers may differ.
      (bySymbol[symbol] ??= []).push(report.is === 'TRADE' ? { ...report, tradeId: 0 } : report);
    }
  };
  let restartsInArrears = 0;
  for (const { batch } of randomDays(seed)) {
    const commands = batch.commands.filter(({ id }) => id !== 0);
    for (const { id, symbol } of commands) if (!symbols.has(id)) symbols.set(id, symbol);
    note(expected, steady.apply({ ...batch, commands }));
    note(actual, paced.apply({ ...batch, commands: [pace(0), ...commands] }));
    const [time] = paced.apply({ at: batch.at, commands: [TICK] }).slice(-1);
    if (time.at === batch.at) continue;
    paced = Exchange.restore(JSON.parse(JSON.stringify(paced.snapshot())));
    restartsInArrears += 1;
  }
  expect(restartsInArrears).toBeGreaterThan(3);
  expect(actual).toEqual(expected);
});
