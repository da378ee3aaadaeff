import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { Command } from '#link/protocol';
import { Database } from '#platform';
import { Problem } from '../calls/problem.js';
import type { Progress } from '../store/market-tables.js';
import { Batcher } from './batcher.js';

/** Another gateway may apply the reports that we wait for, so we also look by ourselves. */
const LOOK_EVERY_MS = 25;
const SILENCE_MS = 10_000;

type ShardState = Progress & { sent: number };

function isBehind({ answers, sent }: ShardState): boolean {
  return answers < sent;
}

/** Waits for the exchange's answers. */
@Injectable()
export class Flusher {
  constructor(
    private readonly database: Database,
    private readonly batcher: Batcher,
  ) {}

  /** Returns when all that was sent has been answered and applied, replacements and boards too. */
  async flush(silenceMs = SILENCE_MS): Promise<void> {
    const shards = await this.ask([], silenceMs);
    // Applying a confirmed cancel sends its replacement, and nothing follows from that in turn.
    if (shards.some(isBehind)) await this.ask([], silenceMs);
  }

  /** The same without the boards, so that nothing has to be sent. */
  async drain(): Promise<void> {
    const shards = await this.waitForAnswers(await this.look());
    await this.waitForAnswers(shards);
  }

  /** Sends commands to every shard, and waits until they and the boards have been answered. */
  async ask(commands: Command[], silenceMs = SILENCE_MS): Promise<ShardState[]> {
    const { frames } = await this.batcher.submit({
      waitsForBoundary: true,
      needs: () => undefined,
      decide: (batch) => {
        batch.control.push(...commands, { do: 'TICK' });
        return batch;
      },
    });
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

  private async waitForAnswers(shards: ShardState[]): Promise<ShardState[]> {
    if (!shards.some(isBehind)) return shards;
    const awaited = new Map(shards.map(({ shard, sent }) => [shard, sent]));
    return this.waitFor(({ shard, answers }) => answers >= (awaited.get(shard) ?? 0));
  }

  private look(): Promise<ShardState[]> {
    return this.database.query<ShardState>(
      `SELECT shard, answers, time, mark AS "reportOffset", sent
       FROM report_progress JOIN link_senders ON channel = 'commands-' || shard`,
    );
  }
}
