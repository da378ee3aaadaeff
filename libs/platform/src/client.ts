import pg from 'pg';

/**
 * A lost connection fails the queries that use it, which is where it is dealt with. It is also
 * emitted as an event, which would end the process at any moment when nobody is listening.
 */
export class PostgresClient extends pg.Client {
  constructor(config?: string | pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }

  /** Hangs up without a goodbye, which a silent server would never answer. */
  sever(cause?: Error): void {
    this.connection.stream.destroy(cause);
  }
}
