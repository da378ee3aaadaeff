import { Lenh } from './lenh.js';
import { Operator } from './operator.js';

/** Starts `lenh start`, and reads what it prints as a user would. */
export async function startDemo(data, flags = [], env = {}, options = {}) {
  const lenh = new Lenh(['start', '--port', '0', '--data', data, ...flags], env, options);
  await lenh.start();
  const [text] = await lenh.process.waitFor(/.*Ctrl-C/s);
  const [client, staff, ops] = ['Client', 'Staff', 'Ops'].map(
    (role) => new RegExp(`${role} key +(\\S+)`).exec(text)[1],
  );
  const accounts = /Accounts +(.*)/.exec(text)[1].split(/ +/);
  const operator = new Operator(lenh.url, ops);
  return Object.assign(operator, {
    lenh,
    link: /Console +(\S+)/.exec(text)[1],
    keys: { client, staff, ops, accounts },
    curls: text.match(/curl .*/g),
    clients: accounts.map((account) => operator.client({ account, key: client })),
  });
}
