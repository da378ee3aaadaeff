import { alarmsOf, INSTRUMENTS, PRICE, RICH, SYMBOLS } from '../support/cluster.js';
import { Load } from '../support/load.js';
import { ok, startLenh } from '../support/index.js';

const [SYMBOL] = SYMBOLS;
let lenh;

beforeAll(async () => {
  lenh = await startLenh({ shards: 2, instruments: INSTRUMENTS });
}, 120_000);

async function failedChecks() {
  const { breaks } = await ok(lenh.ops.get('/v1/admin/reconciliation'));
  return [...new Set(breaks.map(({ check }) => check))];
}

test('it stays clean while orders trade, are amended and are cancelled', async () => {
  const load = await Load.start([lenh], { callers: 8, pauseMs: 5 });
  const restless = await lenh.openAccount({ ...RICH, foreign: true });
  const churn = async () => {
    const terms = { symbol: SYMBOL, side: 'BUY', quantity: 300, price: PRICE - 500 };
    const { id } = await ok(restless.place(terms));
    await ok(restless.amend(id, { quantity: 500 }));
    await load.advance(10);
    await ok(restless.delete('/orders'));
  };
  try {
    for (let run = 0; run < 10; run += 1) {
      const [failed] = await Promise.all([failedChecks(), churn()]);
      expect(failed).toEqual([]);
    }
  } finally {
    await load.stop();
  }
  await load.leave(lenh);
}, 120_000);

describe('a fault planted in the tables', () => {
  let account;

  beforeAll(async () => {
    const buyer = await lenh.openAccount({ ...RICH, foreign: true });
    const seller = await lenh.openAccount(RICH);
    await buyer.buy(SYMBOL, 500, PRICE);
    await seller.sell(SYMBOL, 200, PRICE);
    account = buyer.account;
  });

  const HELD = 'HOLDS_AGAINST_ORDERS';
  const COST = 'COST_AGAINST_HISTORY';
  test.each([
    ['accounts', 'cash', ['LEDGER_AGAINST_BALANCES']],
    ['positions', 'quantity', ['LEDGER_AGAINST_BALANCES', COST]],
    ['accounts', 'incoming', ['LEDGER_AGAINST_BALANCES', 'SETTLEMENTS_AGAINST_INCOMING']],
    ['accounts', 'held', [HELD]],
    ['positions', 'held', [HELD]],
    ['accounts', 'open_orders', [HELD]],
    ['rooms', 'in_flight', [HELD]],
    ['orders', 'held_cash', [HELD, 'HOLDS_AGAINST_RULES']],
    ['orders', 'hold_price', ['HOLDS_AGAINST_RULES']],
    ['orders', 'tax', ['FILLS_AGAINST_TRADES']],
    ['orders', 'quantity', ['HOLDS_AGAINST_RULES', 'ORDERS_AGAINST_EXCHANGE']],
    ['trades', 'fee', ['TRADES_AGAINST_LEDGER', 'FILLS_AGAINST_TRADES', COST]],
    [
      'trades',
      'price',
      ['TRADES_AGAINST_LEDGER', 'FILLS_AGAINST_TRADES', COST, 'TRADES_AGAINST_EXCHANGE'],
    ],
    ['rooms', 'room', ['ROOM_AGAINST_EXCHANGE']],
  ])('%s.%s off by one breaks %j', async (table, column, checks) => {
    const [key, value] = table === 'rooms' ? ['symbol', SYMBOL] : ['account', account];
    const shift = (by) =>
      lenh.sql(`UPDATE ${table} SET ${column} = ${column} + ${by} WHERE ${key} = $1`, [value]);
    await shift(1);
    const failed = await failedChecks().finally(() => shift(-1));
    expect(failed).toEqual(checks);
  });

  test('an order that only one side has open is named, and raises the alarm until it is mended', async () => {
    const [{ id }] = await lenh.sql('SELECT id FROM orders WHERE account = $1', [account]);
    const setStatus = (status) =>
      lenh.sql('UPDATE orders SET status = $2 WHERE id = $1', [id, status]);
    await setStatus('CANCELLED');
    const result = await ok(lenh.ops.get('/v1/admin/reconciliation'));
    expect(result.ok).toBe(false);
    expect(result.breaks).toContainEqual({
      check: 'ORDERS_AGAINST_EXCHANGE',
      subject: `${account} order ${id}`,
      expected: '300',
      actual: 'CANCELLED',
    });
    expect(await alarmsOf(lenh)).toContain('RECONCILIATION');
    await setStatus('PARTIALLY_FILLED');
    await lenh.expectReconciled();
    expect(await alarmsOf(lenh)).not.toContain('RECONCILIATION');
  });
});
