import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { Command } from '#link/protocol';
import { Database } from '#platform';
import { Problem } from '../calls/problem.js';
import type { Progress } from '../store/market-tables.js';
import { Batcher } from './batcher.js';
import type { FrameNumbers } from './exchange-link.js';
import { SLICE_ROWS } from './slices.js';

/** Another gateway may apply the reports that we wait for, so we also look by ourselves. */
const LOOK_EVERY_MS = 25;
const SILENCE_MS = 10_000;

/** A request that needs a symbol's auction or expiry waits this long for a silent exchange, by default. */
const HURRY_MS = 500;

type ShardState = Progress & { sent: number; boundary: number };

/** Whether the shard has symbols left that it has not taken through the latest boundary. */
function isInArrears({ time, boundary }: ShardState): boolean {
  return time < boundary;
}

function isBehind({ answers, sent }: ShardState): boolean {
  return answers < sent;
}

/** A feature acts on reports here, and returns true if it may have sent commands now or just before. */
type FollowUp = () => Promise<boolean>;

/** Orders can trigger more orders, so without a bound live trading could keep a flush from ending. */
const MAX_ROUNDS = 200;

/** Waits for the exchange's answers. */
@Injectable()
export class Flusher {
  private pacing: Promise<void> | null = null;
  private readonly followUps: FollowUp[] = [];

  constructor(
    private readonly database: Database,
    private readonly batcher: Batcher,
  ) {}

  addFollowUp(followUp: FollowUp): void {
    this.followUps.push(followUp);
  }

  /** Returns when all that was sent has been answered and applied, with what follows from it and the boards. */
  flush(silenceMs = SILENCE_MS): Promise<void> {
    return this.untilQuiet(() => this.flushOnce(silenceMs));
  }

  /** Waits as `flush` does, but not for the boards, so it has to send no command. */
  drain(): Promise<void> {
    return this.untilQuiet(() => this.drainOnce());
  }

  private async untilQuiet(wait: () => Promise<void>): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      await wait();
      const before = await this.look();
      const mayHaveSent = await Promise.all(this.followUps.map((followUp) => followUp()));
      if (!mayHaveSent.includes(true)) return;
      const sent = (shards: ShardState[]) => shards.reduce((sum, shard) => sum + shard.sent, 0);
      if (!before.some(isBehind) && sent(await this.look()) === sent(before)) return;
    }
  }

  private async flushOnce(silenceMs: number): Promise<void> {
    let shards = await this.ask([], silenceMs);
    if (shards.some(isInArrears)) shards = await this.pace().then(() => this.look());
    // Applying a confirmed cancel sends its replacement, and nothing follows from that in turn.
    if (shards.some(isBehind)) await this.ask([], silenceMs);
  }

  private async drainOnce(): Promise<void> {
    const shards = await this.waitForAnswers(await this.look());
    if ((await this.waitForAnswers(shards)).some(isInArrears)) await this.pace();
  }

  /** Has the exchange uncross and expire what a boundary left, a slice at a time. */
  pace(): Promise<void> {
    return (this.pacing ??= this.paceAll().finally(() => (this.pacing = null)));
  }

  /**
   * Has these symbols taken through the latest boundary ahead of the others. It gives that
   * boundary, or 0 if there was no need or no answer. `find` is called only if there is a need.
   */
  async hurry(find: () => string[] | Promise<string[]>, silenceMs = HURRY_MS): Promise<number> {
    const behind = (await this.look()).find(isInArrears);
    const symbols = behind ? await find() : [];
    if (!behind || symbols.length === 0) return 0;
    return this.ask([{ do: 'PACE', orders: 0, symbols }], silenceMs).then(
      () => behind.boundary,
      () => 0,
    );
  }

  /** Sends commands to every shard, and waits until they and the boards have been answered. */
  async ask(commands: Command[], silenceMs = SILENCE_MS): Promise<ShardState[]> {
    return this.answersTo(await this.send(commands), silenceMs);
  }

  /** Waits until these frames have been answered, and the answers applied. */
  answersTo(frames: FrameNumbers, silenceMs = SILENCE_MS): Promise<ShardState[]> {
    return this.waitFor(({ shard, answers }) => answers >= (frames.get(shard) ?? 0), silenceMs);
  }

  /** Waits until every shard satisfies a condition; gives up only when the exchange falls silent. */
  async waitFor(
    isDone: (shard: ShardState) => boolean,
    silenceMs = SILENCE_MS,
  ): Promise<ShardState[]> {
    let seen = '';
    let deadline = 0;
    for (;;) {
      const commit = once(this.batcher, 'committed', {
        signal: AbortSignal.timeout(LOOK_EVERY_MS),
      });
      const nextLook = commit.catch(() => undefined);
      const shards = await this.look();
      const behind = shards.filter((shard) => !isDone(shard));
      if (behind.length === 0) return shards;
      const offsets = behind
        .map(({ reportOffset }) => reportOffset)
        .sort()
        .join();
      if (offsets !== seen) deadline = performance.now() + silenceMs;
      seen = offsets;
      if (performance.now() > deadline) throw Problem.unavailable('EXCHANGE');
      await nextLook;
    }
  }

  private async paceAll(): Promise<void> {
    const shards = await this.look();
    // No slice is sent until the boundary's own commands are answered, so none pile up in an outage.
    if (!shards.some(isInArrears) || !(await this.waitForAnswers(shards)).some(isInArrears)) return;
    const slice: Command = { do: 'PACE', orders: Math.ceil(SLICE_ROWS / shards.length) };
    // The exchange works on one slice while we apply the one before.
    let awaited = await this.send([slice]);
    for (let isDone = false; !isDone;) {
      const next = await this.send([slice]);
      isDone = !(await this.answersTo(awaited)).some(isInArrears);
      awaited = next;
    }
    await this.answersTo(awaited);
  }

  private async send(commands: Command[]): Promise<FrameNumbers> {
    const { frames } = await this.batcher.submit({
      decide: (batch) => {
        batch.control.push(...commands, { do: 'TICK' });
        return batch;
      },
    });
    return frames;
  }

  private async waitForAnswers(shards: ShardState[]): Promise<ShardState[]> {
    if (!shards.some(isBehind)) return shards;
    const awaited = new Map(shards.map(({ shard, sent }) => [shard, sent]));
    return this.waitFor(({ shard, answers }) => answers >= (awaited.get(shard) ?? 0));
  }

  private look(): Promise<ShardState[]> {
    return this.database.query<ShardState>(
      `SELECT shard, answers, time, report_offset AS "reportOffset", sent,
         (SELECT boundary FROM gateway_state)
       FROM report_progress JOIN link_senders ON channel = 'commands-' || shard`,
    );
  }
}
