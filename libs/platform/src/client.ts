import pg from 'pg';

/**
 * A lost connection fails the queries that use it, which is where it is dealt with. It is also
 * emitted as an event, which would end the process at any moment when nobody is listening.
 */
export class PostgresClient extends pg.Client {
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
