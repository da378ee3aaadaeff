import fc from 'fast-check';
import {
  amendOrder,
  Refusal,
  buyingPower,
  cancelOrder,
  debtTotals,
  debtView,
  extendLoan,
  curingOrders,
  borrowerOn,
  isFinal,
  repay,
  transferCash,
  transferShares,
} from '#broker';
import { annulOn } from './annulling.js';
import { creditScene, MARGIN_LIST, PRICE, SYMBOLS } from './credit-scene.js';

const M = 1_000_000;
const MARGIN = { marginLimit: 10_000 * M };
const firstOf = (refusal) => refusal.violations[0];

describe('an advance', () => {
  test.each([
    ['2026-06-01', '2026-06-03', 65_753],
    ['2026-06-04', '2026-06-08', 131_507],
  ])('from %s to %s costs %i, in one draw or many', (day, settles, fee) => {
    const scene = creditScene();
    const account = scene.open({ advance: true }, 0, { CCC: 8000 });
    scene.goTo(`${day}T10:00`);
    scene.fill(scene.place(account, 'SELL', 'CCC', 8000));
    for (const part of [33_333_333, 1, 66_666_666])
      transferCash(scene.desk, account.account, -part);
    expect(debtTotals(account.credit, scene.desk).advances).toBe(100 * M + fee);
    scene.goTo(`${settles}T13:00`);
    expect([account.cash, account.credit.debts]).toEqual([100 * M - fee, []]);
  });

  test('is for no more than its sale repays with the fee, from the sale that settles first', () => {
    const scene = creditScene();
    const account = scene.open({ advance: true }, 0, { CCC: 8000 });
    scene.fill(scene.place(account, 'SELL', 'CCC', 4000));
    const { limit } = firstOf(transferCash(scene.desk, account.account, -100 * M));
    expect(limit).toBe(99_934_290);
    scene.goTo('2026-06-02T10:00');
    scene.fill(scene.place(account, 'SELL', 'CCC', 4000));
    scene.fill(scene.place(account, 'BUY', 'AAA', 4400));
    expect(account.credit.debts.map((it) => debtView(it, scene.desk))).toMatchObject([
      { dueOn: '2026-06-03', principal: 99_967_134, interest: 32_866 },
      { dueOn: '2026-06-04', principal: 10_032_866, interest: 6597 },
    ]);
  });

  describe('whose sale is annulled', () => {
    const OWED = 50_032_877;

    function annulled() {
      const scene = creditScene();
      const account = scene.open({ advance: true }, 0, { CCC: 4000 });
      scene.fill(scene.place(account, 'SELL', 'CCC', 4000));
      const trade = scene.desk.changes.trades.find((it) => it.account === account.account);
      transferCash(scene.desk, account.account, -50 * M);
      expect(annulOn(scene.desk, trade)).not.toBeInstanceOf(Refusal);
      const withdrawable = () => firstOf(transferCash(scene.desk, account.account, -1e12)).limit;
      return { scene, account, withdrawable };
    }

    test.each([true, false])('keeps shares and cash in the account (facility: %s)', (advance) => {
      const { scene, account, withdrawable } = annulled();
      account.credit.advance = advance;
      const refusal = transferShares(scene.desk, account.account, 'CCC', -4000);
      expect(firstOf(refusal)).toMatchObject({ rule: 'COLLATERAL', limit: 0 });
      transferCash(scene.desk, account.account, 60 * M);
      expect(withdrawable()).toBe(60 * M - OWED);
      expect(transferShares(scene.desk, account.account, 'CCC', -4000)).toBeNull();
    });

    test('is not paid out again when the same shares are sold the next day', () => {
      const { scene, account, withdrawable } = annulled();
      scene.goTo('2026-06-02T10:00');
      scene.fill(scene.place(account, 'SELL', 'CCC', 4000));
      expect(withdrawable()).toBe(99_934_290 - OWED);
    });
  });
});

