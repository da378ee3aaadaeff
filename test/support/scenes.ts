import { ok } from './http.js';

let symbolsListed = 0;

/** Lists a symbol that no other test has used: a HOSE stock at 25,000 unless told otherwise. */
export async function newSymbol(operator, details = {}) {
  const symbol = `T${++symbolsListed}`;
  await operator.list([{ symbol, venue: 'HOSE', kind: 'STOCK', reference: 25_000, ...details }]);
  return symbol;
}

/** A new symbol, and an account that pays no fee unless told to. `shares` are of that symbol. */
export async function newScene(operator, { instrument, shares = 0, ...account } = {}) {
  const symbol = await newSymbol(operator, instrument);
  const owned = shares > 0 ? { [symbol]: shares } : {};
  const client = await operator.openAccount({ feePpm: 0, shares: owned, ...account });
  const street = (side, quantity, price, rest = {}) =>
    operator.street({ symbol, side, quantity, price, ...rest });
  const place = (side, quantity, price, headers = {}) =>
    client.place({ symbol, side, quantity, price }, headers);
  return { symbol, client, street, place };
}

/** Keeps our clients' commands back while `work` runs, then lets everything be answered. */
export async function whilePaused(operator, work) {
  await operator.pause();
  const result = await work().finally(() => operator.resume());
  await operator.flush();
  return result;
}

/** Checks that an answer is a well-formed problem with exactly these codes, and gives its body. */
export async function refused(call, status, ...codes) {
  const { body, headers, ...answer } = await call;
  expect({ ...answer, codes: body.violations?.map(({ code }) => code) ?? body }).toEqual({
    status,
    codes,
  });
  expect(headers['content-type']).toMatch(/^application\/problem\+json/);
  expect(body).toMatchObject({ status, code: codes[0], detail: expect.stringMatching(/\w/) });
  return body;
}

export function times(count, make) {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}

/** Everything that a client can see of its own account. */
export async function statementOf(client) {
  const [summary, orders, trades] = await Promise.all([
    ok(client.get('')),
    client.orders(),
    client.trades(),
  ]);
  return { summary, orders, trades };
}
