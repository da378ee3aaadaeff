// One trading day and its settlement, on a throwaway lenh: `node examples/tour.js`.
import { LenhError } from 'lenh/client';
import { Sandbox } from 'lenh/testing';

const lenh = await Sandbox.start({
  at: '2026-12-21T09:00:00+07:00',
  instruments: [
    { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 },
    { symbol: 'HVN', venue: 'HOSE', kind: 'STOCK', reference: 30_000, status: 'RESTRICTED' },
    { symbol: 'SHS', venue: 'HNX', kind: 'STOCK', reference: 15_000 },
  ],
});

const figure = (number) => number.toLocaleString('en');
const say = (line) => console.log(`       ${line}`);

async function at(time, title) {
  const { now } = await lenh.clock(time);
  console.log(`\n${now.slice(11, 16)}  ${title}`);
}

/** A write is answered before the exchange has seen it. This gives the order once it has. */
async function outcome(account, write) {
  const { id } = await write;
  await lenh.flush();
  return account.order(id);
}

function buy(account, symbol, quantity, price) {
  return outcome(account, account.place({ symbol, side: 'BUY', type: 'LO', quantity, price }));
}

function someoneSells(symbol, quantity, price) {
  return lenh.street({ symbol, side: 'SELL', type: 'LO', quantity, price });
}

async function expectRefusal(write) {
  const error = await write.catch((reason) => reason);
  if (!(error instanceof LenhError)) throw new Error('That should have been refused.');
  say(`Refused, ${error.code}: ${error.message}`);
}

async function openingAuction(buyer) {
  await at('09:05', 'The opening auction collects orders, and matches none yet.');
  const order = { symbol: 'HPG', side: 'BUY', type: 'ATO', quantity: 1000 };
  const { id, hold } = await outcome(buyer, buyer.place(order));
  say(`An ATO for 1,000 HPG has no price, so it holds ${figure(hold.cash)} dong, at the ceiling.`);
  await someoneSells('HPG', 1000, 25_200);
  await at('09:15', 'The auction matches at one price.');
  const { status, averagePrice } = await buyer.order(id);
  say(`The ATO is ${status} at ${figure(averagePrice)}.`);
}

async function amend(buyer) {
  await at('09:16', 'In continuous trading a price must be on the tick grid, and can be amended.');
  await expectRefusal(buy(buyer, 'HPG', 500, 24_020));
  const original = await buy(buyer, 'HPG', 500, 24_000);
  const replacement = await outcome(buyer, buyer.amend(original.id, { price: 24_100 }));
  const { status } = await buyer.order(original.id);
  say(`The bid at 24,000 is ${status}; the one at 24,100 is ${replacement.status}.`);
  return replacement;
}

async function pcaLock(buyer) {
  await at('09:17', 'HVN is restricted, so it trades in call auctions of 15 minutes.');
  const { id } = await buy(buyer, 'HVN', 100, 29_000);
  await at('09:25', 'The last minutes of each round are locked.');
  await expectRefusal(buyer.cancel(id));
  await at('09:30', 'The next round lifts the lock.');
  say(`The HVN order is ${(await outcome(buyer, buyer.cancel(id))).status}.`);
}

async function putThrough(buyer, seller) {
  await at('10:30', 'Two clients agree on a block, away from the order book.');
  const terms = { symbol: 'HPG', side: 'SELL', quantity: 20_000, price: 25_125 };
  const { id } = await seller.putThrough({ ...terms, counterparty: buyer.account });
  await lenh.flush();
  await buyer.confirmPutThrough(id);
  await lenh.flush();
  for await (const { status, quantity, price } of seller.putThroughs()) {
    say(`The put-through of ${figure(quantity)} HPG at ${figure(price)} is ${status}.`);
  }
}

async function close(buyer, resting) {
  await at('14:35', "The closing auction sets SHS's price.");
  await buy(buyer, 'SHS', 100, 15_300);
  await someoneSells('SHS', 100, 15_300);
  await at('14:46', 'An order that expires at the close keeps its hold until staff release it.');
  const { status, hold } = await buyer.order(resting.id);
  say(`The bid at 24,100 is ${status}, and still holds ${figure(hold.cash)} dong.`);
  await buyer.requestRelease();
  const release = { account: buyer.account, reason: 'The client asked' };
  await lenh.ops.post('/v1/staff/releases', { body: release });
  say(`After the release the account has ${(await buyer.read()).cash.held} dong on hold.`);
}

async function afterHours(buyer) {
  await at('14:56', 'After hours, HNX trades PLO orders at the closing price.');
  const terms = { symbol: 'SHS', type: 'PLO', quantity: 200 };
  await lenh.street({ ...terms, side: 'SELL' });
  const { status, averagePrice } = await outcome(buyer, buyer.place({ ...terms, side: 'BUY' }));
  say(`The PLO is ${status} at ${figure(averagePrice)}.`);
}

async function settlement(buyer, seller) {
  const show = async () => {
    const { sellable, incoming } = (await buyer.read()).positions.find((it) => it.symbol === 'HPG');
    const { available } = (await seller.read()).cash;
    say(`The buyer can sell ${figure(sellable)} HPG and awaits ${figure(incoming)}.`);
    say(`The seller can spend ${figure(available)} dong.`);
  };
  await at('2026-12-23T12:59:00+07:00', 'Two trading days later, a minute before settlement.');
  await show();
  await at('13:00', 'Shares and cash arrive.');
  await show();
  const { breaks } = await lenh.ops.get('/v1/admin/reconciliation');
  say(`Reconciling the ledger, the holds and the exchange finds ${breaks.length} breaks.`);
}

try {
  const buyer = await lenh.openAccount({ cash: 1_000_000_000 });
  const seller = await lenh.openAccount({ shares: { HPG: 20_000 } });
  await openingAuction(buyer);
  const resting = await amend(buyer);
  await pcaLock(buyer);
  await putThrough(buyer, seller);
  await close(buyer, resting);
  await afterHours(buyer);
  await settlement(buyer, seller);
} finally {
  await lenh.stop();
}
