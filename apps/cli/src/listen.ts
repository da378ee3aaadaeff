import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { SetupError } from '#platform/config';
import { hasCode } from './failure.js';

export const LOOPBACK = '127.0.0.1';

const CAUSES = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'this user may not use that port',
  EADDRNOTAVAIL: 'this machine has no such address',
  EAFNOSUPPORT: 'this machine has no such address',
  EINVAL: 'that is not an address to listen on',
  ENOTFOUND: 'that host name is unknown',
  EAI_AGAIN: 'that host name is unknown',
};

/** The error in the user's terms, if it is about the address; else the same error. */
export function explainListenError(error: unknown, host: string, port: number): unknown {
  const cause = Object.entries(CAUSES).find(([code]) => hasCode(error, code))?.[1];
  return cause ? new SetupError(`Cannot listen on ${host} port ${port}: ${cause}.`) : error;
}

export async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw explainListenError(error, host, port);
  }
  return (server.address() as AddressInfo).port;
}

/** Takes the port and gives it back, so that a start that cannot succeed changes nothing first. */
export async function probePort(host: string, port: number): Promise<number> {
  const server = createServer((socket) => socket.destroy());
  const taken = await listen(server, host, port);
  await once(server.close(), 'close');
  return taken;
}
