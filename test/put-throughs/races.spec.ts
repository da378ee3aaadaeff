import { ok } from '../support/index.js';
import { BLOCK, BLOCK_VALUE, cancel, confirm, expectDeal, parties, reject } from './deals.js';
import { expectCash, refused, sharedMarket } from '../support/market.js';

const market = sharedMarket({ shards: 2 });
const ROOM = 50_000;

/** The seller starts, so that a confirmation holds both cash and room while it is under way. */
async function openDeal() {
  const deal = await parties(market, {
    instrument: { foreignRoom: ROOM },
    buyer: { foreign: true },
  });
  const { id } = await deal.start('SELL');
  const expectEnd = async (status) => {
    await expectDeal(deal.buyer, { id }, { status, pending: null });
    await expectDeal(deal.seller, { id }, { status, pending: null });
    expect(await deal.buyer.trades()).toHaveLength(status === 'FILLED' ? 1 : 0);
    expect(await market.room(deal.symbol)).toBe(status === 'FILLED' ? 30_000 : ROOM);
    await expectCash(deal.buyer, { held: 0 });
  };
  return { ...deal, id, expectEnd };
}

describe('a race has one winner', () => {
  beforeEach(() => market.at('10:00'));

  test.each([
    ['confirm', 'cancel', 'FILLED'],
    ['cancel', 'confirm', 'CANCELLED'],
    ['reject', 'cancel', 'REJECTED'],
    ['cancel', 'reject', 'CANCELLED'],
  ])('%s, then %s', async (first, second, status) => {
    const deal = await openDeal();
    const moves = {
      confirm: () => confirm(deal.buyer, deal),
      reject: () => reject(deal.buyer, deal),
      cancel: () => cancel(deal.seller, deal),
    };
    await market.paused(async () => {
      await ok(moves[first]());
      await ok(moves[second]());
    });
    await deal.expectEnd(status);
    await deal.expectNoHolds();
  });

  test.each([
    ['confirm', 'reject', 'FILLED'],
    ['reject', 'confirm', 'REJECTED'],
    ['confirm', 'confirm', 'FILLED'],
  ])('%s, then %s by the same party', async (first, second, status) => {
    const deal = await openDeal();
    const moves = { confirm, reject };
    await market.paused(async () => {
      await ok(moves[first](deal.buyer, deal));
      await refused(moves[second](deal.buyer, deal), 'CHANGE_PENDING');
    });
    await refused(moves[second](deal.buyer, deal), 'ORDER_DONE');
    await deal.expectEnd(status);
    await deal.expectNoHolds();
  });

  test('ten confirmations at once', async () => {
    const deal = await openDeal();
    const answers = await Promise.all(Array.from({ length: 10 }, () => confirm(deal.buyer, deal)));
    expect(answers.filter(({ status }) => status === 202)).toHaveLength(1);
    await market.lenh.flush();
    await deal.expectEnd('FILLED');
  });

  test("another broker's confirmation overtakes our cancel", async () => {
    const { buyer, start, flushed } = await parties(market);
    const deal = await start('BUY', { counterparty: '999C000001' });
    await market.paused(async () => {
      await ok(cancel(buyer, deal));
      await flushed(market.lenh.ops.post(`/v1/admin/street/put-throughs/${deal.id}/confirm`));
    });
    await expectDeal(buyer, deal, { status: 'FILLED', pending: null, hold: { cash: 0 } });
  });

  test('the room goes before a confirmation arrives', async () => {
    const deal = await openDeal();
    await market.paused(async () => {
      await ok(confirm(deal.buyer, deal));
      await market.lenh.list([{ symbol: deal.symbol, foreignRoom: 19_999 }]);
    });
    const open = { status: 'OPEN', pending: null, hold: { cash: 0 } };
    await expectDeal(deal.buyer, deal, { ...open, reason: 'FOREIGN_ROOM_EXCEEDED' });
  });

  test.each([0, 1])('two answers to one advertisement, of which %d comes first', async (first) => {
    const instrument = { foreignRoom: ROOM };
    const { symbol, buyer, seller, flushed } = await parties(market, { instrument });
    const buyers = [buyer, await market.account({ foreign: true })];
    const [winner, loser] = [buyers[first], buyers[1 - first]];
    const { id } = await flushed(
      seller.post('/advertisements', { symbol, side: 'SELL', ...BLOCK }),
    );
    const answer = (client) => client.post('/put-throughs', { advertisement: id });
    const [won, lost] = await market.paused(async () => [
      await ok(answer(winner)),
      await ok(answer(loser)),
    ]);
    await expectDeal(winner, won, { status: 'OPEN', hold: { cash: BLOCK_VALUE } });
    await expectDeal(loser, lost, { status: 'REJECTED', reason: 'ADVERTISEMENT_TAKEN' });
    await refused(answer(loser), 'ADVERTISEMENT_TAKEN');
    await expectCash(loser, { held: 0 });
    expect(await seller.all('/put-throughs')).toHaveLength(1);
    expect(await market.room(symbol)).toBe(first === 1 ? 30_000 : ROOM);
  });

  test.each([
    ['answer', 'withdraw', 'OPEN'],
    ['withdraw', 'answer', 'REJECTED'],
  ])('%s, then %s an advertisement', async (first, second, status) => {
    const { symbol, buyer, seller, flushed } = await parties(market);
    const { id } = await flushed(
      seller.post('/advertisements', { symbol, side: 'SELL', ...BLOCK }),
    );
    const moves = {
      answer: () => buyer.post('/put-throughs', { advertisement: id }),
      withdraw: () => seller.delete(`/advertisements/${id}`),
    };
    const [, last] = await market.paused(async () => [
      await ok(moves[first]()),
      await moves[second](),
    ]);
    expect(last.status).toBe(status === 'OPEN' ? 202 : 422);
    expect(await seller.all('/advertisements')).toMatchObject([{ status: 'CANCELLED' }]);
    await expectCash(buyer, { held: status === 'OPEN' ? BLOCK_VALUE : 0 });
  });

  test('a confirmation against the end of the board', async () => {
    await market.at('14:44:59');
    const [inTime, overtaken, late] = await Promise.all([openDeal(), openDeal(), openDeal()]);
    await inTime.flushed(confirm(inTime.buyer, inTime));
    const neverEntered = await market.paused(async () => {
      await ok(confirm(overtaken.buyer, overtaken));
      await expectCash(overtaken.buyer, { held: BLOCK_VALUE });
      const started = await ok(late.offer('BUY'));
      await market.at('14:45');
      await refused(confirm(late.buyer, late), 'ORDER_DONE');
      return started;
    });
    await inTime.expectEnd('FILLED');
    await expectDeal(late.buyer, neverEntered, { status: 'REJECTED', reason: 'LATE' });
    for (const deal of [overtaken, late]) {
      await deal.expectEnd('EXPIRED');
      expect(await deal.seller.position(deal.symbol)).toMatchObject({ held: 20_000 });
    }
  });
});

