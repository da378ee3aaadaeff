import type { Sql, Transaction } from '#platform';
import type { Carrier, Closable } from './carrier.js';
import { Inbox, type CommandBatch, type Frame, type ReportBatch } from './protocol/index.js';
import { sizeOf } from './size.js';

const FETCH_FRAMES = 64;

/** `text` is the body as it travelled, which a journal can keep without serialising it again. */
export interface ReceivedFrame<Body> extends Frame<Body> {
  text: string;
}

/**
 * The receiving end of a channel. It hands out frames in order, and the caller stores the last
 * number in the same transaction as their effects, which makes delivery exactly-once.
 */
export class Receiver<Body extends CommandBatch | ReportBatch> {
  private readonly inbox = new Inbox<Body, ReceivedFrame<Body>>(0);
  private readonly worker: Closable;
  /** Whether the stored number may be ahead of ours, because another process receives too. */
  private stale = true;

  /** `onFrames` is called whenever `next` may have something new. */
  constructor(
    private readonly sql: Sql,
    carrier: Carrier,
    private readonly channel: string,
    private readonly onFrames: () => void,
  ) {
    this.worker = carrier.listen(channel, ({ frames }) => {
      this.offer(frames);
      onFrames();
    });
  }

  /** The next frames, up to about `budget` messages. They come again until they are stored. */
  async next(budget: number): Promise<ReceivedFrame<Body>[]> {
    if (this.stale || this.inbox.hasGap) await this.fetch();
    return this.inbox.ready(budget, sizeOf);
  }

  /** For one of several receivers: locks the channel, and says whether these frames are still next. */
  async claim(transaction: Transaction, frames: Frame<Body>[]): Promise<boolean> {
    const claimed = await transaction.query(this.advanceSql, this.span(frames));
    if (claimed.length > 0) {
      transaction.afterCommit(() => this.advance(frames));
      return true;
    }
    this.stale = true;
    this.onFrames();
    return false;
  }

  /** For a receiver that is fenced as the only one: the same, without waiting for the answer. */
  record(transaction: Transaction, frames: Frame<Body>[]): void {
    transaction.send(this.advanceSql, this.span(frames));
    transaction.afterCommit(() => this.advance(frames));
  }

  /** Raises the alarm for a frame that cannot be applied. Applying it later clears the alarm. */
  async reportFault(description: string): Promise<void> {
    await this.sql.query('UPDATE link_receivers SET fault = $2 WHERE channel = $1', [
      this.channel,
      description,
    ]);
  }

  async close(): Promise<void> {
    await this.worker.close();
  }

  private readonly advanceSql = `UPDATE link_receivers SET applied = $3, fault = NULL
    WHERE channel = $1 AND applied = $2 RETURNING applied`;

  private span(frames: Frame<Body>[]): unknown[] {
    const before = (frames[0]?.seq ?? 0) - 1;
    return [this.channel, before, before + frames.length];
  }

  private advance(frames: Frame<Body>[]): void {
    this.inbox.advanceTo(frames.at(-1)?.seq ?? 0);
    if (this.inbox.isBehind) this.onFrames();
  }

  private offer(frames: Frame<string>[]): void {
    for (const { seq, body: text } of frames) {
      if (seq > this.inbox.applied) this.inbox.offer({ seq, body: JSON.parse(text) as Body, text });
    }
  }

  /** A gap is never skipped: the missing frames are read from the sender's outbox. */
  private async fetch(): Promise<void> {
    const rows = await this.sql.query<{ applied: number; seq: number | null; body: string }>(
      `SELECT applied, seq, body FROM link_receivers r LEFT JOIN link_outbox o
         ON o.channel = r.channel AND seq > applied AND seq <= applied + $2
       WHERE r.channel = $1`,
      [this.channel, FETCH_FRAMES],
    );
    this.inbox.advanceTo(rows[0]?.applied ?? 0);
    this.offer(rows.flatMap(({ seq, body }) => (seq === null ? [] : [{ seq, body }])));
    this.stale = rows.length === FETCH_FRAMES;
  }
}
