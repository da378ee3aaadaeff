import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { ApiKey } from '../../store/access-tables.js';

/** Past this much unsent text a stream takes no more until the reader has caught up. */
export const STREAM_BUFFER_BYTES = 256 * 1024;
/** A reader that has not caught up in this time is dropped. */
export const SLOW_READER_MS = 10_000;

export function formatEvent(type: string, data: unknown, id?: number): string {
  const idLine = id === undefined ? '' : `id: ${id}\n`;
  return `${idLine}event: ${type}\ndata: ${JSON.stringify(data)}\n\n`;
}

/** One open response of server-sent events. */
export class EventStream {
  private readonly response: ServerResponse;
  private isClosed = false;
  private fullSince: number | null = null;

  constructor(
    reply: FastifyReply,
    readonly caller: ApiKey,
    headers: Record<string, string> = {},
  ) {
    void reply.headers({
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      ...headers,
    });
    this.response = reply.hijack().raw;
    // Over HTTP/2 a response does not say that it was closed.
    this.isClosed = reply.request.raw.socket.destroyed;
    this.response.once('close', () => (this.isClosed = true));
    this.response.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders);
    if (reply.request.method === 'HEAD') this.response.end();
    else this.write(': open\n\n');
  }

  get unsentBytes(): number {
    return this.response.writableLength;
  }

  get isFull(): boolean {
    return this.unsentBytes > STREAM_BUFFER_BYTES;
  }

  write(text: string): void {
    if (!this.isClosed && !this.response.writableEnded) this.response.write(text);
  }

  onClose(listener: () => void): void {
    if (this.isClosed) listener();
    else this.response.once('close', listener);
  }

  dropIfSlow(now: number): void {
    this.fullSince = this.isFull ? (this.fullSince ?? now) : null;
    if (this.fullSince !== null && now - this.fullSince > SLOW_READER_MS) this.close();
  }

  close(): void {
    if (this.isFull) this.response.destroy();
    else
      this.response.end(() => this.response.req.httpVersionMajor === 1 && this.response.destroy());
  }
}
