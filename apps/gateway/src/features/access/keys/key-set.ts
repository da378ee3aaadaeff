import { setTimeout as delay } from 'node:timers/promises';
import { createLocalJWKSet, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { causeOf } from '../../../store/incidents.js';

const TIMEOUT_MS = 3000;
/** So that tokens with made-up key ids cannot flood the broker's sign-in. */
const LEAST_INTERVAL_MS = 1000;
const MAX_BYTES = 256 * 1024;

async function download(url: string): Promise<string> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS), redirect: 'error' });
  if (!response.ok || !response.body) throw new Error(`it answers ${response.status}`);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** The public keys of the broker's sign-in. The last set that was read stays in use while its server is down. */
export class KeySet {
  keys: JWTVerifyGetKey = createLocalJWKSet({ keys: [] });
  /** Why the latest reading failed, if it did. */
  failure: string | null = null;
  private text = '';
  private readAt = -Infinity;
  private reading: Promise<void> | null = null;

  constructor(
    private readonly url: string,
    private readonly onChange: () => void,
  ) {}

  /** Never throws. */
  refresh(): Promise<void> {
    return (this.reading ??= this.read().finally(() => (this.reading = null)));
  }

  private async read(): Promise<void> {
    await delay(Math.max(0, this.readAt + LEAST_INTERVAL_MS - performance.now()));
    try {
      const text = await download(this.url);
      if (text !== this.text) {
        this.keys = createLocalJWKSet(JSON.parse(text) as JSONWebKeySet);
        this.text = text;
        this.onChange();
      }
      this.failure = null;
    } catch (error) {
      this.failure = causeOf((error as Error).cause ?? error);
    } finally {
      this.readAt = performance.now();
    }
  }
}
