import { STATEMENT_ROWS } from '#link/protocol';
import { PHASES, sessionAt } from '#market';
import { Exchange } from '#matching';
import { Floor } from './harness.js';
import { calendar, randomDays } from './random-days.js';

const throughJson = (value) => JSON.parse(JSON.stringify(value));

test.each([1, 2, 3, 4])('restarts from snapshots change no report, with seed %i', (seed) => {
  const steady = new Exchange(3);
  let restarted = new Exchange(3);
  let saved = { snapshot: null, text: 'null' };
  const kinds = new Set();
  let step = 0;
  for (const { batch } of randomDays(seed)) {
    const boards = ++step % 7 === 0;
    const [expected, actual] = [steady, restarted].map((exchange) => {
      return exchange.apply(batch).concat(boards ? exchange.publishBoards() : []);
    });
    expect(JSON.stringify(actual)).toBe(JSON.stringify(expected));
    for (const { is } of expected) kinds.add(is);
    // A snapshot is stored while trading goes on, so later commands must not reach into it.
    expect(JSON.stringify(saved.snapshot)).toBe(saved.text);
    if (step % 3 !== 0) continue;
    const snapshot = restarted.snapshot();
    saved = { snapshot: steady.snapshot(), text: JSON.stringify(snapshot) };
    const stored = throughJson(snapshot);
    const lastChunk = stored.orders.splice(5);
    restarted = Exchange.restore(stored);
    restarted.restoreOrders(lastChunk);
  }
  expect(kinds.size).toBe(12);
});

test.each([5, 6, 7, 8])('no book is crossed and all that enters ends, with seed %i', (seed) => {
  const exchange = new Exchange(0);
  const boards = new Map();
  const rests = new Map();
  const quantities = new Map();
  const key = ({ id, account }) => `${id} ${account}`;
  const change = (party, by) => {
    const rest = rests.get(key(party)) + by;
    if (rest === 0) rests.delete(key(party));
    else rests.set(key(party), rest);
  };
  for (const { batch, listings } of randomDays(seed)) {
    for (const { id, quantity } of batch.commands) {
      if (!quantities.has(id)) quantities.set(id, quantity);
    }
    const commands = [...batch.commands, { do: 'TICK' }, { do: 'STATEMENT', request: 1 }];
    const stated = new Map();
    for (const report of exchange.apply({ ...batch, commands })) {
      const { is, id, quantity } = report;
      if (is === 'ACCEPTED' || is === 'DEAL_OFFERED') rests.set(key(report), quantities.get(id));
      if (is === 'TRADE') for (const party of [report.buy, report.sell]) change(party, -quantity);
      if (is === 'ENDED') expect(rests.delete(key(report))).toBe(true);
      if (is === 'AMENDED') change(report, quantity - quantities.get(id));
      if (is === 'AMENDED') quantities.set(id, quantity);
      if (is === 'BOARD') boards.set(`${report.symbol} ${report.lot}`, report);
      if (is === 'STATEMENT') for (const row of report.orders) stated.set(key(row), row.rest);
    }
    expect([...stated].sort()).toEqual([...rests].sort());
    for (const { symbol, board } of boards.values()) {
      const listed = listings.find((each) => each.symbol === symbol);
      const { phase } = sessionAt(listed, calendar.tradingDayAt(batch.at), batch.at);
      if (PHASES[phase].matching !== 'CONTINUOUS') continue;
      expect(board.bids[0]?.price ?? 0).toBeLessThan(board.asks[0]?.price ?? Infinity);
    }
  }
  expect(rests.size).toBe(0);
  expect(exchange.snapshot().securities.map(({ room }) => room.openBuys)).toEqual([0, 0, 0, 0]);
});

test('a snapshot of another format is refused', () => {
  const snapshot = { ...new Exchange(0).snapshot(), version: 99 };
  expect(() => Exchange.restore(snapshot)).toThrow('format 99');
});

test('a statement has at least one part, and none that is too long', () => {
  const statement = { do: 'STATEMENT', request: 5 };
  expect(new Exchange(0).apply({ at: 0, commands: [statement] })).toEqual([
    { is: 'STATEMENT', request: 5, symbols: [], orders: [] },
  ]);
  const floor = new Floor('10:00');
  for (let count = 0; count <= STATEMENT_ROWS; count += 1) floor.buy(100, 25_000);
  floor.send(statement);
  const sizes = floor.reports.map(({ symbols, orders }) => symbols.length + orders.length);
  expect(sizes).toEqual([1, STATEMENT_ROWS, 1]);
});
