import { bandLimits, Calendar, DEFAULT_HOLIDAYS, dealBoardAt, segmentOf } from '#market';
import { Exchange } from '#matching';

/** A Tuesday. Tết shuts the exchanges for the whole of the next week. */
export const DAY = '2026-02-10';
export const SYMBOL = 'ABC';
export const FOREIGNER = '001F000001';
export const OTHER_FOREIGNER = '002F000002';

export const instant = (time, day = DAY) => Date.parse(`${day}T${time}+07:00`);
export const accountOf = (id) => `001C${String(id).padStart(6, '0')}`;

/** A HOSE stock at 25,000, whose limits are 23,250 and 26,750, unless told otherwise. */
export function listing(changes = {}) {
  const basics = { symbol: SYMBOL, venue: 'HOSE', kind: 'STOCK', reference: 25_000, ...changes };
  const { band, ticks } = segmentOf(basics);
  const limits =
    band === 'NONE'
      ? { ceiling: null, floor: null }
      : bandLimits(ticks, basics.reference ?? 25_000, band.normal);
  return { status: 'NORMAL', firstDay: false, reopening: null, ...limits, ...basics };
}

export const level = ({ quantity, price }) => `${quantity}@${price}`;

/** A report in a line. A trade names the buy, then the sell. */
export function line(report) {
  switch (report.is) {
    case 'TRADE': {
      const board = report.board === 'ROUND' ? '' : ` ${report.board}`;
      return `TRADE ${report.buy.id}x${report.sell.id} ${level(report)}${board}`;
    }
    case 'AMENDED':
      return `AMENDED ${report.id} ${level(report)}`;
    case 'RESTED':
      return `RESTED ${report.id} @${report.price}`;
    case 'ROOM':
      return `ROOM ${report.room}`;
    case 'DAY_TOTALS':
      return `DAY_TOTALS ${report.day} ${report.volume}@${report.close} ${report.value}`;
    default: {
      const detail = report.reason ?? report.status ?? report.answered;
      return [report.is, report.id, detail].filter((part) => part !== undefined).join(' ');
    }
  }
}

/** An exchange with one symbol. Entries are numbered from 1, and each has an account of its own. */
export class Floor {
  exchange = new Exchange(0);
  calendar = new Calendar(DEFAULT_HOLIDAYS);
  /** The latest command's reports in full. */
  reports = [];
  accounts = new Map();
  boards = {};

  constructor(time, changes = {}, day = DAY) {
    this.day = day;
    this.now = instant(time, day);
    this.listing = listing(changes);
    this.list({});
  }

  send(...commands) {
    this.reports = this.exchange.apply({ at: this.now, commands });
    return this.reports.map(line);
  }

  at(time, day = this.day) {
    this.day = day;
    this.now = instant(time, day);
    return this.send();
  }

  list(changes) {
    this.listing = { ...this.listing, ...changes };
    return this.send({ do: 'LIST', listing: this.listing });
  }

  setRoom(room) {
    return this.send({ do: 'SET_ROOM', symbol: SYMBOL, room });
  }

  enter(command) {
    const id = this.accounts.size + 1;
    const entry = { id, account: accountOf(id), symbol: SYMBOL, day: this.day, channel: 'ONLINE' };
    this.accounts.set(id, command.account ?? entry.account);
    return this.send({ ...entry, ...command });
  }

  /** `priceOrType` is an LO's price, or another type. */
  place(side, quantity, priceOrType, changes = {}) {
    const limit = typeof priceOrType === 'number';
    const terms = limit ? { type: 'LO', price: priceOrType } : { type: priceOrType, price: null };
    return this.enter({ do: 'PLACE', side, quantity, ...terms, ...changes });
  }

  buy(...terms) {
    return this.place('BUY', ...terms);
  }

  sell(...terms) {
    return this.place('SELL', ...terms);
  }

  offer(command) {
    const board = dealBoardAt(this.listing, this.calendar.tradingDayAt(this.now), this.now);
    const boardEnds = board?.until ?? instant('15:15', this.day);
    return this.enter({ side: 'BUY', quantity: 20_000, price: 25_001, boardEnds, ...command });
  }

  change(action, id, changes = {}) {
    const addressed = { id, account: this.accounts.get(id) ?? accountOf(id), symbol: SYMBOL };
    return this.send({ do: action, ...addressed, channel: 'ONLINE', ...changes });
  }

  cancel(id, changes) {
    return this.change('CANCEL', id, changes);
  }

  amend(id, quantity, price, changes) {
    return this.change('AMEND', id, { quantity, price, ...changes });
  }

  board(lot = 'ROUND') {
    for (const report of this.exchange.publishBoards()) this.boards[report.lot] = report.board;
    return this.boards[lot];
  }

  statement() {
    const parts = this.exchange.apply({ at: 0, commands: [{ do: 'STATEMENT', request: 1 }] });
    return { ...parts[0].symbols[0], orders: parts.flatMap(({ orders }) => orders) };
  }
}
