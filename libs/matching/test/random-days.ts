import { Calendar, DEFAULT_HOLIDAYS, isHalted, MINUTE, reopeningAt, sessionAt } from '#market';
import { dice } from './dice.js';
import { accountOf, FOREIGNER, instant, listing, OTHER_FOREIGNER } from './harness.js';

export const calendar = new Calendar(DEFAULT_HOLIDAYS);
const ACCOUNTS = [1, 2, 3, 4, 5, 6].map(accountOf).concat(FOREIGNER, OTHER_FOREIGNER);
const STATUSES = ['NORMAL', 'NORMAL', 'NORMAL', 'RESTRICTED', 'HALTED'];

/** Three days of every kind of command, many of them refused, with the listings at each batch. */
export function* randomDays(seed) {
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
