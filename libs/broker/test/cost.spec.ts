import fc from 'fast-check';
import { bookTrade } from '../src/cash/booking.js';
import {
  BatchRecords,
  newAccount,
  openDesk,
  Rulebook,
  DEFAULT_SETTINGS,
  wholeCostOf,
} from '../src/index.js';

const account = '001C000001';
const HELD = 10_000;
const terms = fc.record({
  side: fc.constantFrom('BUY', 'SELL'),
  quantity: fc.integer({ min: 1, max: 999 }),
  price: fc.integer({ min: 100, max: 200_000 }),
  fee: fc.integer({ min: 0, max: 99 }),
});

/** Books trades on a holding that cost 123,456,789. */
function booked(list) {
  const records = new BatchRecords();
  records.accounts.set(account, newAccount({ account, holder: 'INDIVIDUAL' }));
  const desk = openDesk(new Rulebook(DEFAULT_SETTINGS, new Map(), false), records, 0, () => 0);
  const position = desk.changePosition(account, 'HPG');
  Object.assign(position, { quantity: HELD, averageCost: 123_456_789 / HELD });
  const trades = list.map((it) => ({ ...it, account, symbol: 'HPG', tax: 0, cost: null }));
  for (const trade of trades) bookTrade(desk, trade, { reason: 'TRADE' });
  return { position, trades };
}

test('what sales take of the cost, and what stays, add up to all that was paid', () => {
  const addsUp = (list) => {
    const { position, trades } = booked(list);
    const moved = trades.map((it) => it.cost ?? -(it.price * it.quantity + it.fee));
    expect(moved.reduce((sum, cost) => sum + cost, wholeCostOf(position))).toBe(123_456_789);
  };
  fc.assert(fc.property(fc.array(terms, { maxLength: 10 }), addsUp));
});
