import { dataFolder, eventually, Lenh } from '../support/index.js';
import { startDemo } from '../support/demo.js';

const MONDAY = '2026-12-21';
const LIVE = 'status=WAITING,PENDING_NEW,OPEN,PARTIALLY_FILLED';

test('a database that began empty never becomes a demo', async () => {
  const args = ['start', '--port', '0', '--data', dataFolder(), '--empty'];
  const lenh = await new Lenh(args, {}).start();
  const [, key] = /Ops key.*: (\S+)/.exec(lenh.process.stdout);
  args.pop();
  await lenh.restart();
  expect(await lenh.as(key).all('/v1/instruments')).toEqual([]);
  expect((await lenh.as(null).get('/v1/demo')).status).toBe(404);
  expect((await lenh.stop()).stdout).not.toContain('key');
});

test('while the clock runs, the traders trade in every phase', async () => {
  const flags = ['--clock', `${MONDAY}T09:00:00+07:00`, '--speed', '1'];
  const demo = await startDemo(dataFolder(), flags);
  const fillsOf = async (test) => {
    const orders = await demo.ops.all('/v1/admin/street/orders?status=FILLED');
    return orders.filter(test).length;
  };
  const untilLive = (test) =>
    eventually(async () => (await demo.ops.all(`/v1/admin/street/orders?${LIVE}`)).some(test));

  await untilLive(({ type }) => type === 'ATO');
  await demo.clock('09:15');
  expect(await fillsOf(({ type }) => type === 'ATO')).toBeGreaterThan(0);
  await eventually(() => fillsOf(({ createdAt }) => createdAt > `${MONDAY}T09:15`));
  await eventually(async () => (await demo.board('HVN')).expected);
  await demo.clock('14:30');
  expect(await fillsOf(({ symbol }) => symbol === 'HVN')).toBeGreaterThan(0);
  await untilLive(({ type }) => type === 'ATC');
  await demo.clock('14:55');
  expect(await fillsOf(({ type }) => type === 'ATC')).toBeGreaterThan(0);
  await eventually(() => fillsOf(({ type }) => type === 'PLO'));

  const { code, stderr } = await demo.lenh.stop();
  expect(code).toBe(0);
  expect(stderr).not.toMatch(/"level":"(warn|error)"/);
});
