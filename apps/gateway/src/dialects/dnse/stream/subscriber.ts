import type { WebSocket } from 'ws';
import { MAX_UNSENT_BYTES, Outlet } from '../../../features/feeds/streams/outlet.js';
import type { ApiKey } from '../../../store/access-tables.js';
import { Subscriptions } from './subscriptions.js';
import { Frame, type Encoding } from './wire.js';

export const CLOSE_CODES = { GOING_AWAY: 1001, POLICY: 1008, FAULT: 1011 };

const PING_EVERY_MS = 3 * 60_000;
const PONG_WITHIN_MS = 60_000;
const LIFETIME_MS = 8 * 3_600_000;

export function sendFrame(socket: WebSocket, encoding: Encoding, frame: Frame): void {
  if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
  else if (socket.readyState === socket.OPEN) socket.send(frame.in(encoding));
}

/** A connection whose key has been proved. */
export class Subscriber extends Outlet {
  readonly subscriptions = new Subscriptions();
  private readonly closed: (() => void)[] = [];
  private awaitingPong: NodeJS.Timeout | undefined;

  constructor(
    caller: ApiKey,
    private readonly socket: WebSocket,
    private readonly encoding: Encoding,
  ) {
    super(caller);
    const timers = [
      setInterval(() => this.ping(), PING_EVERY_MS),
      setTimeout(() => this.expire(), LIFETIME_MS),
    ];
    this.onClose(() => [...timers, this.awaitingPong].forEach(clearTimeout));
    socket.once('close', () => this.closed.forEach((listener) => listener()));
  }

  get unsentBytes(): number {
    return this.socket.bufferedAmount;
  }

  send(frame: Frame): void {
    sendFrame(this.socket, this.encoding, frame);
  }

  /** WebSocket's own ping, which a client's library answers without showing it. */
  keepAlive(): void {
    if (this.socket.readyState === this.socket.OPEN) this.socket.ping();
  }

  takePong(): void {
    clearTimeout(this.awaitingPong);
  }

  onClose(listener: () => void): void {
    if (this.socket.readyState === this.socket.CLOSED) listener();
    else this.closed.push(listener);
  }

  close(code = CLOSE_CODES.GOING_AWAY): void {
    if (this.isFull) this.socket.terminate();
    else this.socket.close(code);
  }

  private ping(): void {
    this.send(new Frame({ action: 'ping' }));
    this.awaitingPong = setTimeout(() => this.close(CLOSE_CODES.POLICY), PONG_WITHIN_MS);
  }

  private expire(): void {
    this.send(new Frame({ action: 'connection_expired' }));
    this.close(CLOSE_CODES.POLICY);
  }
}
