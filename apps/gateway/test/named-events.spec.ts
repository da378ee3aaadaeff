import { namedRow } from '../src/store/migrations/named-events.js';

const ORDER = {
  id: '12',
  account: '001C000001',
  symbol: 'HPG',
  side: 'SELL',
  type: 'LO',
  price: 25_000,
  quantity: 300,
  filled: 100,
  averagePrice: 25_050,
  status: 'PARTIALLY_FILLED',
  pending: 'REPLACE',
  reason: null,
  replaces: '11',
  replacedBy: '13',
  awaitingRelease: false,
  hold: { cash: 0, shares: 200 },
  channel: 'ONLINE',
  tradingDay: '2026-12-21',
  createdAt: '2026-12-21T09:20:00.000+07:00',
  updatedAt: '2026-12-21T09:21:00.000+07:00',
  cause: 'TRADED',
  margin: false,
  forced: false,
};
const BALANCE = {
  account: '001C000001',
  cash: { balance: 10, held: 3, available: 7, incoming: 5, receivable: 0 },
  positions: [
    { symbol: 'HPG', quantity: 900, held: 200, sellable: 700, incoming: 100, receivable: 0 },
  ],
};
const EVENTS = [
  { type: 'order', data: ORDER },
  { type: 'balance', data: BALANCE },
  { type: 'put-through', data: { id: '14', counterparty: '999C000001' } },
];

/** As the first release stored it. */
const STORED = `[
  ["order",["12","001C000001","HPG","SELL","LO",25000,300,100,25050,"PARTIALLY_FILLED","REPLACE",
    null,"11","13",false,[0,200],"ONLINE","2026-12-21","2026-12-21T09:20:00.000+07:00",
    "2026-12-21T09:21:00.000+07:00","TRADED"]],
  ["balance",["001C000001",[10,3,7,5],[["HPG",900,200,700,100]]]],
  {"type":"put-through","data":{"id":"14","counterparty":"999C000001"}}
]`.replace(/\s/g, '');

test('a stored row opens as the events that were sent, with nothing receivable if it is from before that', () => {
  expect(namedRow(STORED).events).toBe(JSON.stringify(EVENTS));
});

test('the fields that a later release stored at the end are kept', () => {
  const longer = STORED.replace('7,5]', '7,5,8]')
    .replace('700,100]', '700,100,9]')
    .replace('"TRADED"]', '"TRADED",true,true]');
  expect(JSON.parse(namedRow(longer).events).map(({ data }) => data)).toMatchObject([
    { margin: true, forced: true },
    { cash: { receivable: 8 }, positions: [{ receivable: 9 }] },
    { id: '14' },
  ]);
});

test('a trade opens the same from its values as from the fields that older rows have', () => {
  const data = {
    id: '3',
    orderId: '12',
    account: '001C000001',
    symbol: 'HPG',
    side: 'SELL',
    board: 'ROUND',
    price: 25_050,
    quantity: 100,
    fee: 3758,
    tax: 2505,
    at: '2026-12-21T09:21:00.000+07:00',
    settlesOn: '2026-12-23',
  };
  const older = JSON.stringify([{ type: 'trade', data }]);
  const packed = JSON.stringify([['trade', Object.values(data)]]);
  expect(namedRow(older).events).toBe(older);
  expect(namedRow(packed).events).toBe(older);
});

test('a row lists the orders whose history it has, and no others', () => {
  expect(namedRow(STORED).orders).toEqual(['12', '14']);
});

test('a pruned event keeps its place', () => {
  const { events } = namedRow(STORED.replace('[[', '[null,['));
  expect(JSON.parse(events)).toEqual([null, ...EVENTS]);
});