test('room in all four pairings, from either side, through every end of a deal', async () => {
  await market.at('14:00');
  const cases = [];
  for (const side of ['BUY', 'SELL']) {
    for (const [buyer, seller] of ['FC', 'CF', 'FF', 'CC']) cases.push({ side, buyer, seller });
  }
  const play = async ({ side, buyer, seller }) => {
    const takes = buyer === 'F' && seller === 'C';
    // Only a deal that takes room needs any.
    const initial = takes ? ROOM : 0;
    const deal = await parties(market, {
      instrument: { foreignRoom: initial },
      buyer: { foreign: buyer === 'F' },
      seller: { foreign: seller === 'F' },
    });
    const [starter, answerer] =
      side === 'BUY' ? [deal.buyer, deal.seller] : [deal.seller, deal.buyer];
    const moves = [];
    const note = async () => moves.push((await market.room(deal.symbol)) - initial);
    for (const [end, by] of [
      [reject, answerer],
      [cancel, starter],
      [confirm, answerer],
    ]) {
      const started = await deal.start(side);
      await note();
      await deal.flushed(end(by, started));
      await note();
    }
    const last = await deal.start(side);
    await note();
    if (takes) {
      const call =
        side === 'BUY'
          ? deal.offer(side)
          : confirm(answerer, await deal.start(side, { quantity: 30_001 }));
      await refused(call, 'FOREIGN_ROOM_EXCEEDED');
    }
    return {
      name: `${side} ${buyer}${seller}`,
      moves,
      note,
      expired: () => expectDeal(starter, last, { status: 'EXPIRED' }),
    };
  };
  const played = await Promise.all(cases.map(play));
  const noteAll = () => Promise.all(played.map(({ note }) => note()));
  await market.at('14:45');
  await Promise.all(played.map(({ expired }) => expired()));
  await noteAll();
  await market.nextDay('10:00');
  await market.nextDay('12:59:59');
  await noteAll();
  await market.at('13:00');
  await noteAll();

  // In blocks: open, rejected; open, cancelled; open, done; open, expired; before and at settlement.
  const inBlocks = played.map(({ name, moves }) => [
    name,
    moves.map((it) => it / 20_000).join(' '),
  ]);
  expect(Object.fromEntries(inBlocks)).toEqual({
    'BUY FC': '-1 0 -1 0 -1 -1 -2 -1 -1 -1',
    'SELL FC': '0 0 0 0 0 -1 -1 -1 -1 -1',
    'BUY CF': '0 0 0 0 0 0 0 0 0 1',
    'SELL CF': '0 0 0 0 0 0 0 0 0 1',
    'BUY FF': '0 0 0 0 0 0 0 0 0 0',
    'SELL FF': '0 0 0 0 0 0 0 0 0 0',
    'BUY CC': '0 0 0 0 0 0 0 0 0 0',
    'SELL CC': '0 0 0 0 0 0 0 0 0 0',
  });
});
