// This has an entry of its own, `#link/transport`, because jest on Node 20 cannot load Nest.
import type { RpcExceptionFilter } from '@nestjs/common';
import { MessagePattern, Server, type CustomTransportStrategy } from '@nestjs/microservices';
import { lastValueFrom, throwError } from 'rxjs';
import type { Database, ServiceConfig } from '#platform';
import { Carrier } from './carrier.js';
import { Session, type Dispatch, type Pattern, type SessionOptions } from './session.js';

export type { Reply, Session, Term } from './session.js';

export type OpenSession = (options: SessionOptions) => Session;

/** Only one process may serve a shard, so the service decides when a session is open. */
export interface Tenure {
  /** Opens and closes sessions until the signal is aborted. */
  run(open: OpenSession, signal: AbortSignal): Promise<void>;
}

export const OnLink = (pattern: Pattern): MethodDecorator => MessagePattern(pattern);

/** Nest would replace a handler's error with a message for a client, but the tenure needs the cause. */
export const KEEP_ERRORS: RpcExceptionFilter<unknown> = {
  catch: (error) => throwError(() => error),
};

/** The link as a Nest transport: it hands one shard's commands to handlers, exactly once and in order. */
export class LinkTransport extends Server implements CustomTransportStrategy {
  private readonly carrier: Carrier;
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;

  constructor(
    private readonly link: { config: ServiceConfig; database: Database; shard: number },
    private readonly tenure: Tenure,
  ) {
    super();
    this.carrier = new Carrier(link.config, link.database.server);
  }

  listen(onListening: () => void): void {
    const { database, shard } = this.link;
    this.running = this.tenure.run(
      (options) => new Session(database, this.carrier, shard, this.dispatch, options),
      this.stopping.signal,
    );
    onListening();
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.running;
    await this.carrier.close();
  }

  on(): never {
    throw new Error('The link has no events of its own');
  }

  unwrap<Native>(): Native {
    return this.carrier as Native;
  }

  private readonly dispatch: Dispatch = async (pattern, data, context) => {
    const handler = this.getHandlerByPattern(pattern);
    if (!handler) throw new Error(`The service has no handler for ${pattern}`);
    return lastValueFrom(this.transformToObservable(handler(data, context))) as Promise<never>;
  };
}
