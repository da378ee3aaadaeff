import type { Database, Transaction } from '#platform';
import type { Carrier, Closable } from './carrier.js';
import { Inbox, type CommandBatch, type Frame, type ReportBatch } from './protocol/index.js';
import { sizeOf } from './size.js';

const FETCH_FRAMES = 64;
/** With the queue down, frames still get through by these looks at the outbox, only later. */
const LOOK_EVERY_MS = 1000;

/** `text` is the body as it travelled, which a journal can keep without serialising it again. */
export interface ReceivedFrame<Body> extends Frame<Body> {
  text: string;
  /** The database's history that it came from. */
  history: string | null;
}

function decodeBody(text: string): object | null {
  try {
    const body = JSON.parse(text) as Partial<CommandBatch & ReportBatch>;
    return Array.isArray(body.commands ?? body.reports) ? body : null;
  } catch {
    return null;
  }
}

/**
 * The receiving end of a channel. It hands out frames in order, and the caller stores the last
 * number in the same transaction as their effects, which makes delivery exactly-once.
 */
export class Receiver<Body extends CommandBatch | ReportBatch> {
  private inbox = new Inbox<Body, ReceivedFrame<Body>>(0);
  private readonly worker: Closable;
  /** Whether the stored number may be ahead of ours, because another process receives too. */
  private stale = true;
  private readonly looking = setInterval(() => this.lookAgain(), LOOK_EVERY_MS);

  /** `onFrames` is called whenever `next` may have something new. */
  constructor(
    private readonly database: Database,
    carrier: Carrier,
    private readonly channel: string,
    private readonly onFrames: () => void,
  ) {
    database.history.on('changed', this.startOver);
    this.worker = carrier.listen(channel, ({ frames, history }) => {
      // A failover or a restore may have undone the frames of a job, and given their numbers to others.
      if (history !== database.history.id) return this.lookAgain();
      for (const frame of frames) this.offer(frame);
      onFrames();
    });
  }

  /** The next frames, up to about `budget` messages. They come again until they are stored. */
  async next(budget: number): Promise<ReceivedFrame<Body>[]> {
    if (this.stale || this.inbox.hasGap) await this.fetch();
    return this.inbox.ready(budget, sizeOf);
  }

  /** Competing receivers call this. It locks the channel, and says whether these frames are still next. */
  async claim(transaction: Transaction, frames: ReceivedFrame<Body>[]): Promise<boolean> {
    if (frames[0]?.history !== transaction.history) return false;
    const claimed = await transaction.query(this.advanceSql, this.span(frames));
    if (claimed.length > 0) {
      transaction.afterCommit(() => this.advance(frames));
      return true;
    }
    this.lookAgain();
    return false;
  }

  /** A receiver that is fenced as the only one stores its place without waiting for the answer. */
  record(transaction: Transaction, frames: ReceivedFrame<Body>[]): void {
    transaction.send(this.advanceSql, this.span(frames));
    transaction.afterCommit(() => this.advance(frames));
  }

  /**
   * Raises the alarm for a frame that cannot be applied; applying it later clears the alarm.
   * The next try reads it from the outbox again, where it may have been mended.
   */
  async reportFault(description: string): Promise<void> {
    this.inbox.forget();
    this.stale = true;
    await this.database.query('UPDATE link_receivers SET fault = $2 WHERE channel = $1', [
      this.channel,
      description,
    ]);
  }

  async close(): Promise<void> {
    clearInterval(this.looking);
    this.database.history.off('changed', this.startOver);
    await this.worker.close();
  }

  private readonly advanceSql = `UPDATE link_receivers SET applied = $3, fault = NULL
    WHERE channel = $1 AND applied = $2 RETURNING applied`;

  private readonly startOver = () => {
    this.inbox = new Inbox(0);
    this.lookAgain();
  };

  private span(frames: Frame<Body>[]): unknown[] {
    const before = (frames[0]?.seq ?? 0) - 1;
    return [this.channel, before, before + frames.length];
  }

  private advance(frames: ReceivedFrame<Body>[]): void {
    if (frames[0]?.history !== this.database.history.id) return;
    this.inbox.advanceTo(frames.at(-1)?.seq ?? 0);
    if (this.inbox.isBehind) this.onFrames();
  }

  private lookAgain(): void {
    this.stale = true;
    this.onFrames();
  }

  /** Returns false for a frame that cannot be read, which then counts as missing. */
  private offer({ seq, body: text }: Frame<string>): boolean {
    if (seq <= this.inbox.applied) return true;
    const body = decodeBody(text) as Body | null;
    if (body) this.inbox.offer({ seq, body, text, history: this.database.history.id });
    return body !== null;
  }

  /** A gap is never skipped: the missing frames are read from the sender's outbox. */
  private async fetch(): Promise<void> {
    const { inbox } = this;
    const rows = await this.database.query<{ applied: number; seq: number | null; body: string }>(
      `SELECT applied, seq, body FROM link_receivers r LEFT JOIN link_outbox o
         ON o.channel = r.channel AND seq > greatest(applied, $3) AND seq <= applied + $2
       WHERE r.channel = $1`,
      [this.channel, FETCH_FRAMES, this.inbox.heldThrough],
    );
    if (inbox !== this.inbox) return;
    this.inbox.advanceTo(rows[0]?.applied ?? 0);
    this.stale = rows.some(({ applied, seq }) => seq === applied + FETCH_FRAMES);
    for (const { seq, body } of rows) {
      if (seq === null || this.offer({ seq, body })) continue;
      if (seq === this.inbox.applied + 1) throw new Error(`Frame ${seq} cannot be read`);
    }
  }
}
