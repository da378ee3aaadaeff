import type { Server } from 'node:http';
import type { ServerHttp2Session } from 'node:http2';
import type { Socket } from 'node:net';

const DRAIN_TIMEOUT_MS = 6000;
const IDLE_CHECK_MS = 50;

/** A server's open connections, over HTTP/1.1 and HTTP/2 alike, so that a stop waits only for answers. */
export class Connections {
  /** Each with the number of its HTTP/1.1 requests that are under way. */
  private readonly sockets = new Map<Socket, number>();
  private readonly sessions = new Set<ServerHttp2Session>();

  /** Node's plain server knows its own connections; one that also speaks HTTP/2 does not. */
  constructor(
    private readonly server: Server,
    private readonly isSecure: boolean,
  ) {
    if (!isSecure) return;
    // The socket beneath TLS counts as busy, and closes with the one above it.
    server.on('connection', (socket: Socket) => this.track(socket, 1));
    server.on('secureConnection', (socket: Socket & { alpnProtocol: unknown }) => {
      if (socket.alpnProtocol !== 'h2') this.track(socket, 0);
    });
    server.on('session', (session: ServerHttp2Session) => {
      this.sessions.add(session);
      session.once('close', () => this.sessions.delete(session));
    });
    server.prependListener('request', ({ httpVersionMajor, socket }, response) => {
      if (httpVersionMajor !== 1) return;
      this.count(socket, 1);
      response.once('close', () => this.count(socket, -1));
    });
  }

  /** Ends each connection as soon as it is idle, and all of them after a while. */
  async drainDuring(closing: () => Promise<void>): Promise<void> {
    const closingIdle = setInterval(() => this.closeIdle(), IDLE_CHECK_MS);
    const deadline = setTimeout(() => this.closeAll(), DRAIN_TIMEOUT_MS);
    await closing();
    clearInterval(closingIdle);
    clearTimeout(deadline);
  }

  private track(socket: Socket, requests: number): void {
    this.sockets.set(socket, requests);
    socket.once('close', () => this.sockets.delete(socket));
  }

  private count(socket: Socket, change: number): void {
    const requests = this.sockets.get(socket);
    if (requests !== undefined) this.sockets.set(socket, requests + change);
  }

  private closeIdle(): void {
    if (!this.isSecure) return this.server.closeIdleConnections();
    for (const session of this.sessions) session.close();
    for (const [socket, requests] of this.sockets) if (requests === 0) socket.destroy();
  }

  private closeAll(): void {
    if (!this.isSecure) return this.server.closeAllConnections();
    for (const socket of this.sockets.keys()) socket.destroy();
  }
}