describe('a margin loan', () => {
  function borrowed(settings?) {
    const scene = creditScene(settings);
    const account = scene.open(MARGIN, 50 * M);
    scene.fill(scene.place(account, 'BUY', 'AAA', 4000, PRICE, true));
    return { scene, account };
  }

  test('leaves the cash that other orders hold', () => {
    const scene = creditScene();
    const account = scene.open(MARGIN, 50 * M);
    const plain = scene.place(account, 'BUY', 'CCC', 1000);
    scene.fill(scene.place(account, 'BUY', 'AAA', 2000, PRICE, true));
    scene.fill(plain);
    expect(account.credit.debts).toMatchObject([{ symbol: 'AAA', principal: 25 * M }]);
  });

  test.each([
    ['COLLATERAL', {}, MARGIN, 'AAA', 4000],
    ['COLLATERAL', {}, MARGIN, 'BBB', 2600],
    ['NOT_MARGINABLE', {}, MARGIN, 'CCC', 2000],
    ['NO_MARGIN', {}, { advance: true }, 'AAA', 2000],
    ['CLIENT_LIMIT', {}, { marginLimit: 10 * M }, 'AAA', 2400],
    ['CLIENT_SHARE', { brokerEquity: 1000 * M }, MARGIN, 'AAA', 3200],
  ])('is refused for %s, with the most that would pass', (rule, settings, credit, symbol, most) => {
    const scene = creditScene(settings);
    const account = scene.open(credit, 50 * M);
    const query = { account: account.account, symbol, price: PRICE, margin: true };
    expect(buyingPower(scene.desk, query).maxBuy).toBe(most);
    const refusal = scene.place(account, 'BUY', symbol, most + 100, PRICE, true);
    expect(firstOf(refusal)).toMatchObject({
      code: 'INSUFFICIENT_BUYING_POWER',
      rule,
      nearest: [most],
    });
    expect(scene.place(account, 'BUY', symbol, most, PRICE, true).status).toBe('OPEN');
  });

  test('can be amended down at the limit, and not up', () => {
    const scene = creditScene();
    const order = scene.place(scene.open(MARGIN, 50 * M), 'BUY', 'AAA', 4000, PRICE, true);
    const amend = (terms) => amendOrder(scene.desk, order, { ...terms, channel: 'ONLINE' });
    expect(firstOf(amend({ quantity: 4100 }))).toMatchObject({
      rule: 'COLLATERAL',
      nearest: [4000],
    });
    expect(amend({ quantity: 2000, price: 25_100 })).toMatchObject({ basis: 'MARGIN' });
  });

  test('costs half as much again once overdue, and is then due for a sale', () => {
    const { scene, account } = borrowed();
    // Its three months end on a holiday, so its last day is Thursday 3 September.
    scene.endDay('2026-09-03');
    expect(debtTotals(account.credit, scene.desk).interest).toBe(1_545_205);
    scene.endDay('2026-09-07');
    expect(debtTotals(account.credit, scene.desk).interest).toBe(1_643_836);
    expect(account.credit.call).toBeNull();
    scene.endDay('2026-09-08');
    expect(account.credit.call).toMatchObject({ forcedSale: 'OVERDUE', cash: 51_668_493 });
    const sale = curingOrders(borrowerOn(scene.desk, account), scene.desk, {});
    expect(sale).toEqual([{ symbol: 'AAA', side: 'SELL', quantity: 2100, price: 23_250 }]);
    const extend = (byStaff) => extendLoan(scene.desk, account, account.credit.debts[0], byStaff);
    expect(firstOf(extend(false)).rule).toBe('NEEDS_STAFF');
    expect(extend(true)).toBeNull();
    scene.desk.review();
    expect([account.credit.call, account.credit.debts[0].term]).toEqual([null, '2026-12-01']);
  });

  test('is repaid interest first, and not beyond what is owed', () => {
    const { scene, account } = borrowed();
    scene.goTo('2026-06-08T10:00');
    transferCash(scene.desk, account.account, 60 * M);
    expect(firstOf(repay(scene.desk, account, 51 * M))).toMatchObject({
      code: 'NOT_OWED',
      limit: 50_115_068,
    });
    repay(scene.desk, account, 200_000);
    expect(debtTotals(account.credit, scene.desk)).toMatchObject({
      loans: 49_915_068,
      interest: 0,
    });
  });
});

