import { STATEMENT_ROWS } from '#link/protocol';
import {
  Calendar,
  DEFAULT_HOLIDAYS,
  isHalted,
  MINUTE,
  reopeningAt,
  sessionAt,
  PHASES,
} from '#market';
import { Exchange } from '#matching';
import { dice } from './dice.js';
import { accountOf, Floor, FOREIGNER, instant, listing, OTHER_FOREIGNER } from './harness.js';

const calendar = new Calendar(DEFAULT_HOLIDAYS);
const ACCOUNTS = [1, 2, 3, 4, 5, 6].map(accountOf).concat(FOREIGNER, OTHER_FOREIGNER);
const STATUSES = ['NORMAL', 'NORMAL', 'NORMAL', 'RESTRICTED', 'HALTED'];

/** Three days of every kind of command, many of them refused, with the listings at each batch. */
function* randomDays(seed) {
  const { below, pick } = dice(seed);
  const listings = [
    listing({ symbol: 'AAA' }),
    listing({ symbol: 'BBB', venue: 'HNX' }),
    listing({ symbol: 'CCC', venue: 'UPCOM' }),
    listing({ symbol: 'DDD', venue: 'HNX', kind: 'BOND' }),
  ];
  const entries = [];
  let at = instant('08:50');

  function relist(index) {
    const before = listings[index];
    const lifted = isHalted(before) && below(3) > 0;
    const reopening = lifted ? reopeningAt(before, calendar.tradingDayAt(at), at) : null;
    listings[index] = { ...before, status: pick(STATUSES), reopening };
    return { do: 'LIST', listing: listings[index] };
  }

  function entry(listed, terms) {
    const { day, midnight } = calendar.tradingDayAt(at);
    const command = {
      id: entries.length + 1,
      account: pick(ACCOUNTS),
      symbol: listed.symbol,
      day,
      channel: 'ONLINE',
      side: pick(['BUY', 'SELL']),
      quantity: pick([7, 100, 200, 500]),
      price: 24_700 + 100 * below(7),
      boardEnds: midnight + 15 * 60 * MINUTE,
      ...terms,
    };
    entries.push(command);
    return command;
  }

  function command() {
    const listed = pick(listings);
    const recent = pick(entries.slice(-12).concat({ id: 0, symbol: 'AAA', account: FOREIGNER }));
    const roll = below(100);
    if (roll < 2) return relist(below(listings.length));
    if (roll < 3) return { do: 'SET_ROOM', symbol: listed.symbol, room: pick([null, 900, 9000]) };
    if (roll < 13) return { ...recent, do: 'CANCEL' };
    if (roll < 23) return { ...recent, do: 'AMEND', quantity: pick([100, 300]) };
    if (roll < 26) return entry(listed, { do: 'ADVERTISE', quantity: 9 });
    if (roll < 36) {
      const { id, account, symbol, side } = recent;
      const answer = { symbol, counterparty: account, side: side === 'BUY' ? 'SELL' : 'BUY' };
      const advertisement = recent.do === 'ADVERTISE' ? id : null;
      return entry(listed, { do: 'START_DEAL', quantity: 9, advertisement, ...answer });
    }
    if (roll < 46) {
      const account = recent.counterparty ?? recent.account;
      return { ...recent, account, do: pick(['CONFIRM_DEAL', 'REJECT_DEAL']) };
    }
    const type = pick(['LO', ...sessionAt(listed, calendar.tradingDayAt(at), at).types]);
    return entry(listed, { do: 'PLACE', type, ...(type !== 'LO' && { price: null }) });
  }

  yield {
    batch: { at, commands: listings.map((each) => ({ do: 'LIST', listing: each })) },
    listings,
  };
  while (at < instant('15:20', '2026-02-12')) {
    const { midnight } = calendar.tradingDayAt(at);
    at = Math.max(at + below(4) * MINUTE, midnight + 8.9 * 60 * MINUTE);
    yield { batch: { at, commands: Array.from({ length: below(9) }, command) }, listings };
  }
}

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
