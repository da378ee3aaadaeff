import type { DemoKeys } from './demo.js';
import type { FirstOrder } from './first-order.js';

export interface Welcome {
  keys: DemoKeys;
  token: string;
  firstOrder: FirstOrder | null;
}

export function welcome(url: string, { keys, token, firstOrder: order }: Welcome): string[] {
  return [
    '',
    'This is the demo market, with simulated traders (--empty starts without).',
    `  Console     ${url}/#token=${token}`,
    `  Accounts    ${keys.accounts.join('  ')}`,
    `  Client key  ${keys.client}`,
    `  Staff key   ${keys.staff}`,
    `  Ops key     ${keys.ops}`,
    ...(order ? invitation(url, keys, order) : []),
    '',
    `The API is described at ${url}/docs. Ctrl-C stops everything and keeps the data.`,
  ];
}

function invitation(url: string, keys: DemoKeys, { account, body, opening }: FirstOrder): string[] {
  const curl = (path: string, key: string, data?: object) => {
    const post = data ? ` -H 'Content-Type: application/json' -d '${JSON.stringify(data)}'` : '';
    return `  curl ${url}/v1${path} -H 'Authorization: Bearer ${key}'${post}`;
  };
  const lines = [];
  if (opening?.simulated) {
    lines.push('', 'Continuous trading is over or about to pause. Move the clock on first:');
    lines.push(curl('/admin/clock', keys.ops, { to: opening.at }));
  } else if (opening) {
    lines.push('', `On the wall clock, continuous trading next opens at ${opening.at}.`);
  }
  lines.push(
    '',
    'Place an order that gets a fill:',
    curl(`/accounts/${account}/orders`, keys.client, body),
  );
  lines.push('Then see the trade:', curl(`/accounts/${account}/trades`, keys.client));
  return lines;
}
