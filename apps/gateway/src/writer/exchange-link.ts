import { Injectable } from '@nestjs/common';
import { Carrier, Receiver, Sender, shardNumbers } from '#link';
import {
  commandChannel,
  commandsOfShard,
  inChunks,
  reportChannel,
  type Command,
  type CommandBatch,
  type ReportBatch,
} from '#link/protocol';
import { Database, type Transaction } from '#platform';
import { Context } from './context.js';
import type { State } from './market-state.js';

/** For each shard, the number of the last frame that a transaction sent; filled in at commit. */
export type FrameNumbers = Map<number, number>;

function framesOf(at: number, commands: Command[]): CommandBatch[] {
  return inChunks(commands).map((chunk) => ({ at, commands: chunk }));
}

/** The gateway's ends of the link to every shard. */
@Injectable()
export class ExchangeLink {
  readonly carrier: Carrier;
  private readonly senders: Sender<CommandBatch>[];
  private receivers: Receiver<ReportBatch>[] = [];

  constructor(
    private readonly database: Database,
    { config }: Context,
  ) {
    this.carrier = new Carrier(config, database.server);
    this.senders = shardNumbers(config.shards).map(
      (shard) => new Sender(database, this.carrier, commandChannel(shard)),
    );
  }

  /** Starts to take reports, and returns each shard's receiver. */
  listen(onFrames: () => void): Receiver<ReportBatch>[] {
    this.receivers = this.senders.map(
      (_, shard) => new Receiver(this.database, this.carrier, reportChannel(shard), onFrames),
    );
    return this.receivers;
  }

  /** Sends the commands with the transaction, each to the shards that it concerns. */
  send(transaction: Transaction, { now }: Pick<State, 'now'>, commands: Command[]): FrameNumbers {
    const numbers: FrameNumbers = new Map();
    this.senders.forEach((sender, shard) => {
      const frames = framesOf(now, commandsOfShard(commands, shard, this.senders.length));
      sender.append(transaction, frames, (seq) => numbers.set(shard, seq));
    });
    return numbers;
  }

  /** Lets the frames that were just committed share a job with the next batch's. */
  linger(): void {
    for (const sender of this.senders) sender.linger();
  }

  async close(): Promise<void> {
    await Promise.all([...this.receivers, ...this.senders].map((end) => end.close()));
    await this.carrier.close();
  }
}
