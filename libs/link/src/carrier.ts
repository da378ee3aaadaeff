import { setTimeout as delay } from 'node:timers/promises';
import { createPostgresBackend, Queue, Worker, type Job } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger, ServiceConfig } from '#platform';
import type { Frame } from './protocol/index.js';

/** A job: frames with their bodies as JSON text, just as the outbox keeps them. */
export interface Parcel {
  frames: Frame<string>[];
}

export type ParcelQueue = Pick<Queue<Parcel>, 'add' | 'getWaitingCount' | 'name'>;

export interface Closable {
  close(): Promise<unknown>;
}

const REDIS_TIMEOUT_MS = 2000;
const RECONNECT_MS = 200;
const CLOSE_TIMEOUT_MS = 1000;
const WARN_EVERY_MS = 5000;
const QUEUE_OPTIONS = {
  defaultJobOptions: { removeOnComplete: true, removeOnFail: 100 },
  streams: { events: { maxLen: 100 } },
};
// A short drain delay bounds the wait when a frozen worker has swallowed a wake-up.
const WORKER_OPTIONS = { drainDelay: 1, runRetryDelay: 500 };

/** BullMQ, on Redis or on PostgreSQL. It carries frames and promises nothing about their order. */
export class Carrier {
  private readonly queues = new Map<string, ParcelQueue & Closable>();
  private readonly connections: Redis[] = [];
  private warnedAt = 0;

  constructor(
    private readonly config: ServiceConfig,
    private readonly logger: Logger,
  ) {}

  queue(channel: string): ParcelQueue {
    const known = this.queues.get(channel);
    if (known) return known;
    const { redisUrl, databaseUrl } = this.config;
    const name = queueName(channel);
    // A producer must not buffer while offline: the outbox is the buffer.
    const offline = { enableOfflineQueue: false, commandTimeout: REDIS_TIMEOUT_MS };
    const queue = redisUrl
      ? new Queue<Parcel>(name, { ...QUEUE_OPTIONS, connection: this.redis(redisUrl, offline) })
      : new Queue(name, { ...QUEUE_OPTIONS, connection: pool(databaseUrl) }, createPostgresBackend);
    queue.on('error', (error) => this.warn(error));
    this.queues.set(channel, queue as ParcelQueue & Closable);
    return queue as ParcelQueue;
  }

  listen(channel: string, onParcel: (parcel: Parcel) => void): Closable {
    const { redisUrl, databaseUrl } = this.config;
    const name = queueName(channel);
    const take = (job: Pick<Job<Parcel>, 'data'>) => Promise.resolve(onParcel(job.data));
    const connection = redisUrl ? this.redis(redisUrl, { maxRetriesPerRequest: null }) : null;
    const worker = connection
      ? new Worker<Parcel>(name, take, { ...WORKER_OPTIONS, connection })
      : new Worker(
          name,
          take,
          { ...WORKER_OPTIONS, connection: pool(databaseUrl) },
          createPostgresBackend,
        );
    worker.on('error', (error) => this.warn(error));
    return {
      close: async () => {
        await closeSoon(worker.close(true));
        connection?.disconnect();
      },
    };
  }

  /** An outage fails every call, so it is logged now and then rather than each time. */
  warn(err: unknown): void {
    if (Date.now() - this.warnedAt < WARN_EVERY_MS) return;
    this.warnedAt = Date.now();
    this.logger.warn({ err }, 'the link cannot reach its queue; frames stay in the outbox');
  }

  async close(): Promise<void> {
    await Promise.all([...this.queues.values()].map((queue) => closeSoon(queue.close())));
    for (const connection of this.connections) connection.disconnect();
  }

  private redis(
    url: string,
    options: { enableOfflineQueue?: boolean; maxRetriesPerRequest?: null },
  ): Redis {
    const connection = new Redis(url, { ...options, retryStrategy: () => RECONNECT_MS });
    connection.on('error', (error) => this.warn(error));
    this.connections.push(connection);
    return connection;
  }
}

function queueName(channel: string): string {
  return `lenh-${channel}`;
}

/** A job lost in a crash is resent from the outbox, so the queue need not wait for the disk. */
function pool(connectionString: string) {
  return {
    connectionString,
    max: 2,
    connectionTimeoutMillis: REDIS_TIMEOUT_MS,
    options: '-c synchronous_commit=off',
  };
}

/** Closing waits for a server that may be gone; shutting down must not. */
async function closeSoon(closing: Promise<unknown>): Promise<void> {
  await Promise.race([
    closing.catch(() => undefined),
    delay(CLOSE_TIMEOUT_MS, undefined, { ref: false }),
  ]);
}
