import { fork } from 'node:child_process';
import { once } from 'node:events';
import { buildIfNeeded } from '../../scripts/prepare.js';

export default async function setUp() {
  await buildIfNeeded();
  // In a session of its own, so that it outlives a Ctrl-C long enough to clean up.
  const keeper = fork(new URL('keeper.js', import.meta.url), { detached: true, execArgv: [] });
  const exited = once(keeper, 'exit');
  const [variables] = await Promise.race([once(keeper, 'message'), exited]);
  if (!variables?.LENH_TEST_POSTGRES) throw new Error('The PostgreSQL for tests did not start');
  Object.assign(process.env, variables);
  globalThis.dismissKeeper = () => {
    if (keeper.connected) keeper.disconnect();
    return exited;
  };
}
