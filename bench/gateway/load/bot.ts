import { times } from '../../engine/measure.js';
import { accountName } from '../market.js';
import { Connection } from './connection.js';
import { request } from './traffic.js';

export const BOT_CONNECTIONS = 256;
const PATHS = ['', '/orders?limit=20', '/trades?limit=10'];

export interface Bot {
  key: string;
  account: number;
  /** Whether its key has a limit, whose burst it then spends before the orders begin. */
  limited: boolean;
}

/** Polls on many connections, and takes no notice of a 429. Returns what stops it. */
export async function startBot(
  port: number,
  { key, account, limited }: Bot,
): Promise<() => Promise<void>> {
  const connections = await Promise.all(times(BOT_CONNECTIONS, () => Connection.open(port)));
  let stopped = false;
  let onRefused: () => void;
  const refused = new Promise<void>((resolve) => (onRefused = resolve));
  const poll = async (connection: Connection, index: number) => {
    const line = `GET /v1/accounts/${accountName(account)}${PATHS[index % PATHS.length]}`;
    const text = request(line, key);
    while (!stopped) {
      const { status, body } = await connection.send(text);
      if (status === 429) onRefused();
      else if (status !== 200) throw new Error(`A read failed: ${body}`);
    }
    connection.close();
  };
  const polling = Promise.all(connections.map(poll));
  await Promise.race([polling, limited ? refused : null]);
  return async () => {
    stopped = true;
    await polling;
  };
}
