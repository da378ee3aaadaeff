import { issueToken, isValidToken, verifySignature } from '../src/dialects/dnse/signing.js';

const DATE = 'Mon, 21 Dec 2026 02:15:00 +0000';
const NONCE = '0123456789abcdef0123456789abcdef';
const LIST = 'nBu9uq4fYDiCPbWVHE9DhqfcCyhiOaIxawH6v2ggGLQ%3D';
const PLACE = 'a2MXvmIEU0%2B62Q%2FFlE3iVR33oEFlberXaruIxWCnzHs%3D';
const SIGNED = { nonce: NONCE, signedAt: Date.UTC(2026, 11, 21, 2, 15) };

function verify({ method = 'GET', url = '/accounts', secret = 'test-secret', headers, ...given }) {
  const fields = { keyId: 'k', algorithm: 'hmac-sha256', signature: LIST, nonce: NONCE, ...given };
  const list = Object.entries(fields).map(([name, value]) => `${name}="${value}"`);
  const all = { 'x-api-key': 'k', date: DATE, 'x-signature': `Signature ${list}`, ...headers };
  return verifySignature({ method, url, headers: all }, secret);
}

test.each([
  ['the known signature of a read', {}],
  [
    'the known signature of an order',
    { method: 'POST', url: '/accounts/orders', signature: PLACE },
  ],
  ['a query, which is not signed', { url: '/accounts?marketType=STOCK' }],
  ['a signature that is not escaped', { signature: decodeURIComponent(LIST) }],
  ['an unsigned second date', { headers: { 'x-aux-date': 'Tue, 22 Dec 2026 02:15:00 GMT' } }],
])('accepts %s', (_, request) => {
  expect(verify(request)).toEqual(SIGNED);
});

test.each([
  ['another secret', { secret: 'test-secreT' }, 'MISMATCH'],
  ['another method', { method: 'POST' }, 'MISMATCH'],
  ['another path', { url: '/accounts/' }, 'MISMATCH'],
  ['another nonce', { nonce: NONCE.replace('0', '1') }, 'MISMATCH'],
  ['another date', { headers: { date: DATE.replace(':00 ', ':01 ') } }, 'MISMATCH'],
  ['the other date header', { headers: { date: undefined, 'x-aux-date': DATE } }, 'MISMATCH'],
  ['a broken escape', { signature: '%E0%A4%A' }, 'MISMATCH'],
  ['no date', { headers: { date: undefined } }, 'DATE'],
  ['a date without a zone', { headers: { date: 'Mon, 21 Dec 2026 02:15:00' } }, 'DATE'],
  ['a short nonce', { nonce: 'abc' }, 'NONCE'],
  ['another algorithm', { algorithm: 'hmac-sha1' }, 'HEADER'],
  ["another key's id", { keyId: 'other' }, 'HEADER'],
  ['no header', { headers: { 'x-signature': undefined } }, 'HEADER'],
])('refuses %s', (_, request, fault) => {
  expect(verify(request)).toBe(fault);
});

test('a trading token lasts eight hours, for its own key, and cannot be prolonged', () => {
  const end = 1000 + 8 * 3_600_000;
  const token = issueToken('mine', 1000.5);
  expect(isValidToken(token, 'mine', end - 1)).toBe(true);
  expect(isValidToken(token, 'mine', end)).toBe(false);
  expect(isValidToken(token, 'yours', 1000)).toBe(false);
  expect(isValidToken(token.replace(`${end}`, `${end + 1}`), 'mine', end)).toBe(false);
  expect(isValidToken('undefined', 'mine', 1000)).toBe(false);
});
