import { once } from 'node:events';
import { connect } from 'node:net';
import { accountName } from '../market.js';

const ACKNOWLEDGED = /event: order\ndata: \{"id":"(\d+)"[^\n]*"cause":"ACCEPTED"/g;

/** Opens each account's event stream and keeps reading it. Returns what closes them. */
export async function openStreams(
  port: number,
  keys: string[],
  onAcknowledged?: (id: string) => void,
): Promise<() => void> {
  const opening = keys.map(async (key, account) => {
    const socket = connect(port, '127.0.0.1').setEncoding('latin1');
    // HTTP/1.0, so that the events come without chunk headers between them.
    socket.write(
      `GET /v1/accounts/${accountName(account)}/events HTTP/1.0\r\nauthorization: Bearer ${key}\r\n\r\n`,
    );
    const [head] = (await once(socket, 'data')) as [string];
    if (!head.includes(' 200 ')) throw new Error(`A stream was refused: ${head}`);
    let rest = '';
    socket.on('data', (chunk: string) => {
      if (!onAcknowledged) return;
      const text = rest + chunk;
      const end = text.lastIndexOf('\n\n') + 1;
      rest = text.slice(end);
      for (const [, id = ''] of text.slice(0, end).matchAll(ACKNOWLEDGED)) onAcknowledged(id);
    });
    return socket;
  });
  const sockets = await Promise.all(opening);
  return () => sockets.forEach((socket) => socket.destroy());
}
