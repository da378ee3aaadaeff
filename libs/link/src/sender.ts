import { Loop, type Database, type Transaction } from '#platform';
import type { Carrier } from './carrier.js';
import { INBOX_FRAMES, type CommandBatch, type Frame, type ReportBatch } from './protocol/index.js';
import { sizeOf } from './size.js';

const RESEND_INTERVAL_MS = 500;
const LINGER_MS = 50;

/** A frame's body as it travels, with the number of messages in it. */
export interface EncodedBody {
  text: string;
  messages: number;
}

export function encodeBody(body: CommandBatch | ReportBatch): EncodedBody {
  return { text: JSON.stringify(body), messages: sizeOf(body) };
}

/** The sending end of a channel: numbers frames in the caller's transaction, and sees them through. */
export class Sender<Body extends CommandBatch | ReportBatch> {
  private unsent: Frame<string>[] = [];
  /** The frame that the receiver was waiting for at the last look, if it was behind. */
  private awaited: number | null = null;
  /** The history that the unsent frames were committed in. */
  private history: string | null = null;
  private lingering: NodeJS.Timeout | undefined;
  private readonly posting: Loop;
  private readonly watching: Loop;

  constructor(
    private readonly database: Database,
    private readonly carrier: Carrier,
    private readonly channel: string,
  ) {
    const warn = (error: unknown) => carrier.warn(error);
    this.posting = new Loop(() => this.post(), warn);
    this.watching = new Loop(() => this.watch(), warn, RESEND_INTERVAL_MS);
  }

  /**
   * Stores the frames with the caller's other writes, and posts them once those are committed.
   * It locks the channel until then, so it comes last. `onNumbered` gets the last frame's number.
   */
  append(transaction: Transaction, bodies: Body[], onNumbered?: (seq: number) => void): void {
    this.appendEncoded(transaction, bodies.map(encodeBody), onNumbered);
  }

  /** Appends bodies that the caller has already encoded. */
  appendEncoded(
    transaction: Transaction,
    bodies: EncodedBody[],
    onNumbered?: (seq: number) => void,
  ): void {
    for (const { text, messages } of bodies) {
      const frame = { seq: 0, body: text };
      transaction.send<{ seq: number }>(
        `WITH numbered AS (UPDATE link_senders SET sent = sent + 1 WHERE channel = $1 RETURNING sent)
         INSERT INTO link_outbox (channel, seq, messages, body)
         SELECT $1, sent, $2, $3 FROM numbered RETURNING seq`,
        [this.channel, messages, text],
        ([row]) => (frame.seq = row?.seq ?? 0),
      );
      transaction.afterCommit(() => {
        this.enqueue(frame, transaction.history);
        onNumbered?.(frame.seq);
      });
    }
  }

  /**
   * For a caller whose next frame is about to follow: keeps the last one back for a moment, so that
   * one job carries both, and the receiver takes them in one transaction.
   */
  linger(): void {
    if (this.unsent.length !== 1) return;
    this.lingering ??= setTimeout(() => this.postSoon(), LINGER_MS);
  }

  async close(): Promise<void> {
    // Posting is left to finish by itself: it may be waiting for a queue that is down.
    void this.posting.stop();
    await this.watching.stop();
  }

  private enqueue(frame: Frame<string>, history: string | null): void {
    if (history !== this.history) this.unsent = [];
    this.history = history;
    if (this.unsent.length >= INBOX_FRAMES) this.unsent.shift();
    this.unsent.push(frame);
    this.postSoon();
  }

  private postSoon(): void {
    clearTimeout(this.lingering);
    this.lingering = undefined;
    this.posting.wake();
  }

  /** Posts one job at a time, with every frame that was committed since the last. */
  private async post(): Promise<void> {
    if (this.lingering) return;
    const { unsent: frames, history } = this;
    this.unsent = [];
    if (frames.length > 0)
      await this.carrier.queue(this.channel).add('frames', { frames, history });
  }

  /** Drops what is acknowledged, and resends when the receiver has made no progress. */
  private async watch(): Promise<void> {
    const [state] = await this.database.query<{ sent: number; applied: number }>(
      `WITH state AS (SELECT sent, applied FROM link_senders JOIN link_receivers USING (channel)
                      WHERE channel = $1),
            pruned AS (DELETE FROM link_outbox
                       WHERE channel = $1 AND seq <= (SELECT applied FROM state))
       SELECT * FROM state`,
      [this.channel],
    );
    const awaited = state && state.applied < state.sent ? state.applied + 1 : null;
    const stuck = awaited !== null && awaited === this.awaited;
    this.awaited = awaited;
    if (stuck) this.resend(state?.sent ?? 0).catch((error: unknown) => this.carrier.warn(error));
  }

  /** The newest frame is enough: the receiver sees the gap before it, and fetches the rest. */
  private async resend(seq: number): Promise<void> {
    // Jobs that nobody takes mean that the receiver is down, and more would only pile up.
    if ((await this.carrier.queue(this.channel).getWaitingCount()) > 0) return;
    const history = this.database.history.id;
    const [frame] = await this.database.query<Frame<string>>(
      'SELECT seq, body FROM link_outbox WHERE channel = $1 AND seq = $2',
      [this.channel, seq],
    );
    if (frame) this.enqueue(frame, history);
  }
}
