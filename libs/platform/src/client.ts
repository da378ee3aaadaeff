import pg from 'pg';

/** A server process. Its number alone could be another's after a restart or a failover. */
export interface Backend {
  pid: number;
  started: string;
}

/**
 * A lost connection fails the queries that use it, which is where it is dealt with. It is also
 * emitted as an event, which would end the process at any moment when nobody is listening.
 */
export class PostgresClient extends pg.Client {
  /** Kept by `pg`: false from when a statement is sent until it has been answered. */
  declare readonly readyForQuery: boolean | undefined;
  /** Null until the session is set up. */
  backend: Backend | null = null;
  /** The database's history that this connection was last found to be in. */
  history: string | null = null;

  get bytesRead(): number {
    const { stream } = this.connection;
    return 'bytesRead' in stream ? Number(stream.bytesRead) : 0;
  }

  /** A listener of our own would not do: BullMQ removes them all from a client that it closes. */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    if (event === 'error' && this.listenerCount(event) === 0) return false;
    return super.emit(event, ...values);
  }

  /** Hangs up without a goodbye, which a silent server would never answer. */
  sever(cause?: Error): void {
    this.connection.stream.destroy(cause);
  }
}
