import { createHmac, randomBytes } from 'node:crypto';
import { TOTP } from 'otpauth';
import { Api, ok } from '../support/index.js';

/** Calls as DNSE's client libraries make them. */
export class Bot extends Api {
  token;

  constructor(
    readonly operator,
    readonly credentials,
    readonly account: string,
  ) {
    super(() => operator.url, null);
  }

  /** A key for a new account, without a trading token yet. */
  static async open(operator, funds = {}, terms = {}) {
    const { account } = await operator.openAccount(funds);
    const key = { role: 'CLIENT', name: 'bot', accounts: [account], dialect: 'DNSE', ...terms };
    return new Bot(operator, await ok(operator.ops.post('/v1/admin/keys', key)), account);
  }

  /** The same key and token at another gateway. */
  at(operator) {
    return Object.assign(new Bot(operator, this.credentials, this.account), { token: this.token });
  }

  sign(method, path, { at = Date.now(), header = 'date', secret = null } = {}) {
    const { apiKey, apiSecret } = this.credentials;
    const date = new Date(at).toUTCString().replace('GMT', '+0000');
    const nonce = randomBytes(16).toString('hex');
    const target = `${method.toLowerCase()} ${path.split('?')[0]}`;
    const digest = createHmac('sha256', secret ?? apiSecret)
      .update(`(request-target): ${target}\n${header}: ${date}\nnonce: ${nonce}`)
      .digest('base64');
    const fields = [
      `keyId="${apiKey}"`,
      'algorithm="hmac-sha256"',
      `headers="(request-target) ${header}"`,
      `signature="${encodeURIComponent(digest)}"`,
      `nonce="${nonce}"`,
    ];
    return { 'x-api-key': apiKey, [header]: date, 'x-signature': `Signature ${fields.join(',')}` };
  }

  /** A path without a leading slash lies under the account. */
  override request(method, given, body?, headers = {}) {
    const path = given.startsWith('/') ? given : `/accounts/${this.account}/${given}`;
    const signed = 'x-signature' in headers ? {} : this.sign(method, path);
    const token = this.token ? { 'trading-token': this.token } : {};
    return super.request(method, path, body, { ...signed, ...token, ...headers });
  }

  passcode(steps = 0) {
    const timestamp = Date.now() + steps * 30_000;
    return new TOTP({ secret: this.credentials.otpSecret }).generate({ timestamp });
  }

  askForToken(passcode, headers = {}) {
    return this.post('/registration/trading-token', { otpType: 'smart_otp', passcode }, headers);
  }

  async logIn() {
    this.token = (await ok(this.askForToken(this.passcode()))).tradingToken;
    return this;
  }

  /** A limit buy of 100 HPG at 25,000, but for what `terms` say. */
  place(terms = {}, query = 'marketType=STOCK&orderCategory=NORMAL', headers = {}) {
    const order = { symbol: 'HPG', side: 'NB', orderType: 'LO', price: 25_000, quantity: 100 };
    const body = { accountNo: this.account, loanPackageId: null, ...order, ...terms };
    return this.post(`/accounts/orders?${query}`, body, headers);
  }
}

export async function expectError(call, status, code) {
  const answer = await call;
  expect(answer.body).toEqual({ status, code, message: expect.stringMatching(/\w/) });
  expect(answer.status).toBe(status);
  expect(answer.headers['content-type']).toMatch(/^application\/json/);
  return answer;
}
