import { setTimeout as delay } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
} from '@nestjs/common';
import { Carrier } from '#link';
import { isTransient, Loop } from '#platform';
import { Journal } from './journal.js';
import { isFenced, Leases, RENEW_EVERY_MS } from './leases.js';
import { FrameError } from './machine.js';
import { OPTIONS, type ExchangeOptions } from './options.js';
import { Snapshots } from './snapshots.js';
import { Writer } from './writer.js';

const STANDBY_POLL_MS = 250;
const FAULT_RETRY_MS = 5000;
const WARN_EVERY_MS = 5000;

/** Why a writer's term ended. */
type Ending = { by: 'STOP' | 'TAKEOVER' } | { by: 'FAILURE'; error: unknown };

/** Stands by until the shard's lease is free, runs a writer while it holds it, and starts over. */
@Injectable()
export class Supervisor implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly carrier: Carrier;
  private readonly stopping = new AbortController();
  private running: Promise<void> | null = null;
  private endTerm: (ending: Ending) => void = () => undefined;
  private suspectFrame: number | null = null;
  private warnedAt = 0;

  constructor(
    @Inject(OPTIONS) private readonly options: ExchangeOptions,
    @Inject(Leases) private readonly leases: Leases,
    @Inject(Journal) private readonly journal: Journal,
    @Inject(Snapshots) private readonly snapshots: Snapshots,
  ) {
    this.carrier = new Carrier(options.config, options.database.server);
  }

  onApplicationBootstrap(): void {
    this.running = this.run();
  }

  async onApplicationShutdown(): Promise<void> {
    this.stopping.abort();
    this.endTerm({ by: 'STOP' });
    await this.running;
    await this.carrier.close();
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      let pause = STANDBY_POLL_MS;
      try {
        const epoch = await this.leases.acquire();
        if (epoch !== null) pause = await this.serve(epoch);
      } catch (error) {
        this.warn(error);
      }
      await delay(pause, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Writes until the term ends, and says how long to wait before seeking the next one. */
  private async serve(epoch: number): Promise<number> {
    const { carrier, journal, snapshots, leases, suspectFrame } = this;
    const ended = new Promise<Ending>((resolve) => (this.endTerm = resolve));
    const { endTerm } = this;
    if (this.stopping.signal.aborted) endTerm({ by: 'STOP' });
    const writer = new Writer(
      { ...this.options, carrier, journal, snapshots },
      { epoch, suspectFrame, onFailure: (error) => endTerm({ by: 'FAILURE', error }) },
    );
    const renew = async () => {
      if (!(await leases.renew(epoch))) endTerm({ by: 'TAKEOVER' });
    };
    const renewing = new Loop(renew, (error) => this.warn(error), RENEW_EVERY_MS);
    try {
      return await this.review(await ended, writer);
    } finally {
      await writer.close().finally(() => renewing.stop());
      await leases.release(epoch);
    }
  }

  private async review(ending: Ending, writer: Writer): Promise<number> {
    const { logger } = this.options;
    if (ending.by === 'STOP') return 0;
    if (ending.by !== 'FAILURE' || isFenced(ending.error)) {
      logger.warn('another exchange has taken over the shard; standing by');
      return STANDBY_POLL_MS;
    }
    const { error } = ending;
    if (error instanceof FrameError && error.frame !== this.suspectFrame) {
      this.suspectFrame = error.frame;
      return 0;
    }
    if (!(error instanceof FrameError) && isTransient(error)) {
      this.warn(error);
      return STANDBY_POLL_MS;
    }
    logger.error({ err: error }, 'the exchange cannot go on, and will try the same work again');
    await writer.receiver.reportFault(error instanceof Error ? error.message : String(error));
    return FAULT_RETRY_MS;
  }

  /** An outage fails every try, so it is logged now and then rather than each time. */
  private warn(err: unknown): void {
    if (Date.now() - this.warnedAt < WARN_EVERY_MS) return;
    this.warnedAt = Date.now();
    this.options.logger.warn({ err }, 'the exchange cannot use the database, and keeps trying');
  }
}
