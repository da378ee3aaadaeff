import { amendOrder, buyingPower, Refusal, transferCollateral } from '#broker';
import { Dice } from '../../simulation/src/dice.js';
import { afterFill, leastSlack, limitsOf, newBook, pricesFor } from './futures-oracle.js';
import { BOND, FAR, ME, NEAR, scene } from './futures-scene.js';

const SEEDS = 200;
const STEPS = 14;
/** The oracle tries every sequence, so few contracts may be open at once. */
const MOST_OPEN = 4;
/** The oracle keeps average prices as fractions, where the account rounds them to a dong. */
const ROUNDING = -2;

const restOf = ({ terms, filled }) => Math.max(0, ...terms.map((it) => it.quantity - filled));
const openIn = (orders) => orders.reduce((sum, order) => sum + restOf(order), 0);

/** One account, kept by the desk and by the oracle side by side. */
class Run {
  readonly dice;
  readonly me;
  readonly symbols;
  book;

  constructor(
    readonly seed,
    readonly seen,
  ) {
    this.dice = new Dice(seed);
    const holder = this.dice.pick(['INDIVIDUAL', 'INSTITUTION']);
    const amendMode = this.dice.pick(['CANCEL_REPLACE', 'NATIVE']);
    this.me = scene(0, { holder, professional: true }, { amendMode, selfTrade: 'ALLOW' });
    this.symbols = this.dice.pick([[NEAR], [BOND], [NEAR, FAR], [NEAR, BOND]]);
    this.book = newBook(holder === 'INDIVIDUAL');
  }

  price(symbol) {
    const { floor, ceiling } = limitsOf(symbol);
    return this.dice.pick([floor, ceiling, this.dice.between(floor, ceiling)]);
  }

  quoted(symbol, price) {
    return price === null ? null : this.me.desk.rulebook.quoted(symbol, price);
  }

  transfer(amount) {
    expect(transferCollateral(this.me.desk, ME, amount)).toBeNull();
    this.book.collateral += amount;
  }

  expectCovered(after) {
    const slack = leastSlack(this.book);
    if (slack < ROUNDING)
      throw new Error(`Seed ${this.seed}: ${after} allows a shortfall of ${-slack}`);
    this.seen[after] += 1;
    return slack;
  }

  place() {
    const { dice, me, book } = this;
    const [symbol, side] = [dice.pick(this.symbols), dice.pick(['BUY', 'SELL'])];
    const price = dice.percent(20) ? null : this.price(symbol);
    const quoted = this.quoted(symbol, price);
    const power = buyingPower(me.desk, { account: ME, symbol, price: quoted ?? undefined });
    const most = side === 'BUY' ? power.maxBuy : power.maxSell;
    expect(me.refusal(side, most + 1, quoted, symbol).violations).toMatchObject([
      { code: 'INSUFFICIENT_MARGIN', nearest: most > 0 ? [most] : [] },
    ]);
    const quantity = Math.min(most, MOST_OPEN - openIn(book.orders));
    if (quantity <= 0) return;
    const real = me.place(side, quantity, quoted, symbol);
    book.orders.push({ real, symbol, side, filled: 0, value: 0, terms: [{ quantity, price }] });
    const alike = book.orders.filter((it) => it.symbol === symbol && it.side === side);
    const closable = (book.held[symbol]?.net ?? 0) * (side === 'BUY' ? -1 : 1);
    if (openIn(alike) > closable) this.expectCovered('order');
  }

  amend() {
    const { dice, me, book } = this;
    const order = dice.any(book.orders.filter((it) => restOf(it) > 0 && it.terms.length === 1));
    if (!order?.terms[0].price || openIn(book.orders) > MOST_OPEN) return;
    const { symbol, side, filled, terms } = order;
    const change = dice.percent(50)
      ? { price: this.price(symbol) }
      : { quantity: filled + dice.between(1, restOf(order) + 1) };
    const wanted = { ...terms[0], ...change };
    const wasCovered = leastSlack(book) >= ROUNDING;
    const request = { ...wanted, price: this.quoted(symbol, wanted.price), channel: 'ONLINE' };
    if (amendOrder(me.desk, order.real, request) instanceof Refusal) return;
    terms.push(wanted);
    const alike = book.orders.filter((it) => it.symbol === symbol && it.side === side);
    const closable = (book.held[symbol]?.net ?? 0) * (side === 'BUY' ? -1 : 1);
    if (wasCovered && openIn(alike) > closable) this.expectCovered('amend');
  }

  fill() {
    const order = this.dice.any(this.book.orders.filter(({ real }) => real.filled < real.quantity));
    if (!order) return;
    const price = this.dice.between(...pricesFor({ ...order, terms: order.terms.slice(0, 1) }));
    this.me.fill(order.real, 1, price);
    this.book = afterFill(this.book, order, price);
    // An order that fills takes its amend with it.
    this.book.orders = this.book.orders.filter(({ real }) => real.status !== 'FILLED');
  }

  withdraw() {
    const { withdrawable } = this.me.view();
    if (withdrawable === 0) return;
    this.transfer(-withdrawable);
    const slack = this.expectCovered('withdrawal');
    if (slack < 20_000) this.seen.tight += 1;
  }
}

test('no fill that an accepted order allows leaves the account short', () => {
  const seen = { order: 0, amend: 0, withdrawal: 0, tight: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const run = new Run(seed, seen);
    for (let step = 0; step < STEPS; step++) {
      if (run.dice.percent(60)) run.transfer(run.dice.between(1, 45_000_000));
      run[run.dice.pick(['place', 'place', 'amend', 'fill', 'fill', 'withdraw'])]();
    }
  }
  expect(Math.min(seen.order, seen.amend, seen.withdrawal)).toBeGreaterThan(SEEDS / 4);
  // Asking for far too much would hold the invariant as well.
  expect(seen.tight / seen.withdrawal).toBeGreaterThan(0.8);
});
