import { Inbox, type Frame } from '#link/protocol';
import type { Dice } from './dice.js';
import { copyOf } from './plain.js';

/** How often, in percent, the carrier loses a frame or delivers it twice. */
export interface Weather {
  drops: number;
  repeats: number;
}

const FETCH_FRAMES = 4;

/** One direction of one shard's link, over a carrier that drops, repeats, delays and reorders. */
export class Wire<Body> {
  /** Every frame's body, the first at index 0. It and `applied` survive restarts. */
  private readonly outbox: Body[] = [];
  applied = 0;
  private readonly seen = { sent: 0, applied: 0 };
  private inbox = new Inbox<Body>(0);
  private readonly travelling: number[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly weather: Weather,
  ) {}

  get isIdle(): boolean {
    return this.applied === this.outbox.length;
  }

  send(body: Body): void {
    this.post(this.outbox.push(copyOf(body)));
  }

  /** What the sender has stored since the last call, whatever the carrier has done with it. */
  newlySent(): Body[] {
    return this.unseen('sent', this.outbox.length);
  }

  /** The same, of what the receiver says that it has applied. */
  newlyApplied(): Body[] {
    return this.unseen('applied', this.applied);
  }

  /** Lets some frames arrive, in any order, and gives those that are next. */
  receive(): Frame<Body>[] {
    const { dice, travelling, inbox } = this;
    if (travelling.length === 0 && !this.isIdle) this.post(this.outbox.length);
    for (let count = dice.between(0, travelling.length); count > 0; count -= 1) {
      const [seq = 0] = travelling.splice(dice.below(travelling.length), 1);
      inbox.offer(this.frame(seq));
    }
    if (inbox.hasGap && dice.percent(50)) this.fetch();
    return inbox.ready(dice.between(1, 12), () => 1);
  }

  /** The receiver has stored these frames' effects. */
  acknowledge(frames: Frame<Body>[]): void {
    this.applied = frames.at(-1)?.seq ?? this.applied;
    this.inbox.advanceTo(this.applied);
  }

  restartReceiver(): void {
    this.inbox = new Inbox<Body>(this.applied);
  }

  private unseen(what: 'sent' | 'applied', until: number): Body[] {
    const bodies = this.outbox.slice(this.seen[what], until);
    this.seen[what] = until;
    return bodies;
  }

  private frame(seq: number): Frame<Body> {
    const body = this.outbox[seq - 1];
    if (body === undefined) throw new Error(`Frame ${seq} was never sent`);
    return { seq, body };
  }

  private post(seq: number): void {
    if (this.dice.percent(this.weather.drops)) return;
    this.travelling.push(seq);
    if (this.dice.percent(this.weather.repeats)) this.travelling.push(seq);
  }

  private fetch(): void {
    const last = Math.min(this.applied + FETCH_FRAMES, this.outbox.length);
    for (let seq = this.applied + 1; seq <= last; seq += 1) this.inbox.offer(this.frame(seq));
  }
}
