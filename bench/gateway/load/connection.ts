import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

export interface Reply {
  status: number;
  body: string;
}

const HEAD_END = '\r\n\r\n';
const LENGTH = /content-length: (\d+)/i;

/**
 * A keep-alive HTTP connection with one request at a time. Node's own client costs as much as the
 * server under test, and the two share the same cores.
 */
export class Connection {
  private text = '';
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void } | null = null;

  private constructor(private readonly socket: Socket) {
    socket.setNoDelay().setEncoding('latin1');
    socket.on('data', (chunk: string) => this.receive(chunk));
    socket.on('error', (error) => this.waiting?.reject(error));
  }

  static async open(port: number): Promise<Connection> {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    return new Connection(socket);
  }

  send(request: string): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.socket.write(request, 'latin1');
    });
  }

  close(): void {
    this.socket.destroy();
  }

  private receive(chunk: string): void {
    this.text += chunk;
    const bodyAt = this.text.indexOf(HEAD_END) + HEAD_END.length;
    const length = LENGTH.exec(this.text)?.[1];
    if (bodyAt < HEAD_END.length || this.text.length < bodyAt + Number(length ?? 0)) return;
    const reply = { status: Number(this.text.slice(9, 12)), body: this.text.slice(bodyAt) };
    this.text = '';
    this.waiting?.resolve(reply);
  }
}