describe('no sequence of orders, fills, amends and withdrawals passes a limit', () => {
  const EQUITY = 1000 * M;
  const LIMITS = [25 * M, 10_000 * M];
  const step = fc.record({
    kind: fc.constantFrom(
      ...'buy buy buy margin margin margin margin sell fill fill fill amend confirm cancel cash shares'.split(
        ' ',
      ),
    ),
    who: fc.nat(7),
    symbol: fc.constantFrom('AAA', ...SYMBOLS),
    share: fc.constantFrom(0.1, 0.5, 1, 1, 1.1),
    ticks: fc.integer({ min: -35, max: 35 }),
    pick: fc.nat(),
  });
  const lots = (quantity) => Math.max(100, Math.floor(quantity / 100) * 100);
  const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

  function act(scene, account, { kind, symbol, share, ticks, pick }) {
    const { desk, records } = scene;
    const price = PRICE + 50 * ticks;
    const live = [...records.orders.values()].filter(
      (it) => it.account === account.account && it.sent && !isFinal(it),
    );
    const order = live[pick % live.length];
    const power = buyingPower(desk, {
      account: account.account,
      symbol,
      price,
      margin: kind === 'margin',
    });
    if (kind === 'buy' || kind === 'margin')
      scene.place(account, 'BUY', symbol, lots(power.maxBuy * share), price, kind === 'margin');
    if (kind === 'sell') scene.place(account, 'SELL', symbol, lots(power.maxSell * share), price);
    if (kind === 'cash' || kind === 'shares') {
      const take = (amount) =>
        kind === 'cash'
          ? transferCash(desk, account.account, -amount)
          : transferShares(desk, account.account, symbol, -amount);
      const { limit } = firstOf(take(1e12));
      if (limit > 10) take(Math.floor(limit * share));
    }
    if (!order) return;
    const rest = order.quantity - order.filled;
    if (kind === 'fill') scene.fill(order, Math.min(rest, lots(rest * share)));
    if (kind === 'cancel') cancelOrder(desk, order);
    if (kind === 'amend') {
      const terms =
        pick % 2
          ? { price }
          : { quantity: lots(order.quantity * share * 1.5), ...(pick % 4 && { price }) };
      amendOrder(desk, order, { ...terms, channel: 'ONLINE' });
    }
    if (kind === 'confirm' && order.pending) confirm(scene, order);
  }

  function confirm(scene, order) {
    const replacement = scene.desk.replacementOf(order);
    const { amendQuantity: quantity, amendPrice: price } = order;
    if (order.pending === 'REPLACE' && !replacement) {
      if (quantity > order.filled) scene.report('AMENDED', order, { quantity, price });
      return;
    }
    scene.report('ENDED', order, { status: 'CANCELLED' });
    if (replacement?.sent) scene.report('ACCEPTED', replacement);
  }

  /** From the debts and positions alone. A sale turns cover into proceeds, and is never refused for that. */
  function expectWithinLimits(scene, accounts) {
    const loansOf = ({ credit }, symbol?) =>
      total(credit.debts, (it) =>
        it.kind === 'LOAN' && it.symbol === (symbol ?? it.symbol) ? it.principal : 0,
      );
    for (const account of accounts) {
      const cover = total(MARGIN_LIST, ({ symbol, loanPpm, maxPrice }) => {
        const { quantity = 0, incoming = 0 } =
          scene.records.position(account.account, symbol) ?? {};
        return ((quantity + incoming) * (maxPrice ?? PRICE) * loanPpm) / M;
      });
      const { advances } = debtTotals(account.credit, scene.desk);
      const breaches = [
        account.cash < 0 && 'cash',
        advances > account.incoming && 'advances',
        loansOf(account) > cover + account.cash + account.incoming - advances && 'collateral',
        loansOf(account) > Math.min(account.credit.marginLimit, 0.03 * EQUITY) && 'client',
        loansOf(account, 'CCC') > 0 && 'unlisted',
      ];
      expect(breaches.filter(Boolean)).toEqual([]);
    }
    for (const symbol of SYMBOLS) {
      const lent = total(accounts, (it) => loansOf(it, symbol));
      expect(lent).toBeLessThanOrEqual(
        Math.min(0.1 * EQUITY, scene.records.lending.get(symbol) ?? 0),
      );
    }
  }

  test.each(['CANCEL_REPLACE', 'NATIVE'])('with amends by %s', (amendMode) => {
    const seen = new Set();
    const property = fc.property(fc.array(step, { minLength: 40, maxLength: 120 }), (steps) => {
      const scene = creditScene({ amendMode, brokerEquity: EQUITY });
      const accounts = Array.from({ length: 8 }, (_, index) =>
        scene.open(
          { marginLimit: LIMITS[index % 2], advance: index < 4 },
          (10 + 10 * index) * M,
          { BBB: 500, CCC: 1000 },
          { feePpm: 1500 },
        ),
      );
      for (const it of steps) act(scene, accounts[it.who], it);
      expectWithinLimits(scene, accounts);
      // Whatever is still open must be able to fill too.
      const open = () => [...scene.records.orders.values()].filter((it) => it.sent && !isFinal(it));
      for (const order of open()) if (order.pending && order.id % 2) confirm(scene, order);
      for (const order of open()) scene.fill(order);
      expectWithinLimits(scene, accounts);
      for (const { credit, held } of accounts) {
        expect([credit.open, held]).toEqual([{}, 0]);
        for (const { kind } of credit.debts) seen.add(kind);
      }
      if (scene.records.lending.get('AAA') > 0.09 * EQUITY) seen.add('near the limit');
    });
    fc.assert(property, { seed: 19, numRuns: 120 });
    expect(seen).toEqual(new Set(['LOAN', 'ADVANCE', 'near the limit']));
  });
});
