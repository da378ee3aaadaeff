import { createHmac, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { decode, encode } from '@msgpack/msgpack';
import { WebSocket } from 'ws';
import { eventually, onCleanUp } from '../support/index.js';

/** A bot's end of the stream. Like DNSE's sample client, it sends even JSON in binary frames. */
export class Listener {
  readonly frames = [];
  readonly socket;
  readonly closed;

  constructor(
    url,
    readonly encoding = 'json',
    options = {},
  ) {
    const address = `${url.replace('http', 'ws')}/v1/stream?encoding=${encoding}`;
    this.socket = new WebSocket(address, options);
    this.socket.on('message', (data) => {
      this.frames.push(encoding === 'json' ? JSON.parse(String(data)) : decode(data));
    });
    this.socket.on('error', () => undefined);
    this.closed = new Promise((resolve) => this.socket.once('close', resolve));
    onCleanUp(() => this.socket.terminate());
  }

  static async welcomed(bot, encoding = 'json', options = {}) {
    const listener = new Listener(bot.operator.url, encoding, options);
    await once(listener.socket, 'message');
    expect(listener.frames.shift()).toEqual({ action: 'welcome', session_id: expect.any(String) });
    return listener;
  }

  /** With its key proved, and subscribed to `channels`, such as `{ 'tick.G1': ['HPG'] }`. */
  static async of(bot, channels = {}, encoding = 'json', options = {}) {
    const listener = await Listener.welcomed(bot, encoding, options);
    expect(await listener.ask(proofOf(bot))).toMatchObject({ action: 'auth_success' });
    for (const [name, symbols] of Object.entries(channels)) {
      const channel = `${name}.${encoding}`;
      const answer = await listener.subscribe(channel, symbols);
      expect(answer).toEqual({ action: 'subscribed', channel, status: 'active' });
    }
    return listener;
  }

  send(message) {
    const isJson = this.encoding === 'json';
    this.socket.send(isJson ? Buffer.from(JSON.stringify(message)) : encode(message));
  }

  /** Sends a message, and gives the next one that is not data. */
  async ask(message) {
    this.send(message);
    for (;;) {
      const at = this.frames.findIndex(({ T }) => !T);
      if (at >= 0) return this.frames.splice(at, 1)[0];
      await once(this.socket, 'message');
    }
  }

  subscribe(name, symbols = [], action = 'subscribe') {
    return this.ask({ action, channels: [{ name, symbols }] });
  }

  all(type) {
    return this.frames.filter(({ T }) => T === type);
  }

  /** Waits until the latest frame of this type has these fields. */
  sees(type, fields = {}) {
    return eventually(() => {
      expect(this.all(type).at(-1)).toMatchObject(fields);
      return this.all(type).at(-1);
    });
  }
}

export function proofOf({ credentials }, { at = Date.now(), secret = credentials.apiSecret } = {}) {
  const timestamp = Math.floor(at / 1000);
  const nonce = timestamp * 1e6 + randomInt(1e6);
  const signature = createHmac('sha256', secret)
    .update(`${credentials.apiKey}:${timestamp}:${nonce}`)
    .digest('hex');
  return { action: 'auth', api_key: credentials.apiKey, timestamp, nonce, signature };
}
